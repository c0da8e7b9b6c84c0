import { contour, sample } from "./kit/contours.js";
import { least, project, range, SCALARISERS } from "./kit/formulas.js";
import { handle, pointHandle } from "./kit/handles.js";

const FORMULAS = {
  "Weighted sum": "w₁ f₁ + w₂ f₂",
  Tchebycheff: "max(f₁ / w₁, f₂ / w₂)",
  PBI: "d₁ + θ d₂",
  VOL: "d₁ · d₂ᴹ⁻¹",
  KNEE: "(f₁ + f₂ − 1) / √M + d₂",
};
const FRONT = range(0, 90, 0.25).map((degrees) => {
  const angle = (degrees * Math.PI) / 180;
  return [Math.cos(angle), Math.sin(angle)];
});
const shown = (value) => value.toFixed(2).replace("-", "−");

/** A weight of 0 would divide by zero, so the handle stops short of the axes. */
function towards([x, y]) {
  const first = Math.min(0.97, Math.max(0.03, x / (x + y) || 0));
  return { w: [first, 1 - first] };
}

function drawContours(plot, score, f) {
  const grid = sample(plot, score, 90);
  const sorted = Float64Array.from(grid.flat()).sort();
  for (const share of range(0.05, 0.95, 0.15)) {
    const level = sorted[Math.floor(share * sorted.length)];
    plot.lines(contour(plot, grid, level).edge, { width: 1, opacity: 0.55 });
  }
  const { below, edge } = contour(plot, grid, score(f));
  plot.areas(below, { hue: "green", opacity: 0.2 });
  plot.lines(edge, { hue: "green", width: 2.5 });
}

function drawDistances(plot, f, w) {
  const { foot, d2 } = project(f, w);
  plot.line([[0, 0], foot], { hue: "purple", width: 4.5 });
  plot.line([foot, f], { hue: "pink", width: 4.5 });
  plot.label(
    foot.map((value) => value / 3),
    "d₁",
    { hue: "purple", dx: -12, dy: -12, bold: true },
  );
  if (d2 < 0.1) return;
  const middle = foot.map((value, m) => (value + f[m]) / 2);
  plot.label(middle, "d₂", { hue: "pink", dx: 16, dy: -16, bold: true });
}

function drawScores(table, { by, f, w, theta }) {
  Object.entries(FORMULAS).forEach(([name, formula], row) => {
    const look = { hue: name === by ? "green" : "muted", bold: name === by, flat: true };
    if (name === by) table.box([0, row + 0.06], [1, row + 0.94], { hue: "green", opacity: 0.12 });
    table.label([0.04, row + 0.35], name, { ...look, anchor: "start", bold: true });
    table.label([0.04, row + 0.65], formula, { anchor: "start", flat: true });
    table.label([0.96, row + 0.5], shown(SCALARISERS[name](f, w, theta)), {
      ...look,
      anchor: "end",
    });
  });
}

export function scalarising(figure, data) {
  figure.begin({ by: "PBI", f: [0.8, 1.05], w: [0.55, 0.45], theta: data.theta });
  figure.choice("by", "Function", "Whose contours are drawn.", Object.keys(FORMULAS));
  figure.slider("theta", "PBI's θ", "How hard PBI punishes d₂.", range(0, 10, 0.5));
  const plot = figure.plot([55, 14, 440, 440], {
    x: [0, 1.5],
    y: [0, 1.5],
    xTitle: "f₁",
    yTitle: "f₂",
  });
  const table = figure.plot([560, 44, 300, 400], {
    title: "The solution's score (less is better)",
    bare: true,
    y: [5, 0],
  });
  handle(plot, {
    name: "Weight vector",
    hue: "blue",
    letter: "w",
    at: ({ w }) => w,
    moved: towards,
  });
  pointHandle(plot, "f", { name: "Solution", hue: "orange", letter: "f" });

  return (state) => {
    const { by, f, w, theta } = state;
    const score = (point) => SCALARISERS[by](point, w, theta);
    drawContours(plot, score, f);
    plot.line(FRONT, { hue: "muted", dash: "6 5", width: 2 });
    plot.label(FRONT.at(-40), "front", { dy: -14 });
    plot.rays([w], { hue: "blue", width: 2 });
    drawDistances(plot, f, w);
    plot.dots([FRONT[least(FRONT, score)]], { hue: "gold", shape: "diamond", size: 8 });
    drawScores(table, state);
    const { d1, d2 } = project(f, w);
    figure.say(
      `With [w = (${w.map(shown).join(", ")})](blue), the [solution](orange) has` +
        ` [d₁ = ${shown(d1)}](purple) and [d₂ = ${shown(d2)}](pink), and scores` +
        ` [${shown(score(f))} by ${by}](green).`,
    );
  };
}
