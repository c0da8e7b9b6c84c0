import assert from "node:assert/strict";
import { test } from "node:test";

import { Brushes } from "../../moiff/ui/draw/brushes.js";
import { Camera } from "../../moiff/ui/draw/camera.js";
import { directionAt, placeOf } from "../../moiff/ui/draw/cell_layout.js";
import { WeightCells } from "../../moiff/ui/draw/cells.js";
import { channels, mix, ramp, shade } from "../../moiff/ui/draw/look.js";
import { SHAPES } from "../../moiff/ui/draw/marks.js";
import { counted, short } from "../../moiff/ui/draw/numbers.js";
import { Painter } from "../../moiff/ui/draw/painter.js";
import { ParallelAxes } from "../../moiff/ui/draw/parallel.js";
import { indices, linearScale, logScale, logTicks } from "../../moiff/ui/draw/scales.js";
import { marksPath } from "../../moiff/ui/draw/svg_context.js";

const close = (a, b, within = 1e-9) => assert.ok(Math.abs(a - b) < within, `${a} is not ${b}`);
const look = { ink: "#000000", paper: "rgb(255, 255, 255)", size: 10, font: "serif" };

/** A painter whose letters are 5 wide. */
function painter(width, height) {
  const context = { measureText: (text) => ({ width: 5 * text.length }) };
  return new Painter(context, { width, height, look });
}

function lattice(nObjectives, shares) {
  if (nObjectives === 1) return [[shares]];
  const rest = (first) => lattice(nObjectives - 1, shares - first).map((tail) => [first, ...tail]);
  return indices(shares + 1).flatMap(rest);
}

function cellsOf(nObjectives, shares) {
  const vectors = lattice(nObjectives, shares).map((parts) => parts.map((part) => part / shares));
  const names = indices(nObjectives).map((m) => `f${m + 1}`);
  return new WeightCells(vectors, names);
}

test("numbers", () => {
  const values = [0.1 + 0.2, 1234.5, 2e-7, null].map((value) => short(value));
  assert.deepEqual(values, ["0.3", "1235", "2e-7", "–"]);
  assert.deepEqual([counted(1, "cell"), counted(1200, "cell")], ["1 cell", "1,200 cells"]);
});

test("scales go there and back, and their ticks are round", () => {
  const [linear, log] = [linearScale([0, 0.6], [100, 40]), logScale([0.5, 2000], [0, 90])];
  close(linear(0.3), 70);
  close(linear.invert(40), 0.6);
  close(log(100) - log(10), log(10) - log(1));
  close(log.invert(log(7)), 7);
  assert.deepEqual(linear.ticks(3), [0, 0.2, 0.4, 0.6]);
  assert.deepEqual(log.ticks(), [1, 10, 100, 1000]);
  assert.deepEqual(logTicks(0.04, 0.6), [0.05, 0.1, 0.2, 0.5]);
  assert.equal(linearScale([3, 3])(3), 0.5);
});

test("shades and the ramp change steadily in lightness", () => {
  assert.equal(mix("#000000", "rgb(200, 100, 0)", 0.5), "#643200");
  const lightness = (color) => channels(color).reduce((all, v, at) => all + v * [3, 6, 1][at], 0);
  for (const share of [0, 0.2, 0.4, 0.6, 0.8]) {
    const [before, after] = [share, share + 0.2].map((each) => shade(look, "#e0620d", each));
    assert.ok(lightness(after) < lightness(before));
    assert.ok(lightness(ramp(share + 0.2)) > lightness(ramp(share)));
  }
});

test("every shape is a closed path of its own", () => {
  const paths = SHAPES.map((shape) => marksPath(shape, [[10, 10]], 4));
  assert.equal(new Set(paths).size, SHAPES.length);
  for (const path of paths) assert.match(path, /^M[^M]+z$/);
});

test("text is cut or wrapped to its room", () => {
  assert.equal(painter(100, 100).fit("abcdefgh", 25), "abcd…");
  assert.deepEqual(painter(100, 100).wrap("one two three", 40), ["one two", "three"]);
});

