// Scales are functions from values to places, with `invert`, `domain` and `ticks`.

import { default as roundValues } from "./vendor/d3-ticks.js";

/** About `wanted` round values from low to high. */
export const linearTicks = roundValues;

/** Round values for a logarithmic axis: 1, 2, 5 over a short range, powers of ten over a long. */
export function logTicks(low, high, wanted = 5) {
  const decades = Math.log10(high / low);
  if (decades < 0.9) return linearTicks(low, high, Math.max(3, wanted - 1));
  const factors = decades * 3 < wanted + 1.6 ? [1, 2, 5] : [1];
  const stride = Math.ceil(decades / (wanted + 1));
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power += stride)
    ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  return ticks.filter((tick) => tick >= low && tick <= high);
}

function scaleThrough(forth, back, ticks) {
  return (domain, [from, to] = [0, 1]) => {
    const [low, high] = domain.map(forth);
    const shareOf = (value) => (high === low ? 0.5 : (forth(value) - low) / (high - low));
    return Object.assign((value) => from + shareOf(value) * (to - from), {
      domain,
      invert: (place) => back(low + ((place - from) / (to - from)) * (high - low)),
      ticks: (wanted = 5) => ticks(...domain, wanted),
    });
  };
}

/** `linearScale([low, high], [from, to])`. A domain of one value goes to the middle. */
export const linearScale = scaleThrough(Number, Number, linearTicks);
export const logScale = scaleThrough(Math.log, Math.exp, logTicks);

export const clamp = (value, low = 0, high = 1) => Math.max(low, Math.min(value, high));

/** The least and the greatest of any number of values. */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

export const indices = (length) => Array.from({ length }, (_, index) => index);

/** The item at the least distance, if any is nearer than `within`. */
export function nearest(items, distanceOf, within = Infinity) {
  let found;
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < within) [found, within] = [item, distance];
  }
  return found;
}
