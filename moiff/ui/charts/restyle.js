// A Plotly figure made for the screen, laid out again for one use. A pixel becomes a point.

import { mix } from "../draw/look.js";

// What the figures are designed with on screen.
const SCREEN = { type: 13, line: 2 };
// In print, a figure keeps about the shape that it has on a laptop.
const PRINTED_HEIGHT = { column: 0.46, columns: 0.56 };
const LEAST_HEIGHT = 130;
const THINNEST_LINE = 0.35;

function scaled(value, factor, least = 0) {
  if (Array.isArray(value)) return value.map((each) => scaled(each, factor, least));
  return typeof value === "number" && value > 0 ? Math.max(least, value * factor) : value;
}

/** A deep copy in which all type follows the figure's font, and lines and markers fit it. */
function resized(node, look, name = "") {
  if (Array.isArray(node)) return node.map((each) => resized(each, look, name));
  if (node?.constructor !== Object || "bdata" in node) return node;
  const entries = Object.entries(node).map(([key, value]) => [key, resized(value, look, key)]);
  const copy = Object.fromEntries(entries);
  if (name.endsWith("font")) Object.assign(copy, { size: look.size, family: look.font });
  if (name === "line") copy.width = scaled(copy.width, look.weight / SCREEN.line, THINNEST_LINE);
  if (name === "marker") copy.size = scaled(copy.size ?? 6, (0.9 * look.size) / SCREEN.type);
  return copy;
}

function axisLook({ ink, paper, size, weight }) {
  const rule = mix(paper, ink, 0.6);
  return {
    title: { font: { size }, standoff: size / 2 },
    tickfont: { size },
    gridcolor: mix(paper, ink, 0.12),
    gridwidth: weight / 2,
    linecolor: rule,
    linewidth: weight / 2,
    showline: true,
    zeroline: false,
    automargin: true,
  };
}

/** It takes the place of the app's template, whose colours are the theme's. */
function template(look) {
  const axis = axisLook(look);
  const depth = { ...axis, showbackground: false, gridwidth: 1 };
  const line = { width: look.weight };
  return {
    layout: {
      xaxis: { ...axis, showgrid: false },
      yaxis: axis,
      scene: { xaxis: depth, yaxis: depth, zaxis: depth },
    },
    data: { scatter: [{ line }], box: [{ line }] },
  };
}

export function forExport({ data, layout }, { use, look }) {
  const fitted = resized({ ...layout, template: null }, look);
  const edge = look.size * 0.8;
  const height = Math.max(LEAST_HEIGHT, Math.round(layout.height * PRINTED_HEIGHT[use.key]));
  return {
    data: resized(data, look),
    layout: {
      ...fitted,
      template: template(look),
      width: use.width,
      height: use.height ?? height,
      autosize: false,
      margin: { l: edge, r: 2 * edge, t: edge, b: edge, pad: look.weight },
      font: { family: look.font, size: look.size, color: look.ink },
      paper_bgcolor: look.paper,
      plot_bgcolor: look.paper,
    },
  };
}
