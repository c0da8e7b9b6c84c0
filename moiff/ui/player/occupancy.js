// Which weight vector each solution belongs to: the nearest by angle, on one scale for all panels.

import { indices } from "../draw/scales.js";

/** A set of directions that finds the nearest one to a point. */
class Directions {
  /**
   * Each is kept as its least component and what the others add to that. A lattice's vectors add
   * to only a few, which makes the search several times shorter at ten objectives.
   */
  constructor(vectors) {
    const units = vectors.map((vector) => {
      const length = Math.hypot(...vector) || 1;
      return vector.map((value) => value / length);
    });
    this.floors = Float64Array.from(units, (unit) => Math.min(...unit));
    const [ends, axes, excesses] = [[], [], []];
    units.forEach((unit, index) => {
      for (const axis of indices(unit.length).filter((each) => unit[each] > this.floors[index])) {
        axes.push(axis);
        excesses.push(unit[axis] - this.floors[index]);
      }
      ends.push(axes.length);
    });
    [this.ends, this.axes] = [Int32Array.from(ends), Int32Array.from(axes)];
    this.excesses = Float64Array.from(excesses);
  }

  nearestTo(point) {
    const { floors, ends, axes, excesses } = this;
    const total = point.reduce((sum, value) => sum + value);
    let [best, longest] = [0, -Infinity];
    for (let index = 0, at = 0; index < ends.length; index++) {
      let along = floors[index] * total;
      for (; at < ends[index]; at++) along += excesses[at] * point[axes[at]];
      if (along > longest) {
        best = index;
        longest = along;
      }
    }
    return best;
  }
}

export class Occupancy {
  counted = new WeakMap();
  measured = new WeakMap();
  curves = new WeakMap();
  // Goes up as the curves grow.
  revision = 0;

  /** `range` is { low, high }. With a front's `points` and `power` (backdrop.py), gaps are known. */
  constructor(vectors, range, maximize) {
    Object.assign(this, { range, maximize, size: vectors.length });
    this.directions = new Directions(vectors);
  }

  /** A share of the range as a distance from the ideal point, which nothing may pass. */
  fromIdeal(share, axis) {
    return Math.max(0, this.maximize[axis] ? 1 - share : share);
  }

  pointOf(frame, row) {
    const { low, high } = this.range;
    const point = new Array(low.length);
    for (let axis = 0; axis < low.length; axis++) {
      const share = (frame.objective(row, axis) - low[axis]) / (high[axis] - low[axis] || 1);
      point[axis] = this.fromIdeal(share, axis);
    }
    return point;
  }

  /** Each row's vector (-1 if it is infeasible), each vector's count, and how many hold any. */
  of(frame) {
    if (!this.counted.has(frame)) {
      const [vectorOf, counts] = [new Int16Array(frame.size).fill(-1), new Uint16Array(this.size)];
      let held = 0;
      for (const row of indices(frame.size).filter((each) => !frame.infeasible.has(each))) {
        vectorOf[row] = this.directions.nearestTo(this.pointOf(frame, row));
        if (counts[vectorOf[row]]++ === 0) held += 1;
      }
      this.counted.set(frame, { vectorOf, counts, held });
    }
    return this.counted.get(frame);
  }

  rowsOn(frame, vector) {
    const { vectorOf } = this.of(frame);
    return indices(frame.size).filter((row) => vectorOf[row] === vector);
  }

  get knowsGaps() {
    return Boolean(this.range.points);
  }

  /**
   * For each vector, how far its best solution lies beyond the front, as a share of the front's own
   * distance from the ideal point in that direction. In the front's own norm that distance hardly
   * varies, so a sample of it will do.
   */
  gapsOf(frame) {
    if (!this.measured.has(frame)) {
      const { power, points } = this.range;
      const length = (point) => point.reduce((sum, v) => sum + v ** power, 0) ** (1 / power);
      if (!this.front) {
        const sample = points.map((point) => point.map(this.fromIdeal, this));
        this.front = { directions: new Directions(sample), lengths: sample.map(length) };
      }
      const gaps = new Float32Array(this.size).fill(Infinity);
      this.of(frame).vectorOf.forEach((vector, row) => {
        if (vector < 0) return;
        const point = this.pointOf(frame, row);
        const reach = this.front.lengths[this.front.directions.nearestTo(point)] || 1;
        gaps[vector] = Math.min(gaps[vector], Math.max(0, length(point) / reach - 1));
      });
      this.measured.set(frame, gaps);
    }
    return this.measured.get(frame);
  }

  /** The share of vectors that hold a solution, as { evals, value }, as far as it is counted. */
  curveOf(entrant) {
    if (!this.curves.has(entrant)) this.curves.set(entrant, []);
    return this.curves.get(entrant);
  }

  /** Count further frames for about so long; return whether any are left. */
  extendCurves(entrants, milliseconds = Infinity) {
    const end = performance.now() + milliseconds;
    for (;;) {
      const behind = entrants.filter((each) => this.curveOf(each).length < each.frames.length);
      if (behind.length === 0 || performance.now() > end) return behind.length > 0;
      for (const entrant of behind) {
        const curve = this.curveOf(entrant);
        const frame = entrant.frames[curve.length];
        curve.push({ evals: frame.evals, value: this.of(frame).held / this.size });
      }
      this.revision += 1;
    }
  }
}
