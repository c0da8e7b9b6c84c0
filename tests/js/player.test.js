import assert from "node:assert/strict";
import { test } from "node:test";

import { switches } from "../../moiff/ui/player/modes.js";
import { linearTicks, logTicks, short } from "../../moiff/ui/player/numbers.js";
import { Playhead } from "../../moiff/ui/player/playhead.js";
import { Scale } from "../../moiff/ui/player/scale.js";
import { Store } from "../../moiff/ui/player/store.js";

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

test("numbers and ticks", () => {
  assert.deepEqual(
    [0.1 + 0.2, 1234.5, 2e-7, null].map((value) => short(value)),
    ["0.3", "1235", "2e-7", "–"],
  );
  assert.deepEqual(linearTicks(0, 20, 3), [0, 10, 20]);
  assert.deepEqual(logTicks(0.5, 2000), [1, 10, 100, 1000]);
});
