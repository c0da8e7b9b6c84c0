// Reads the packets that packet.py writes: a length, a JSON header, then 16-bit populations.

const TOP_CODE = 65535;
const CURVATURE = 7;

// Objective codes are spaced geometrically, so that one far outlier does not blur all the rest.
const SHARE_OF_SPAN = Float64Array.from(
  { length: TOP_CODE + 1 },
  (_, code) => Math.expm1((CURVATURE * code) / TOP_CODE) / Math.expm1(CURVATURE),
);

/** A population at one moment. It stays in 16 bits; values are worked out as they are drawn. */
export class Frame {
  constructor(header, codes) {
    Object.assign(this, header);
    this.objectiveCodes = codes.subarray(0, this.size * this.low.length);
    this.variableCodes = codes.subarray(this.objectiveCodes.length);
    this.infeasible = new Set(header.infeasible);
  }

  objective(row, column) {
    const share = SHARE_OF_SPAN[this.objectiveCodes[row * this.low.length + column]];
    return this.low[column] + share * (this.high[column] - this.low[column]);
  }

  /** A variable's place between its bounds, from 0 to 1. */
  variable(row, column) {
    return this.variableCodes[row * this.nVar + column] / TOP_CODE;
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
      offset += header.size * (header.low.length + header.nVar);
      return new Frame(header, codes.subarray(start, offset));
    });
  }
  return packet;
}
