import assert from "node:assert/strict";
import { test } from "node:test";

import { columnsFor } from "../../moiff/ui/player/grid.js";
import { switches } from "../../moiff/ui/player/modes.js";
import { Options } from "../../moiff/ui/player/options.js";
import { Playhead } from "../../moiff/ui/player/playhead.js";
import { Scale } from "../../moiff/ui/player/scale.js";
import { Store } from "../../moiff/ui/player/store.js";
import { rounded } from "../../moiff/ui/player/views/weights.js";
import { sentenceOf } from "../../moiff/ui/player/words.js";

/** A packet with items `start` to `end` of ten for each entrant, ten evaluations apart. */
function packet(keys, start, end, ruler = "dense") {
  const items = Array.from({ length: end - start }, (_, index) => ({
    evals: 10 * (start + index + 1),
  }));
  const series = { start, items, total: 10 };
  return {
    sceneId: `${keys} ${ruler}`,
    scene: { maxEvals: 100, ruler: { id: ruler }, entrants: keys.map((key) => ({ key })) },
    entrants: keys.map(() => ({ frames: series, notes: series, scores: series, finished: true })),
  };
}

test("repeated and lost packets leave no doubles and no gaps", () => {
  const store = new Store();
  for (const [start, end] of [
    [0, 3],
    [0, 4],
    [6, 10],
  ]) {
    assert.equal(store.receive(packet(["a"], start, end)), false);
  }
  assert.equal(store.holdings().entrants.a.frames, 4);
  assert.equal(store.receive(packet(["a"], 4, 10)), true);
  assert.deepEqual(
    store.frames.map((frame) => frame.evals),
    [10, 20, 30, 40, 50, 60, 70, 80, 90, 100],
  );
});

test("a change keeps unchanged entrants and the previous curve, but never across rulers", () => {
  const store = new Store();
  store.receive(packet(["a", "baseline"], 0, 10));
  store.receive(packet(["b", "baseline"], 0, 0));
  assert.deepEqual(
    store.entrants.map((entrant) => entrant.frames.length),
    [0, 10],
  );
  assert.equal(store.previous.key, "a");
  store.receive(packet(["b", "baseline"], 0, 0, "targets"));
  assert.equal(store.previous, null);
  assert.deepEqual(store.holdings().entrants.baseline, { frames: 10, notes: 10, scores: 0 });
});

test("play waits for frames that have not come, and stops at the end", () => {
  const store = new Store();
  const playhead = new Playhead(store);
  store.receive(packet(["a"], 0, 4));
  for (let tick = 0; tick < 50; tick++) playhead.advance(1);
  assert.deepEqual([playhead.evals, playhead.playing], [40, true]);
  store.receive(packet(["a"], 4, 10));
  assert.ok(playhead.evals < 50);
  playhead.advance(60);
  assert.deepEqual([playhead.frame, playhead.playing], [9, false]);
  playhead.step(-1);
  assert.equal(playhead.frame, 8);
});

test("axes hold a noisy fall from 1000 to 1, and only ever close in", () => {
  const frames = Array.from({ length: 100 }, (_, index) => {
    const worst = 1 + 1000 * 0.85 ** index * (index % 7 === 3 ? 5 : 1);
    return { evals: index, low: [0], high: [worst] };
  });
  const scale = new Scale([0], [1]);
  let front = 0.3;
  for (const { evals, high } of frames) {
    scale.follow([{ frames }], evals, 0.05);
    assert.ok(scale.place(high[0], 0) <= 1.02);
    assert.ok(scale.place(1, 0) >= front);
    front = scale.place(1, 0);
    assert.ok(Math.abs(scale.valueAt(scale.place(high[0], 0), 0) / high[0] - 1) < 1e-9);
  }
  assert.ok(front > 0.85);
});

test("a switch is a change of mode or of ranking, not the next variable of a sweep", () => {
  const states = [
    [-1, 0],
    [0, 0],
    [1, 0],
    [1, 1],
    [-1, 1],
    [-1, 1],
  ];
  const notes = states.map(([variable, knee], evals) => ({ variable, knee, evals }));
  assert.deepEqual(
    switches(notes).map((note) => note.evals),
    [1, 3, 4],
  );
});

test("a step back passes the archive's pick, which shares its moment with the last frame", () => {
  const store = new Store();
  store.receive(packet(["a"], 0, 10));
  store.frames.push({ evals: 100 });
  const playhead = new Playhead(store);
  playhead.seek(Infinity);
  playhead.step(-1);
  assert.equal(playhead.evals, 90);
});

test("panels wrap into even rows before they get narrow", () => {
  const columns = (width, axes) => [1, 4, 5, 7, 9].map((panels) => columnsFor(panels, width, axes));
  assert.deepEqual(columns(1040, 10), [1, 4, 3, 4, 3]);
  assert.deepEqual(columns(342, 3), [1, 2, 2, 2, 2]);
  assert.deepEqual(columns(342, 10), [1, 1, 1, 1, 1]);
});

test("options that were meant for another problem give the defaults", () => {
  const options = new Options();
  options.adopt(Object.entries({ order: "4,1,2,3", axes: "4,2", colour: "4" }));
  options.nObjectives = 4;
  assert.deepEqual([options.order, options.axes, options.colour], [[3, 0, 1, 2], [3, 1], 3]);
  options.nObjectives = 3;
  assert.deepEqual(
    [options.order, options.axes, options.colour],
    [[0, 1, 2], [0, 1, 2], undefined],
  );
});

test("a focus is sent in hundredths that sum to 1", () => {
  assert.deepEqual(rounded([1, 1, 1]), [0.34, 0.33, 0.33]);
});

/** The sentence at 100 evaluations on runs given as [IGD at 90, IGD at 100, vectors held]. */
function sentence(runs, { infeasible = [], notes = [], ended = false } = {}) {
  const store = new Store();
  store.receive(packet(Object.keys(runs), 0, 0));
  for (const entrant of store.entrants) {
    const [before, now, held] = runs[entrant.key];
    const frame = { evals: 100, iteration: 9, size: 20, held, infeasible: new Set(infeasible) };
    const scores = [
      { evals: 90, igd: before },
      { evals: 100, igd: now },
    ];
    Object.assign(entrant, { label: entrant.key, frames: [frame], scores, notes });
  }
  const { entrants } = store;
  const scene = {
    maxEvals: 100,
    weights: {},
    front: { known: true },
    indicators: [{ name: "igd", title: "IGD" }],
  };
  const occupancy = { size: 20, of: (frame) => frame };
  return sentenceOf({ scene, entrants, subject: entrants[0], evals: 100, ended, occupancy });
}

test("the sentence follows the numbers", () => {
  assert.equal(
    sentence({ A: [1, 0.5, 20], B: [1, 0.2, 19], C: [1, 0.9, 3] }),
    "B matches the front best (IGD 0.2), and C holds only 3 of 20 vectors.",
  );
  assert.equal(
    sentence({ A: [1, 0.5, 20], B: [1, 0.501, 19] }),
    "All match the front about equally well (IGD from 0.5).",
  );
  assert.equal(
    sentence({ A: [0.8, 0.6, 20] }, { notes: [{ evals: 100, variable: 3 }] }),
    "A is changing one variable at a time; " +
      "A's distance from the front (IGD) fell by 25% over the last tenth of the budget.",
  );
  assert.equal(
    sentence({ A: [null, null, 0] }, { infeasible: [1, 2] }),
    "2 of A's 20 solutions break a constraint.",
  );
});
