// A final set, the limits on its objectives, and the one solution that is selected.

import { Brushes } from "../draw/brushes.js";
import { extent, indices, linearScale, nearest } from "../draw/scales.js";

// This near to the worst value of some objective, a solution is an extreme and no knee.
const EXTREME = 0.95;

/**
 * The best compromise among `rows`, each objective scaled from their best (0) to their worst (1):
 * the least sum, if that `bulges` out of the set, or else the least worst objective.
 */
export function findKnee(values, rows, maximize) {
  const scales = maximize.map((isMaximised, axis) => {
    const [low, high] = extent(rows.map((row) => values[row][axis]));
    return low < high ? linearScale([low, high], isMaximised ? [1, 0] : [0, 1]) : () => 0;
  });
  const scaled = (row) => scales.map((scale, axis) => scale(values[row][axis]));
  const worst = (row) => Math.max(...scaled(row));
  const row = nearest(rows, (each) => scaled(each).reduce((sum, share) => sum + share));
  const bulges = row !== undefined && worst(row) < EXTREME;
  return { row: bulges ? row : nearest(rows, worst), bulges };
}

/** A typed limit, with a decimal point or comma: null if there is none, NaN if it is no number. */
export function parseLimit(text) {
  const plain = text.normalize("NFKC").replace(/\s/g, "").replace("−", "-").replace(",", ".");
  if (plain === "") return null;
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

export class Choice {
  // An end that is open is infinite.
  limits = new Brushes();
  picked = undefined;

  /** A row of `values` has the objectives, one for each of `maximize`, and then variables. */
  constructor({ values, maximize }) {
    Object.assign(this, { values, maximize, all: indices(values.length) });
    this.ranges = maximize.map((_, axis) => extent(values.map((row) => row[axis])));
    this.update();
  }

  /** Call it after a change of `limits`. */
  update() {
    this.rows = this.all.filter((row) => this.limits.holds((axis) => this.values[row][axis]));
    this.knee = findKnee(this.values, this.rows, this.maximize);
    if (!this.rows.includes(this.picked)) this.picked = undefined;
  }

  /** The knee, until another solution is picked. */
  get selected() {
    return this.picked ?? this.knee.row;
  }

  limitsOn(axis) {
    return this.limits.ranges.get(axis) ?? [-Infinity, Infinity];
  }

  /** Crossed limits stay as they are, and keep nothing. */
  setLimits(axis, low, high) {
    if (low === -Infinity && high === Infinity) this.limits.remove(axis);
    else this.limits.ranges.set(axis, [low, high]);
    this.update();
  }

  /** A drag gives limits that could have been typed: round, and open past an axis's end. */
  roundLimits(axis) {
    const [least, most] = this.ranges[axis];
    const power = Math.floor(Math.log10((most - least) / 100));
    const round = (value) => Number(`${Math.round(value / 10 ** power)}e${power}`);
    const [low, high] = this.limitsOn(axis);
    const rounded = (value) => round(Math.max(least, Math.min(value, most)));
    this.setLimits(
      axis,
      low <= least ? -Infinity : rounded(low),
      high >= most ? Infinity : rounded(high),
    );
  }
}
