import { percent } from "../draw/numbers.js";
import { clamp } from "../draw/scales.js";
import { distance, fused, optimised, range, redrawn } from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { DASHED } from "./kit/pane.js";
import { fixed } from "./kit/words.js";

const AXES = { square: true, xTicks: [0, 1], yTicks: [0, 1], xTitle: "x₁", yTitle: "x₂" };
const POOR = { hue: "pink", radius: 3.2 };
const OTHER = { hue: "green", radius: 9, alpha: 0.45 };
const FUSED = { hue: "purple", radius: 3.2 };
const isOutside = (x) => x.some((value) => value < 0 || value > 1);

function addFamily(pane) {
  for (const [key, name, hue] of [
    ["leader", "Leader", "blue"],
    ["parent", "Parent", "orange"],
  ]) {
    const moved = (x) => ({ [key]: x.map((value) => clamp(value)) });
    handle(pane, { name, hue, letter: name[0], at: (state) => state[key], moved });
  }
}

export function children(figure, { start, defaults, rands, randns }) {
  figure.begin({ ...start, ...defaults, redraw: false });
  figure.slider("alpha", "α", "How far a poor parent steps.", range(0, 2, 0.05), fixed);
  figure.slider("beta", "β", "How far any other parent steps.", range(0, 2, 0.05), fixed);
  const chance = "The chance that a variable takes its fused value.";
  figure.slider("CR", "CR", chance, range(0, 1, 0.05), fixed);
  figure.toggle("redraw", "Repair bounds", "Draw a variable again if it has left its range.");
  const paneOf = (title, span) => figure.pane({ ...AXES, title, x: span, y: span });
  const left = paneOf("Soil optimisation (Eq 13)", [-0.12, 1.12]);
  const right = paneOf("Soil fusion (Eq 14, 15)", [-0.8, 1.3]);
  [left, right].forEach(addFamily);
  left.legend({ "poor: P + α (2 rand − 1)(P − L)": POOR, "other: P + β rand (P − L)": OTHER });
  right.legend({ "L · randn, in each variable with chance CR": FUSED });

  return (state) => {
    const { parent, leader, alpha, beta, CR } = state;
    const repaired = (cloud) =>
      state.redraw ? cloud.map((x, i) => redrawn(x, rands[i].slice(2))) : cloud;
    const steps = (poor, count) =>
      rands.slice(0, count).map(([rand]) => optimised(parent, leader, { poor, alpha, beta }, rand));
    const fusions = randns.map((randn, i) => fused(parent, leader, CR, randn, rands[i]));

    for (const pane of [left, right]) {
      pane.shade([0, 0], [1, 1], { alpha: 0.14 });
      pane.label([1, 1], "bounds", { align: "right", dy: -0.8 });
    }
    left.segment(parent, leader, { dash: DASHED });
    left.dots(repaired(steps(false, 40)), OTHER);
    left.dots(repaired(steps(true, 60)), POOR);
    right.dots(repaired(fusions), FUSED);

    const reach = (factor) => fixed(factor * distance(parent, leader));
    const outside = percent(fusions.filter(isOutside).length / fusions.length);
    figure.say(
      `A [poor parent](pink) steps up to ${reach(alpha)} and [any other](green) up to` +
        ` ${reach(beta)}. Of these ${fusions.length} [fused children](purple), ${outside} leave` +
        " the bounds (randn is negative half of the time), and we draw such variables again.",
    );
  };
}
