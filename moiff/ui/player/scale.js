// Axes that hold both a front of size 1 and a population at 1000.
//
// Values are first measured in boxes: 0 to 1 is the front's range. In and near the box an axis is
// linear, and beyond it logarithmic. How far it reaches is the farthest that anyone will be from
// now on, so that during play it only ever closes in.

import { linearScale, linearTicks } from "../draw/scales.js";
import { indexAt } from "./store.js";

const MARGIN = 0.1;
const SOFTNESS = 0.14;
const LEVEL = 0.15;
const EASING_SECONDS = 0.18;

export function warp(unit) {
  if (unit > 1 + MARGIN) return 1 + MARGIN + SOFTNESS * Math.log1p((unit - 1 - MARGIN) / SOFTNESS);
  return unit < -MARGIN ? 1 - warp(1 - unit) : unit;
}

function unwarp(place) {
  if (place > 1 + MARGIN)
    return 1 + MARGIN + SOFTNESS * Math.expm1((place - 1 - MARGIN) / SOFTNESS);
  return place < -MARGIN ? 1 - unwarp(1 - place) : place;
}

/** Room beyond the box, in whole levels. A hair's breadth needs none. */
function room(excess) {
  return Math.max(0, Math.ceil((excess - 0.02) / LEVEL)) * LEVEL;
}

export class Scale {
  bottom = 0;
  top = 1;
  settled = false;

  /** `rangeIn(frame)` gives the { low, high } of the values that these axes show. */
  constructor(low, high, rangeIn = (frame) => frame) {
    Object.assign(this, { low, high, rangeIn });
    this.span = high.map((value, axis) => value - low[axis] || Math.abs(value) || 1);
    this.reaches = new WeakMap();
    this.axes = low.map((_, axis) => this.along(axis, [0, 1]));
  }

  /** One axis as a scale of the drawing kit. Beyond the box, its ticks go by powers of ten. */
  along(axis, range) {
    const stretch = linearScale([0, 1], range);
    const ticks = (wanted) => {
      const [least, most] = [0, 1].map((place) => this.valueAt(place, axis));
      const share = 1 / (this.top - this.bottom);
      const near = linearTicks(this.low[axis], this.high[axis], Math.max(1, wanted * share));
      const first = Math.ceil(Math.log10(2 * Math.max(-this.low[axis], this.high[axis])));
      const far = [0, 1, 2, 3].map((power) => 10 ** (first + power));
      const all = [...far.map((tick) => -tick).reverse(), ...near, ...far];
      return all.filter((tick) => tick >= least && tick <= most);
    };
    const invert = (place) => this.valueAt(stretch.invert(place), axis);
    const [from, length] = [range[0], range[1] - range[0]];
    return Object.assign((value) => from + length * this.place(value, axis), { invert, ticks });
  }

  warped(value, axis) {
    return warp((value - this.low[axis]) / this.span[axis]);
  }

  /** A value's place along its axis, from 0 to 1. */
  place(value, axis) {
    return this.placeOfWarped(this.warped(value, axis));
  }

  placeOfWarped(warped) {
    return (warped - this.bottom) / (this.top - this.bottom);
  }

  valueAt(place, axis) {
    return (
      this.low[axis] + this.span[axis] * unwarp(this.bottom + place * (this.top - this.bottom))
    );
  }

  reachOf(frame) {
    if (!this.reaches.has(frame)) {
      const warpAll = (values) => values.map((value, axis) => this.warped(value, axis));
      const { low, high } = this.rangeIn(frame);
      this.reaches.set(frame, [Math.min(...warpAll(low)), Math.max(...warpAll(high))]);
    }
    return this.reaches.get(frame);
  }

  /** The ends that hold every frame from `evals` on. */
  endsFrom(entrants, evals) {
    let [least, most] = [0, 1];
    for (const { frames } of entrants) {
      for (let index = Math.max(0, indexAt(frames, evals)); index < frames.length; index++) {
        const [low, high] = this.reachOf(frames[index]);
        least = Math.min(least, low);
        most = Math.max(most, high);
      }
    }
    return [-room(-least), 1 + Math.max(LEVEL, room(most - 1))];
  }

  /** Glide towards the ends that this moment needs; return whether there is further to go. */
  follow(entrants, evals, seconds) {
    const [bottom, top] = this.endsFrom(entrants, evals);
    const near = Math.abs(bottom - this.bottom) + Math.abs(top - this.top) < 0.004;
    const lag = near || !this.settled ? 0 : Math.exp(-seconds / EASING_SECONDS);
    this.bottom = bottom + lag * (this.bottom - bottom);
    this.top = top + lag * (this.top - top);
    this.settled = entrants.some((entrant) => entrant.frames.length > 0);
    return lag > 0;
  }
}
