// One parameter's effect: the median score at each value, in the band of luck between seeds.

import { GREY } from "../draw/look.js";
import { clamp, linearScale, logScale } from "../draw/scales.js";

/** A function from a score to its height between `top` and `bottom`. No score is the worst. */
export function scoreScale({ low, high, log }, top, bottom) {
  const scale = (log ? logScale : linearScale)([low, high], [bottom, top]);
  const place = (score) => (score === null ? top : scale(clamp(score, low, high)));
  return Object.assign(place, { ticks: scale.ticks });
}

/** It takes the algorithm's colour, and a ring at its best value, only if it is more than luck. */
export function drawStrip(painter, picture, { x, y, color: own }) {
  const color = picture.best === null ? GREY : own;
  const along = (scores) => scores.map((score, i) => [x(picture.places[i]), y(score)]);
  const [low, median, high] = [picture.low, picture.median, picture.high].map(along);
  if (picture.isChoice) {
    const bars = low.map((point, i) => [point, high[i]]);
    painter.lines(bars, { color, alpha: 0.3, width: 7 });
  } else {
    painter.area([...low, ...high.toReversed()], { color, alpha: 0.22 });
    painter.line(median, { color, width: 1.5 });
  }
  painter.marks(median, { color, radius: picture.isChoice ? 3 : 1.7 });
  if (picture.best !== null)
    painter.marks([median[picture.best]], { color, radius: 4, hollow: true, width: 1.5 });
}
