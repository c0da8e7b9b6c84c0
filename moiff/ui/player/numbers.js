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

/** About `wanted` round values from low to high. */
export function linearTicks(low, high, wanted) {
  const rough = (high - low) / wanted;
  if (!(rough > 0)) return [low];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const first = Math.ceil(low / step - 1e-6);
  const last = Math.floor(high / step + 1e-6);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** Round values for a logarithmic axis: 1, 2, 5 over a short range, powers of ten over a long. */
export function logTicks(low, high) {
  const decades = Math.log10(high / low);
  if (decades < 0.9) return linearTicks(low, high, 5);
  const factors = decades < 2.2 ? [1, 2, 5] : [1];
  const ticks = [];
  const stride = Math.ceil(decades / 6);
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power += stride) {
    ticks.push(...factors.map((factor) => factor * 10 ** power));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}
