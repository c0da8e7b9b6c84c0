import { element, setText } from "../draw/dom.js";
import { clamp } from "../draw/scales.js";
import { contour, sample } from "./kit/contours.js";
import { least, project, range, SCALARISERS } from "./kit/formulas.js";
import { handle, pointHandle } from "./kit/handles.js";
import { ARC, drawArc, PLANE } from "./kit/pictures.js";
import { fixed } from "./kit/words.js";

const FORMULAS = {
  "Weighted sum": "w₁ f₁ + w₂ f₂",
  Tchebycheff: "max(f₁ / w₁, f₂ / w₂)",
  PBI: "d₁ + θ d₂",
  VOL: "d₁ · d₂ᴹ⁻¹",
  KNEE: "(f₁ + f₂ − 1) / √M + d₂",
};

/** A weight of 0 would divide by zero, so the handle stops short of the axes. */
function towards([x, y]) {
  const first = clamp(x / (x + y) || 0, 0.03, 0.97);
  return { w: [first, 1 - first] };
}

function drawContours(pane, score, f) {
  const grid = sample(pane, score, 90);
  const sorted = Float64Array.from(grid.flat()).sort();
  for (const share of range(0.05, 0.95, 0.15)) {
    const level = sorted[Math.floor(share * sorted.length)];
    pane.lines(contour(pane, grid, level).edge, { width: 1, alpha: 0.55 });
  }
  const { below, edge } = contour(pane, grid, score(f));
  pane.areas(below, { hue: "green", alpha: 0.2 });
  pane.lines(edge, { hue: "green", width: 2.5 });
}

function drawDistances(pane, f, w) {
  const { foot, d2 } = project(f, w);
  pane.segment([0, 0], foot, { hue: "purple", width: 4.5 });
  pane.segment(foot, f, { hue: "pink", width: 4.5 });
  pane.label([foot[0] / 3, foot[1] / 3], "d₁", { hue: "purple", dx: -1, dy: -1, bold: true });
  const middle = foot.map((value, m) => (value + f[m]) / 2);
  if (d2 > 0.1) pane.label(middle, "d₂", { hue: "pink", dx: 1.1, dy: -1.1, bold: true });
}

function addScores(figure) {
  const rows = Object.entries(FORMULAS).map(([name, formula]) => {
    const value = element("td");
    const row = element("tr", {}, element("th", {}, name, element("small", {}, formula)), value);
    figure.follow(({ by, f, w, theta }) => {
      row.setAttribute("aria-current", name === by);
      setText(value, fixed(SCALARISERS[name](f, w, theta)));
    });
    return row;
  });
  const caption = element("caption", {}, "The solution's score (less is better)");
  figure.add(element("table", { class: "scores" }, caption, ...rows));
}

export function scalarising(figure, data) {
  figure.begin({ by: "PBI", f: [0.8, 1.05], w: [0.55, 0.45], theta: data.theta });
  figure.choice("by", "Function", "Whose contours are drawn.", Object.keys(FORMULAS));
  figure.slider("theta", "PBI's θ", "How hard PBI punishes d₂.", range(0, 10, 0.5));
  const pane = figure.pane({ ...PLANE, x: [0, 1.5], y: [0, 1.5], share: 1.8 });
  addScores(figure);
  const vector = { name: "Weight vector", hue: "blue", letter: "w" };
  handle(pane, { ...vector, at: ({ w }) => w, moved: towards });
  pointHandle(pane, "f", { name: "Solution", hue: "orange", letter: "f" });

  return ({ by, f, w, theta }) => {
    const score = (point) => SCALARISERS[by](point, w, theta);
    drawContours(pane, score, f);
    drawArc(pane);
    pane.label(ARC.at(-40), "front", { dy: -1 });
    pane.ray(w, { hue: "blue", width: 2 });
    drawDistances(pane, f, w);
    pane.dots([ARC[least(ARC, score)]], { hue: "gold", shape: "diamond", radius: 8 });
    const { d1, d2 } = project(f, w);
    figure.say(
      `With [w = (${w.map(fixed).join(", ")})](blue), the [solution](orange) has` +
        ` [d₁ = ${fixed(d1)}](purple) and [d₂ = ${fixed(d2)}](pink), and scores` +
        ` [${fixed(score(f))} by ${by}](green).`,
    );
  };
}
