// The shapes that tell groups apart without colour.

import { svg } from "../player/dom.js";

const SHAPES = {
  circle: "m-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0",
  square: "m-3.2-3.2h6.4v6.4h-6.4z",
  diamond: "m0-4.6l4.6 4.6l-4.6 4.6l-4.6-4.6z",
  triangle: "m0-4.5l4.3 7.5h-8.6z",
  cross: "m-3-3l6 6m0-6l-6 6",
};

/** All of a group's points as one path. */
export function marks({ shape, color, faint }, points) {
  const d = points.map(([x, y]) => `M${x} ${y}${SHAPES[shape]}`).join("");
  const paint =
    shape === "cross" ? { stroke: color, "stroke-width": 1.5, fill: "none" } : { fill: color };
  return svg("path", { d, opacity: faint ? 0.65 : 0.95, ...paint });
}

export function lines(polylines, attributes) {
  const d = polylines.map((points) => `M${points.map(([x, y]) => `${x} ${y}`).join("L")}`).join("");
  return svg("path", { d, fill: "none", ...attributes });
}

export function label([x, y], text, kind = "") {
  return svg("text", { x, y, class: kind }, text);
}

/** Labels to the right of [x, y, text], moved up as far as it takes to keep them apart. */
export function labelsApart(wanted) {
  const placed = [];
  for (const [x, y, text] of wanted.toSorted((a, b) => b[1] - a[1])) {
    const near = placed.filter((other) => Math.abs(other.x - x) < 75);
    placed.push({ x, y: Math.min(y + 4, ...near.map((other) => other.y - 14)), text });
  }
  return placed.map(({ x, y, text }) => label([x + 6, y], text, "start"));
}
