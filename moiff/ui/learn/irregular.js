import { short } from "../draw/numbers.js";
import { distance } from "./kit/formulas.js";
import { pointHandle } from "./kit/handles.js";
import {
  cellsOf,
  drawCells,
  drawCorner,
  linesUpTo,
  objectiveNames,
  parallelAxes,
  seen,
  spaceUpTo,
} from "./kit/pictures.js";
import { fixed } from "./kit/words.js";

const MAP_REACH = 1.35;

function addAlgorithms(figure, algorithms) {
  figure.choice("title", "Algorithm", "Whose result is shown.", Object.keys(algorithms));
}

export function irregular(figure, { cases, vectors, algorithms, rules }) {
  figure.begin({ kind: "Whole", bend: "flat", title: "MOEA/D" });
  figure.choice("kind", "Front", "The kind of front.", Object.keys(cases));
  figure.slider("bend", "Bend", "A convex front bulges to the origin.", Object.keys(cases.Whole));
  addAlgorithms(figure, algorithms);
  const space = figure.pane({ title: "The front, and the last population", ...spaceUpTo(1.15) });
  const map = figure.pane({ title: "A cell for each ray", square: true, bare: true });
  const cells = cellsOf(vectors);

  return ({ kind, bend, title }) => {
    const [{ front, meets, results }, hue] = [cases[kind][bend], algorithms[title]];
    const { F, counts } = results[hue];
    const placesOf = (points) => points.map((f) => seen(f));
    drawCorner(space, 1.15);
    space.dots(placesOf(front), { radius: 5.5, alpha: 0.25 });
    space.dots(placesOf(F), { hue, radius: 4.5 });

    const placed = drawCells(map, cells, counts, hue);
    const missing = [...meets.keys()].filter((vector) => !meets[vector]);
    const crosses = missing.map((vector) => placed.centreOf(vector));
    map.painter.marks(crosses, { shape: "cross", radius: 5, alpha: 0.75 });
    map.legend({
      "misses the front": { hue: "muted", shape: "cross" },
      "holds solutions (stronger: more)": { hue, shape: "square" },
    });
    const n = vectors.length;
    figure.say(
      `[${n - missing.length} of ${n} rays](bold) meet this front. [${title}](${hue}) ends with` +
        ` ${F.length} different solutions, in ${counts.filter(Boolean).length} cells.` +
        (missing.length ? ` ${rules[hue]}.` : ""),
    );
  };
}

export function polygon(figure, { polygon: { corners, n, results } }) {
  figure.begin({ title: "NSGA-III", yours: [0.35, 0.3] });
  addAlgorithms(figure, results);
  const reach = [-MAP_REACH, MAP_REACH];
  const map = figure.pane({ title: "Two variables", square: true, bare: true, x: reach, y: reach });
  const top = 1 + Math.SQRT2 * MAP_REACH;
  const pane = figure.pane({ title: "Ten objectives", ...linesUpTo(top, corners.length) });
  pointHandle(map, "yours", { name: "Your solution", hue: "gold" });
  const objectivesOf = (x) => corners.map((corner) => distance(x, corner));
  const names = objectiveNames(corners.length);

  return ({ title, yours }) => {
    const { X, hue, different, igd } = results[title];
    map.areas([corners], { alpha: 0.16 });
    corners.forEach((corner, m) => {
      map.segment(yours, corner, { hue: "gold", width: 1 });
      map.label([1.14 * corner[0], 1.14 * corner[1]], names[m]);
    });
    const beyond = map.dots(X, { hue, radius: 3.5 });
    const own = objectivesOf(yours);
    const F = X.map(objectivesOf).filter((f) => Math.max(...f) <= top);
    const lines = parallelAxes(pane, [...F, own]);
    lines.drawRows(pane.painter, F.keys(), pane.styled({ hue, width: 1, alpha: 0.35 }));
    lines.highlight(pane.painter, [F.length], pane.styled({ hue: "gold", width: 3.5 }));
    const best = Math.min(...own);
    figure.say(
      `[Yours](gold) is best in ${names[own.indexOf(best)]}, with ${fixed(best)}. With N = ${n},` +
        ` [${title}](${hue}) returns ${different} different solutions, and IGD ${short(igd)}.` +
        (beyond ? ` Off the map: ${beyond}.` : ""),
    );
  };
}