test("a camera turns without stretching", () => {
  const camera = new Camera();
  const before = camera.see([1, 2, 2]);
  camera.beginTurn({ x: 0, y: 0 })({ x: 40, y: -25 });
  assert.notDeepEqual(camera.see([1, 2, 2]), before);
  close(Math.hypot(...camera.see([1, 2, 2])), 3);
});

test("parallel axes are picked, brushed and reordered where they stand", () => {
  const rows = [Array.of(0, 10, 1), Array.of(1, 0, 0.5)];
  const axes = new ParallelAxes({
    names: ["a", "b", "c"],
    box: { left: 0, right: 200, top: 0, bottom: 100 },
    scales: [1, 10, 1].map((high) => linearScale([0, high])),
    order: [1, 0, 2],
  });
  axes.measure(2, (row, axis) => rows[row][axis]);
  assert.deepEqual(axes.path(rows[1]).flat(), [0, 100, 100, 0, 200, 50]);
  assert.equal(axes.rowAt({ x: 150, y: 27 }, [0, 1]), 1);
  assert.equal(axes.rowAt({ x: 150, y: 90 }, [0, 1]), undefined);

  const brushes = new Brushes();
  const held = () => rows.map((values) => brushes.holds((axis) => values[axis]));
  axes.beginBrush({ x: 3, y: 20 }, brushes)({ x: 3, y: -5 });
  assert.deepEqual(held(), [true, false]);
  axes.beginBrush({ x: 3, y: 10 }, brushes)({ x: 3, y: 100 });
  assert.deepEqual(held(), [false, true]);
  axes.beginBrush({ x: 3, y: 50 }, brushes);
  assert.deepEqual(held(), [true, true]);

  let order;
  axes.beginReorder({ x: 10 }, (next) => (order = next))({ x: 190 });
  assert.deepEqual(order, [0, 2, 1]);
});

for (const [nObjectives, shares] of Object.entries({ 2: 99, 3: 12, 5: 6, 10: 3, 15: 2 })) {
  test(`at M = ${nObjectives} each vector has a cell of its own, inside the picture`, () => {
    const cells = cellsOf(Number(nObjectives), shares);
    const placed = cells.on(painter(260, 200));
    for (const [x, y] of placed.outlines.flat())
      assert.ok(x >= 0 && x <= 260 && y >= 0 && y <= 200);
    cells.vectors.forEach((weights, vector) => {
      const outline = placed.outlines[vector];
      const mean = (at) => outline.reduce((all, point) => all + point[at], 0) / outline.length;
      assert.equal(placed.cellAt({ x: mean(0), y: mean(1) }), vector);
      if (!weights.includes(1)) return;
      // A vector along an axis lies nearer to that objective's corner than to any other.
      const [x, y] = cells.centres[vector];
      const gaps = cells.corners.map((corner) => Math.hypot(corner[0] - x, corner[1] - y));
      assert.equal(gaps.indexOf(Math.min(...gaps)), weights.indexOf(1));
    });
  });

  test(`at M = ${nObjectives} a point stands for the direction that lies there`, () => {
    const point = placeOf(indices(Number(nObjectives)).map((m) => (m === 1 ? 4 : 1)));
    const direction = directionAt(point, Number(nObjectives));
    const total = direction.reduce((all, weight) => all + weight);
    close(total, 1);
    placeOf(direction).forEach((value, at) => close(value, point[at], 1e-3));
  });
}

test("a cell's neighbours at M = 3 are the six around it, and the arrow keys reach them", () => {
  const cells = cellsOf(3, 12);
  const placed = cells.on(painter(300, 300));
  const middle = cells.vectors.findIndex((weights) => weights.every((w) => w === 4 / 12));
  const neighbours = cells.neighboursOf(middle, 6);
  for (const other of neighbours)
    close(Math.hypot(...cells.vectors[other].map((w) => w - 1 / 3)), Math.SQRT2 / 12);
  const right = placed.cellBeside(middle, [1, 0]);
  assert.ok(neighbours.includes(right));
  assert.equal(placed.cellBeside(right, [-1, 0]), middle);
});
