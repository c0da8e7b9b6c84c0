// Reads the packets that packet.py writes: a length, a JSON header, then 16-bit populations.

import { extent, indices } from "../draw/scales.js";

const TOP_CODE = 65535;
const CURVATURE = 7;

// Objective codes are spaced geometrically, so that one far outlier does not blur all the rest.
const SHARE_OF_SPAN = Float64Array.from(
  { length: TOP_CODE + 1 },
  (_, code) => Math.expm1((CURVATURE * code) / TOP_CODE) / Math.expm1(CURVATURE),
);

/** How many codes a frame has: of its objectives, its variables and its moving vectors. */
function lengthsOf({ size, low, nVar, codesAVariable, nVectors }) {
  return [size * low.length, size * nVar * codesAVariable, nVectors * low.length];
}

/** A population at one moment. It stays in 16 bits; values are worked out as they are drawn. */
export class Frame {
  constructor(header, codes) {
    Object.assign(this, header);
    const [objectives, variables] = lengthsOf(header);
    this.objectiveCodes = codes.subarray(0, objectives);
    this.variableCodes = codes.subarray(objectives, objectives + variables);
    this.vectorCodes = codes.subarray(objectives + variables);
    this.infeasible = new Set(header.infeasible);
  }

  objective(row, column) {
    const share = SHARE_OF_SPAN[this.objectiveCodes[row * this.low.length + column]];
    return this.low[column] + share * (this.high[column] - this.low[column]);
  }

  /** A variable's place between its bounds, from 0 to 1. */
  variable(row, column) {
    const at = row * this.nVar + column;
    const finer = this.codesAVariable === 2 ? this.variableCodes[at + this.size * this.nVar] : null;
    return (this.variableCodes[at] + (finer === null ? 0 : finer / TOP_CODE - 0.5)) / TOP_CODE;
  }

  variableValue(row, column, { lower, upper }) {
    return lower[column] + this.variable(row, column) * (upper[column] - lower[column]);
  }

  variableRange(problem) {
    const ranges = indices(this.nVar).map((column) =>
      extent(indices(this.size).map((row) => this.variableValue(row, column, problem))),
    );
    return { low: ranges.map(([low]) => low), high: ranges.map(([, high]) => high) };
  }

  /** The directions of the algorithm's vectors, in the objectives' units; null unless they move. */
  get vectors() {
    if (this.nVectors === 0) return null;
    const width = this.low.length;
    const valueAt = (row) => (most, m) => (most * this.vectorCodes[row * width + m]) / TOP_CODE;
    return indices(this.nVectors).map((row) => this.vectorHigh.map(valueAt(row)));
  }
}

export function readPacket(bytes) {
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const packet = JSON.parse(new TextDecoder().decode(bytes.subarray(4, 4 + length)));
  // A copy, because the bytes may start at an odd address.
  const codes = new Uint16Array(new Uint8Array(bytes.subarray(4 + length)).buffer);
  let offset = 0;
  for (const entrant of packet.entrants) {
    entrant.frames.items = entrant.frames.items.map((header) => {
      const start = offset;
      offset += lengthsOf(header).reduce((total, length) => total + length);
      return new Frame(header, codes.subarray(start, offset));
    });
  }
  return packet;
}
