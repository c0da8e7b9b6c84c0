// Puts a lesson into a Streamlit page.

import { association } from "./association.js";
import { children } from "./children.js";
import { dominance } from "./dominance.js";
import { farmland } from "./farmland.js";
import { farmlandByHand } from "./farmland_by_hand.js";
import { generation } from "./generation.js";
import { indicators } from "./indicators.js";
import { irregular, polygon } from "./irregular.js";
import { article } from "./kit/article.js";
import { modes } from "./modes.js";
import { moead } from "./moead.js";
import { moeadByHand } from "./moead_by_hand.js";
import { nsga2, nsga2ByHand } from "./nsga2.js";
import { nsga3ByHand } from "./nsga3.js";
import { parallel } from "./parallel.js";
import { plus } from "./plus.js";
import { rank } from "./rank.js";
import { adaptation, penalty } from "./rvea.js";
import { scalarising } from "./scalarising.js";
import { selection } from "./selection.js";
import { spread } from "./spread.js";
import { weights } from "./weights.js";

const FIGURES = {
  association: [association],
  children: [children],
  dominance: [dominance],
  farmland: [farmlandByHand, farmland],
  generation: [generation],
  indicators: [indicators],
  irregular: [irregular, polygon],
  modes: [modes],
  moead: [moeadByHand, moead],
  nsga2: [nsga2ByHand, nsga2],
  nsga3: [nsga3ByHand],
  parallel: [parallel],
  plus: [plus],
  rank: [rank],
  rvea: [penalty, adaptation],
  scalarising: [scalarising],
  selection: [selection],
  spread: [spread],
  weights: [weights],
};

export default function mount({ parentElement, data: lesson, setTriggerValue }) {
  const shown = parentElement.querySelector(".lesson");
  // A rerun of the page must not undo what the reader has done to the figure.
  if (shown?.dataset.lesson === lesson.name && shown.dataset.status === lesson.status) return;
  const focused = shown?.querySelector("nav :focus")?.dataset.place;
  const root = article(lesson, FIGURES[lesson.name], setTriggerValue);
  shown?.remove();
  parentElement.append(root);
  root.querySelector(`nav [data-place="${focused}"]`)?.focus();
  if (root.getBoundingClientRect().top < 0) root.scrollIntoView();
}
