import { drill } from "./kit/drill.js";
import { project } from "./kit/formulas.js";
import { DASHED } from "./kit/pane.js";
import { IDEAL, RAY_PLANE, RINGED } from "./kit/pictures.js";
import { LINES, namesOf, REACH, script } from "./moead_steps.js";

const HOLDER = { radius: 6 };
const NEIGHBOUR = { hue: "blue", shape: "square", radius: 6.5 };
const CHILD = { hue: "orange", shape: "diamond", radius: 7 };

function drawRays(pane, vectors, names, scene) {
  const { F, ideal, holders, duel, marked, markedRays } = scene;
  vectors.forEach((w, j) => {
    const isNear = scene.neighbours.includes(j) || (markedRays && marked.includes(j));
    const hue = j === duel?.ray ? "green" : isNear ? "blue" : "grey";
    const width = j === (duel ?? scene).ray ? 3.5 : isNear ? 2 : 1;
    pane.ray(w, { from: ideal, hue, width, label: names.ray(j) });
    const fromIdeal = F[holders[j]].map((value, m) => value - ideal[m]);
    const foot = project(fromIdeal, w).foot.map((value, m) => value + ideal[m]);
    pane.segment(F[holders[j]], foot, { hue });
  });
}

export function moeadByHand(figure, data) {
  const pane = figure.pane({ ...RAY_PLANE, x: [0, REACH], y: [0, REACH], share: 1.5 });
  const names = namesOf(data.numbers);
  pane.legend({ "holder, tied to its ray": HOLDER, neighbour: NEIGHBOUR, child: CHILD, z: IDEAL });

  const drawScene = (scene) => {
    const { F, ideal, holders, child, duel } = scene;
    const placesOf = (rows) => rows.map((row) => F[row]);
    if (duel) {
      // Tchebycheff's contour has its corner on the ray.
      const corner = data.vectors[duel.ray].map((w, m) => Math.min(REACH, ideal[m] + duel.g * w));
      pane.shade([0, 0], corner, { hue: "green", alpha: 0.22 });
    }
    drawRays(pane, data.vectors, names, scene);
    for (const row of scene.setters) pane.segment(F[row], ideal, { hue: "green", dash: DASHED });
    if (child) for (const f of placesOf(scene.parents)) pane.segment(f, F[child], CHILD);
    const near = scene.neighbours.map((j) => holders[j]).filter((row) => row !== child);
    const others = holders.filter((row) => row !== child && !near.includes(row));
    pane.dots(placesOf(others), HOLDER);
    pane.dots(placesOf(near), NEIGHBOUR);
    if (child) pane.dots([F[child]], CHILD);
    const ringed = scene.markedRays ? [] : [...scene.marked, ...(child ? [] : scene.parents)];
    pane.dots(placesOf(ringed), RINGED);
    if (scene.knowsIdeal) pane.dots([ideal], IDEAL);
    for (const row of new Set(child ? [...holders, child] : holders)) {
      pane.label(F[row], names.solution(row), { hue: "ink", dx: 1.3, dy: -0.9 });
    }
  };
  return drill(figure, pane, { lines: LINES, script: (scene) => script(scene, data), drawScene });
}
