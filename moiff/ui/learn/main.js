// Puts a lesson into a Streamlit page.

import { article } from "./kit/article.js";
import { association } from "./association.js";
import { children } from "./children.js";
import { dominance } from "./dominance.js";
import { farmland } from "./farmland.js";
import { generation } from "./generation.js";
import { indicators } from "./indicators.js";
import { modes } from "./modes.js";
import { parallel } from "./parallel.js";
import { plus } from "./plus.js";
import { rank } from "./rank.js";
import { scalarising } from "./scalarising.js";
import { selection } from "./selection.js";
import { weights } from "./weights.js";

const FIGURES = {
  association,
  children,
  dominance,
  farmland,
  generation,
  indicators,
  modes,
  parallel,
  plus,
  rank,
  scalarising,
  selection,
  weights,
};

export default function mount({ parentElement, data: lesson, setTriggerValue }) {
  const shown = parentElement.querySelector(".lesson");
  // A rerun of the page must not undo what the reader has done to the figure.
  if (shown?.dataset.lesson === lesson.name && shown.dataset.status === lesson.status) return;
  const focused = shown?.querySelector("nav :focus")?.dataset.place;
  const root = article(lesson, FIGURES[lesson.name], setTriggerValue);
  shown?.remove();
  parentElement.append(root);
  root.querySelector(`[data-place="${focused}"]`)?.focus();
}
