// Numbers as people read them.

/** A value to a few significant digits, with no needless zeros. */
export function short(value, digits = 3) {
  if (value === null || !Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e6)) {
    return Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export const count = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 }).format;

export function thousands(value) {
  if (value >= 1e6) return `${short(value / 1e6)}M`;
  return value >= 1000 ? `${short(value / 1000)}k` : short(value);
}

export const percent = (share) => `${Math.round(100 * share)}%`;

/** "1 vector", "2 vectors". */
export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
