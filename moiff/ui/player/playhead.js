// The moment shown, counted in evaluations so that all algorithms are in step.

import { indexAt } from "./store.js";

export const SPEEDS = [0.125, 0.25, 0.5, 1, 2, 4, 8];
const SECONDS_A_RUN = 12;

export class Playhead {
  playing = true;
  speed = 1;
  wanted = 0;
  // A frame to wait at, which may not have arrived yet.
  cued = null;
  // When each of those who asked `isDue` was last told yes.
  lastDue = new WeakMap();

  constructor(store) {
    this.store = store;
  }

  get evals() {
    return Math.max(this.store.firstEvals, Math.min(this.wanted, this.store.lastEvals));
  }

  get frame() {
    return Math.max(0, indexAt(this.store.frames, this.evals));
  }

  get atEnd() {
    return this.store.complete && this.evals >= this.store.lastEvals;
  }

  /** For words that are to be read: always true at rest, and during play every so many seconds. */
  isDue(asker, seconds) {
    const now = performance.now() / 1000;
    if (this.playing && now - this.lastDue.get(asker) < seconds) return false;
    this.lastDue.set(asker, now);
    return true;
  }

  cue(frame) {
    this.playing = false;
    this.cued = frame;
  }

  restart() {
    this.cued = null;
    this.lastDue = new WeakMap();
    this.wanted = 0;
    this.playing = true;
  }

  toggle() {
    this.cued = null;
    if (this.atEnd && !this.playing) this.restart();
    else this.playing = !this.playing;
  }

  /** Pause at a moment, or as near to it as has been computed. */
  seek(evals) {
    this.cued = null;
    this.playing = false;
    this.wanted = Math.min(evals, this.store.lastEvals);
  }

  /** Move by whole frames. The last one stands for the end, where every run has finished. */
  step(count) {
    const frames = this.store.frames;
    let index = Math.max(0, this.frame + count);
    // The archive's pick shares its moment with the last population, and hides it.
    if (count < 0 && index > 0 && frames[index].evals === frames[index + 1].evals) index -= 1;
    this.seek(index >= frames.length - 1 ? Infinity : frames[index].evals);
  }

  changeSpeed(steps) {
    this.speed = SPEEDS[SPEEDS.indexOf(this.speed) + steps] ?? this.speed;
  }

  advance(seconds) {
    if (this.cued !== null) {
      const { frames } = this.store;
      this.wanted = (frames[this.cued] ?? frames.at(-1))?.evals ?? 0;
    }
    if (!this.playing || !this.store.entrants[0]?.underWay) return;
    const stride = (seconds * this.speed * this.store.scene.maxEvals) / SECONDS_A_RUN;
    this.wanted = Math.max(this.wanted, this.evals + stride);
    if (this.atEnd) this.playing = false;
  }
}
