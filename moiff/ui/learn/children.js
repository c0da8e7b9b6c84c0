import { fused, optimised, range, redrawn } from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { percent } from "./kit/words.js";

const AXES = { xTicks: [0, 1], yTicks: [0, 1], xTitle: "x₁", yTitle: "x₂" };
const POOR = { hue: "pink", size: 3.2 };
const OTHER = { hue: "green", size: 9, opacity: 0.45 };
const FUSED = { hue: "purple", size: 3.2, opacity: 0.7 };
const isOutside = (x) => x.some((value) => value < 0 || value > 1);

function addFamily(plot) {
  for (const [key, name, hue] of [
    ["leader", "Leader", "blue"],
    ["parent", "Parent", "orange"],
  ]) {
    const moved = (x) => ({ [key]: x.map((value) => Math.min(1, Math.max(0, value))) });
    handle(plot, { name, hue, letter: name[0], at: (state) => state[key], moved });
  }
  plot.setBackdrop(() => plot.box([0, 0], [1, 1], { opacity: 0.14 }));
}

export function children(figure, { start, defaults, rands, randns }) {
  figure.begin({ ...start, ...defaults, redraw: false });
  const fixed = (value) => value.toFixed(2);
  figure.slider("alpha", "α", "How far a poor parent steps.", range(0, 2, 0.05), fixed);
  figure.slider("beta", "β", "How far any other parent steps.", range(0, 2, 0.05), fixed);
  figure.slider(
    "CR",
    "CR",
    "The chance that a variable takes its fused value.",
    range(0, 1, 0.05),
    fixed,
  );
  figure.toggle("redraw", "Repair bounds", "Draw a variable again if it has left its range.");
  const panel = (at, title, span) =>
    figure.plot([at, 34, 370, 370], { ...AXES, title, x: span, y: span });
  const left = panel(50, "Soil optimisation (Eq 13)", [-0.12, 1.12]);
  const right = panel(495, "Soil fusion (Eq 14, 15)", [-0.8, 1.3]);
  [left, right].forEach(addFamily);

  return (state) => {
    const { parent, leader, alpha, beta, CR } = state;
    const repaired = (cloud) =>
      state.redraw ? cloud.map((x, i) => redrawn(x, rands[i].slice(2))) : cloud;
    const steps = (poor, count) =>
      rands.slice(0, count).map(([rand]) => optimised(parent, leader, { poor, alpha, beta }, rand));
    const fusions = randns.map((randn, i) => fused(parent, leader, CR, randn, rands[i]));

    left.line([parent, leader], { dash: "3 4" });
    left.dots(repaired(steps(false, 40)), OTHER);
    left.dots(repaired(steps(true, 60)), POOR);
    left.legend([["poor: P + α (2 rand − 1)(P − L)", POOR]]);
    left.legend([["other: P + β rand (P − L)", OTHER]], 82);
    right.dots(repaired(fusions), FUSED);
    right.legend([["L · randn, in each variable with chance CR", FUSED]]);
    for (const plot of [left, right]) plot.label([1, 1], "bounds", { anchor: "end", dy: -12 });

    const reach = (factor) =>
      fixed(factor * Math.hypot(parent[0] - leader[0], parent[1] - leader[1]));
    const outside = percent(fusions.filter(isOutside).length / fusions.length);
    figure.say(
      `A [poor parent](pink) steps up to ${reach(alpha)} and [any other](green) up to ${reach(beta)}.` +
        ` Of these ${fusions.length} [fused children](purple), ${outside}` +
        ` leave the bounds (randn is negative half of the time), and we draw such variables again.`,
    );
  };
}
