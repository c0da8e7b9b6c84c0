// One iteration, as describe.py sends it: the pool of solutions, and the stages in their steps.

import { indices } from "../draw/scales.js";

export const NOBODY = -1;
const TYPES = { f8: Float64Array, f4: Float32Array, i4: Int32Array, i2: Int16Array };
const CLEAR_GAP = 0.12; // as a share of the pool's spread

function nested(flat, [length, ...inner]) {
  if (!inner.length) return Array.from(flat);
  const size = flat.length / length;
  return indices(length).map((at) => nested(flat.subarray(at * size, (at + 1) * size), inner));
}

function decoded({ type, shape, base64 }) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  return nested(new TYPES[type](bytes.buffer), shape);
}

/** The data, with each { array: index } replaced by that array. */
function withArrays(value, arrays) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((each) => withArrays(each, arrays));
  if ("array" in value) return arrays[value.array];
  const entries = Object.entries(value).map(([name, each]) => [name, withArrays(each, arrays)]);
  return Object.fromEntries(entries);
}

export class Iteration {
  constructor(json) {
    const { arrays, ...data } = JSON.parse(json);
    Object.assign(this, withArrays(data, arrays.map(decoded)));
    // A step is a tab: the stages that follow each other under one title.
    this.steps = [];
    for (const stage of this.stages) {
      if (this.steps.at(-1)?.[0].title === stage.title) this.steps.at(-1).push(stage);
      else this.steps.push([stage]);
    }
  }

  name(row) {
    return row < this.nParents ? `P${row + 1}` : `C${row - this.nParents + 1}`;
  }

  /** False if the problem gave no number for it, so that it has no place in a picture. */
  hasPlace(row) {
    return this.violation[row] < Infinity;
  }

  /** How poor an example an entry makes: far from the middle, or on top of its relatives. */
  obscurity(stage, entry) {
    const { F, middle, spread } = this;
    const own = F[stage.rows[entry]];
    const apart = (other) => Math.hypot(...own.map((value, m) => (value - other[m]) / spread[m]));
    const relatives = [stage.rival?.[entry] ?? NOBODY, ...listed(stage.parents, entry)];
    const gaps = relatives.filter((row) => row !== NOBODY).map((row) => apart(F[row]));
    return apart(middle) + Math.max(0, 1 - Math.min(...gaps) / CLEAR_GAP);
  }

  /** The rows that are in the population when a stage begins. */
  populationAt(stage) {
    const rows = new Set(indices(this.nParents));
    for (const earlier of this.stages.slice(0, this.stages.indexOf(stage))) {
      for (const row of earlier.leaving) rows.delete(row);
      for (const row of earlier.joining) rows.add(row);
    }
    return [...rows];
  }
}

/** The rows in an entry's line of a table such as `parents`. */
export const listed = (table, entry) => (table?.[entry] ?? []).filter((row) => row !== NOBODY);
