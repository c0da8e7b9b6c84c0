import { drill } from "./kit/drill.js";
import { normalise, project } from "./kit/formulas.js";
import { drawPool } from "./kit/fronts.js";
import { DASHED } from "./kit/pane.js";
import { IDEAL, RAY_PLANE } from "./kit/pictures.js";
import { numbered } from "./kit/words.js";
import { LINES, REACH, script } from "./nsga3_steps.js";

function drawRays(pane, { vectors, rows, ray }, points, scene) {
  const { joined, count, closed = [], lit, marked, markedRays } = scene;
  vectors.forEach((w, j) => {
    const isLit = j === lit || (markedRays && marked.includes(j));
    const look = isLit ? { hue: "ink", width: 3 } : closed.includes(j) ? { dash: DASHED } : {};
    pane.ray(w, { ...look, label: numbered("w", j) });
    if (!count) return;
    const place = pane.endOf(w).map((value) => value * 0.92);
    pane.dots([place], { hue: closed.includes(j) ? "grey" : "blue", radius: 10 });
    const plain = { color: pane.figure.look.paper, halo: false, bold: true };
    pane.label(place, count[j], plain);
  });
  const tie = (row) => [points[row], project(points[row], vectors[ray[rows.indexOf(row)]]).foot];
  pane.lines(joined.map(tie), { hue: "ink", width: 2 });
}

export function nsga3ByHand(figure, pool) {
  const { F, ideal, span } = pool;
  const pane = figure.pane({ ...RAY_PLANE, share: 1.5 });
  const measured = [0, 1].map((m) => [ideal[m] - 0.25 * span[m], ideal[m] + REACH * span[m]]);
  const drawScene = (scene) => {
    const place = (f) => (scene.scaled ? normalise(f, ideal, span) : f);
    const [x, y] = scene.scaled ? measured.map(() => [0, REACH]) : measured;
    const ticks = scene.scaled ? [0, 0.5, 1] : undefined;
    const xTitle = scene.scaled ? "f₁, normalised" : "f₁";
    pane.setAxes({ x, y, xTitle, xTicks: ticks, yTicks: ticks });
    const points = F.map(place);
    if (scene.joined) drawRays(pane, pool, points, scene);
    const extremes = (scene.extremes ?? []).map(place);
    if (!scene.joined) pane.line(extremes, { hue: "purple", dash: DASHED });
    drawPool(pane, points, { ...scene, fronts: scene.joined ? [] : scene.fronts });
    if (!scene.joined) pane.dots(extremes, { hue: "purple", hollow: true, radius: 12, width: 3 });
    if (scene.extremes) pane.dots([place(ideal)], IDEAL);
  };
  return drill(figure, pane, { lines: LINES, script: (scene) => script(scene, pool), drawScene });
}
