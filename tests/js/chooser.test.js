import assert from "node:assert/strict";
import { test } from "node:test";

import { Choice, findKnee, parseLimit } from "../../moiff/ui/chooser/choice.js";
import { indices } from "../../moiff/ui/draw/scales.js";

const kneeOf = (values, maximize = [false, false]) =>
  findKnee(values, indices(values.length), maximize);
const BENT = [0, 0.1, 0.5, 0.6, 1].map((x, row) => [x, [900, 300, 200, 120, 100][row]]);

test("the knee is the bulge, or else the most balanced solution", () => {
  assert.deepEqual(kneeOf(BENT), { row: 1, bulges: true });
  const arc = indices(9).map((at) => [Math.cos, Math.sin].map((f) => f((at * Math.PI) / 16)));
  assert.deepEqual(kneeOf(arc), { row: 4, bulges: false });
  assert.deepEqual(kneeOf(arc, [true, true]), { row: 4, bulges: true });
  assert.equal(kneeOf([[1, 1]]).row, 0);
  assert.equal(kneeOf([]).row, undefined);
});

test("the knee and the selection follow the limits", () => {
  const choice = new Choice({ values: BENT, maximize: [false, false] });
  assert.equal(choice.selected, 1);
  choice.setLimits(0, 0.5, Infinity);
  assert.deepEqual([choice.rows, choice.selected], [[2, 3, 4], 3]);
  choice.picked = 4;
  choice.setLimits(1, -Infinity, 200);
  assert.equal(choice.selected, 4);
  choice.setLimits(1, 110, 200);
  assert.notEqual(choice.selected, 4);
  choice.setLimits(1, 200, 110);
  assert.deepEqual([choice.rows, choice.selected], [[], undefined]);
});

test("a drag gives round limits, open past the ends", () => {
  const choice = new Choice({ values: BENT, maximize: [false, false] });
  choice.limits.set(0, 0.30123, 1.02);
  choice.roundLimits(0);
  assert.deepEqual(choice.limitsOn(0), [0.3, Infinity]);
  const flat = new Choice({ values: [[2], [2]], maximize: [false] });
  flat.limits.set(0, 2, 2);
  flat.roundLimits(0);
  assert.equal(flat.rows.length, 2);
});

test("a limit is typed as people write numbers", () => {
  const typed = ["0,5", " −1e3 ", "１２", "1 200", "", "0x10", "1,200.5", "5 kg"];
  assert.deepEqual(typed.map(parseLimit), [0.5, -1000, 12, 1200, null, NaN, NaN, NaN]);
});
