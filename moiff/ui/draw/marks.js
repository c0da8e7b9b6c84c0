// The shapes that tell groups apart without colour.

import { indices } from "./scales.js";

/** The corners of a regular polygon around the origin, the first one straight up. */
export function polygon(sides, radius = 1, turn = 0) {
  return indices(sides).map((corner) => {
    const angle = (2 * Math.PI * corner) / sides + turn;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

const star = (points, outer, inner, turn) =>
  polygon(2 * points, 1, turn).map((corner, at) => corner.map((v) => v * (at % 2 ? inner : outer)));

// Outlines that look about as large as a circle of radius 1.
const OUTLINES = {
  circle: null,
  square: polygon(4, 1.27, Math.PI / 4),
  diamond: polygon(4, 1.3),
  triangle: polygon(3, 1.4),
  cross: star(4, 1.4, 0.36, Math.PI / 4),
  plus: star(4, 1.4, 0.36, 0),
  star: star(5, 1.5, 0.65, 0),
};
export const SHAPES = Object.keys(OUTLINES);

/** Add a mark to the path that a canvas's context, or an SvgContext, is building. */
export function traceMark(context, shape, [x, y], radius) {
  const outline = OUTLINES[shape];
  const [firstX, firstY] = outline?.[0] ?? [1, 0];
  context.moveTo(x + radius * firstX, y + radius * firstY);
  if (!outline) context.arc(x, y, radius, 0, 2 * Math.PI);
  else for (const [dx, dy] of outline.slice(1)) context.lineTo(x + radius * dx, y + radius * dy);
  context.closePath();
}
