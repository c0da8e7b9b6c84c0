// The inspector's sentences and contours say what the numbers say.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Contest, sharpened } from "../../moiff/ui/inspector/contest.js";
import { tellingTurn } from "../../moiff/ui/inspector/moment.js";
import { sentence } from "../../moiff/ui/inspector/sentence.js";

const names = { solution: (row) => `S${row}`, vector: (vector) => `w${vector}` };

function said(reason, values) {
  const stage = {
    rows: [7, 12],
    fate: [0, 0],
    fates: [{ reason }],
    vector: [3, 3],
    rival: [12, -1],
    parents: [[1, 2, 4], []],
    scores: [{ name: "g", values }],
  };
  return sentence(stage, 0, names).join("");
}

test("a comparison shows the digits that decide it, and is strict unless it ties", () => {
  const reason = "{it} beats {rival} on {vector}: {g} ≤ {rival.g}.";
  assert.equal(said(reason, [0.41234, 0.47]), "S7 beats S12 on w3: 0.412 < 0.47.");
  assert.equal(said(reason, [1.0000011, 1.0000024]), "S7 beats S12 on w3: 1.000001 < 1.000002.");
  assert.equal(said(reason, [-0.5, -0.5]), "S7 beats S12 on w3: −0.5 ≤ −0.5.");
  assert.equal(said("{g} ≥ {rival.g}", [Infinity, 1200]), "∞ > 1,200");
  assert.equal(said("{parents}, first {parent1}", [0, 0]), "S1, S2 and S4, first S1");
});

test("a stage opens halfway through the turns of its most telling fate", () => {
  assert.equal(tellingTurn({ fate: [1, 1, 1, 2, 0], turn: [2, 0, 1, 3, -1] }), 1);
  assert.equal(tellingTurn({ fate: [0, 1], turn: null }), 0);
});

function isInside([x, y], polygon) {
  return polygon.reduce((inside, [x1, y1], at) => {
    const [x2, y2] = polygon[(at + 1) % polygon.length];
    return inside !== (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1));
  }, false);
}

test("a rival is in the shade just if it scores better, for scores of either sign", () => {
  const angles = Array.from({ length: 25 }, (_, k) => ((k - 12) * Math.PI) / 24);
  const scores = [(d1, d2) => d1 + 5 * d2, (d1, d2) => 0.1 * d2 - d1];
  const scoreOf = (score, [x, y, z]) => score(x, Math.hypot(y, z));
  for (const score of scores) {
    const slope = angles.map((angle) => score(Math.cos(angle), Math.abs(Math.sin(angle))));
    for (let trial = 1; trial < 100; trial++) {
      const F = [1, 2].map((row) => [3, 5, 7].map((m) => 1.1 + Math.sin(trial * row * m)));
      const [level, rivalLevel] = F.map((point) => [scoreOf(score, point)]);
      const contest = new Contest({
        ...{ entry: 0, row: 0, rival: 1, vector: 0, vectors: [[2, 0, 0]], geometry: {} },
        iteration: { F, angles, slopes: [slope], hasPlace: () => true },
        stage: { contours: { level, rivalLevel, slope: [0] } },
        scaled: (point) => point,
      });
      assert.equal(isInside(contest.pointOf(1), contest.contour.better), rivalLevel[0] < level[0]);
    }
  }
});

test("a corner that falls between two samples is put back", () => {
  const side = [0.1, 0.3, 0.5, 0.7];
  const points = [...side.map((y) => [1, y]), ...side.toReversed().map((x) => [x, 1])];
  const [corner, ...others] = sharpened(points).filter((point) => !points.includes(point));
  assert.ok(Math.hypot(corner[0] - 1, corner[1] - 1) < 1e-9 && others.length === 0);
});
