// Pictures that several lessons show: three objectives in space, lines, cells and a round front.

import { Camera } from "../../draw/camera.js";
import { crowdingShade, WeightCells } from "../../draw/cells.js";
import { short } from "../../draw/numbers.js";
import { ParallelAxes } from "../../draw/parallel.js";
import { indices, linearScale } from "../../draw/scales.js";
import { range } from "./formulas.js";
import { DASHED } from "./pane.js";
import { numbered } from "./words.js";

export const objectiveNames = (M) => indices(M).map((m) => numbered("f", m));
export const PLANE = { square: true, xTitle: "f₁", yTitle: "f₂" };
// With room for the names of the rays.
export const RAY_PLANE = { ...PLANE, margin: 1.8 };
export const RINGED = { hue: "ink", hollow: true, radius: 11, width: 2.5 };
export const IDEAL = { hue: "green", shape: "star", radius: 7 };

const onCircle = (angle) => [Math.cos(angle), Math.sin(angle)];
export const ARC = range(0, 360).map((step) => onCircle((step * Math.PI) / 720));

export function drawArc(pane, stretch = 1) {
  const points = ARC.filter((_, at) => at % 8 === 0).map(([x, y]) => [x, stretch * y]);
  pane.line(points, { hue: "muted", dash: DASHED });
}

/** The options of a pane that shows three objectives from 0 to `reach`. */
export const spaceUpTo = (reach) => ({
  square: true,
  bare: true,
  x: [-0.8 * reach, 0.8 * reach],
  y: [-0.64 * reach, 0.96 * reach],
});

const CAMERA = new Camera(0.7, 0.5);
/** Where a point of three objectives appears. */
export const seen = (f, camera = CAMERA) => camera.see(f).slice(0, 2);

export function drawCorner(pane, reach, camera = CAMERA) {
  objectiveNames(3).forEach((name, m) => {
    const along = (length) => seen([0, 0, 0].with(m, length), camera);
    pane.segment(along(0), along(reach), { hue: "muted", width: 1 });
    pane.label(along(reach), name, { dy: m < 2 ? 0.9 : -0.8 });
  });
}

/** The surface of the unit sphere where no objective is negative. */
export function drawOctant(pane) {
  const edge = ARC.filter((_, at) => at % 15 === 0);
  const edges = [([a, b]) => [a, b, 0], ([a, b]) => [0, a, b], ([a, b]) => [b, 0, a]];
  const outline = edges.flatMap((place) => edge.map((point) => seen(place(point))));
  pane.areas([outline], { alpha: 0.2 });
}

/** The options of a pane for `parallelAxes`. Its x counts the axes from 0. */
export const linesUpTo = (top, M = 3) => ({ x: [0, M - 1], y: [0, top], xTicks: [] });

/** Draw the axes, and take in the rows F for `drawRows`. */
export function parallelAxes(pane, F) {
  const { painter, box, axes } = pane;
  const names = objectiveNames(F[0].length);
  const lines = new ParallelAxes({ names, box, scales: names.map(() => linearScale(axes.y)) });
  lines.drawAxes(painter, box.bottom + painter.look.size);
  lines.measure(F.length, (row, axis) => F[row][axis]);
  return lines;
}

/** Cells whose corners lie as the axes do in space, with f₃ on top. */
export function cellsOf(vectors) {
  const reversed = vectors.map((w) => w.toReversed());
  return new WeightCells(reversed, objectiveNames(3).toReversed());
}

/** A cell for each ray, darker the more solutions it holds. Returns the cells as placed. */
export function drawCells(pane, cells, counts, hue) {
  const { look } = pane.figure;
  const placed = cells.on(pane.painter);
  placed.draw((vector) => crowdingShade(look, pane.figure.colorOf(hue), counts[vector]));
  return placed;
}

/** A logarithmic axis with a little room around the values. */
export function logAxis(values) {
  const y = [Math.min(...values) / 1.3, Math.max(...values) * 1.3];
  return { log: true, y, yFormat: (value) => short(value, 2) };
}
