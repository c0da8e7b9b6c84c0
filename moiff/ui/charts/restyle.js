// A Plotly figure made for the screen, laid out again for one use.

import { mix } from "../draw/look.js";

// Plotly's gaps and legends suit type of this many pixels. So the type keeps that size, and the
// figure gets as many pixels to a point as make it come out right.
export const TYPE = 13;
const PLAIN_LINE = 2;
// In print, a figure keeps about the shape that it has on a laptop.
const PRINTED_HEIGHT = { column: 0.46, columns: 0.56 };
const LEAST_HEIGHT = 130;

/** A deep copy in which all type is the figure's own, and lines are so many times as wide. */
function resized(node, widening, name = "") {
  if (Array.isArray(node)) return node.map((each) => resized(each, widening, name));
  if (node?.constructor !== Object || "bdata" in node) return node;
  const entries = Object.entries(node).map(([key, value]) => [key, resized(value, widening, key)]);
  const copy = Object.fromEntries(entries);
  if (name.endsWith("font")) for (const key of ["size", "family"]) delete copy[key];
  if (name === "line" && typeof copy.width === "number") copy.width *= widening;
  return copy;
}

/** It takes the place of the app's template, whose colours are the theme's. */
function template({ ink, paper }, width) {
  const axis = {
    title: { font: { size: TYPE }, standoff: TYPE / 2 },
    gridcolor: mix(paper, ink, 0.12),
    linecolor: mix(paper, ink, 0.6),
    showline: true,
    zeroline: false,
    automargin: true,
  };
  const traces = [{ line: { width } }];
  return {
    layout: { xaxis: { ...axis, showgrid: false }, yaxis: axis },
    data: { scatter: traces, box: traces },
  };
}

/** The figure for Plotly, and its `width` and `height` in points. */
export function forExport({ data, layout }, { use, look }) {
  const pixels = TYPE / look.size;
  const widening = (look.weight * pixels) / PLAIN_LINE;
  const printed = Math.max(LEAST_HEIGHT, Math.round(layout.height * PRINTED_HEIGHT[use.key]));
  const { width, height = printed } = use;
  const fitted = {
    ...resized({ ...layout, template: null }, widening),
    template: template(look, PLAIN_LINE * widening),
    width: Math.round(width * pixels),
    height: Math.round(height * pixels),
    autosize: false,
    margin: { l: TYPE, r: 1.5 * TYPE, t: TYPE, b: TYPE, pad: 2 },
    font: { family: look.font, size: TYPE, color: look.ink },
    paper_bgcolor: look.paper,
    plot_bgcolor: look.paper,
  };
  return { data: resized(data, widening), layout: fitted, width, height };
}
