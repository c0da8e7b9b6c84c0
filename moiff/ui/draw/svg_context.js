// Stands in for a canvas's context, as far as a Painter uses one, and writes SVG.

import { svg } from "./dom.js";
import { traceMark } from "./marks.js";

const round = (value) => Math.round(value * 100) / 100;
const ANCHORS = { left: "start", center: "middle", right: "end" };
let measurer;

/** The part of a context that builds a path, as the `d` of an SVG path. */
class PathText {
  path = "";

  beginPath() {
    this.path = "";
  }

  moveTo(x, y) {
    this.path += `M${round(x)} ${round(y)}`;
  }

  lineTo(x, y) {
    if (Number.isFinite(x + y)) this.path += `${this.path ? "L" : "M"}${round(x)} ${round(y)}`;
  }

  closePath() {
    this.path += "z";
  }

  /** A Painter's arcs are all whole circles, begun on the right. */
  arc(x, y, radius) {
    const r = round(radius);
    this.path += `a${r} ${r} 0 1 0 ${-2 * r} 0a${r} ${r} 0 1 0 ${2 * r} 0`;
  }
}

/** Marks at these points as the `d` of one path, for SVG that is written by hand. */
export function marksPath(shape, points, radius) {
  const text = new PathText();
  for (const point of points) traceMark(text, shape, point, radius);
  return text.path;
}

export class SvgContext extends PathText {
  globalAlpha = 1;
  lineWidth = 1;
  dash = [];

  /** It appends to `parent`, an SVG element. */
  constructor(parent) {
    super();
    this.parent = parent;
  }

  /** Put what `draw` draws into an element of its own. */
  inside(tag, attributes, draw) {
    const outer = this.parent;
    this.parent = outer.appendChild(svg(tag, attributes));
    draw();
    this.parent = outer;
  }

  setLineDash(dash) {
    this.dash = dash;
  }

  measureText(text) {
    measurer ??= document.createElement("canvas").getContext("2d");
    measurer.font = this.font;
    return measurer.measureText(text);
  }

  get filled() {
    return { fill: this.fillStyle, opacity: round(this.globalAlpha) };
  }

  get stroked() {
    const line = { stroke: this.strokeStyle, "stroke-width": round(this.lineWidth) };
    if (this.dash.length) line["stroke-dasharray"] = this.dash.join(" ");
    return { ...this.filled, fill: "none", "stroke-linejoin": "round", ...line };
  }

  fill() {
    if (this.path) this.parent.append(svg("path", { d: this.path, ...this.filled }));
  }

  stroke() {
    if (this.path) this.parent.append(svg("path", { d: this.path, ...this.stroked }));
  }

  fillRect(x, y, width, height) {
    this.path = `M${round(x)} ${round(y)}h${round(width)}v${round(height)}h${round(-width)}z`;
    this.fill();
  }

  write(text, x, y, paint) {
    if (!text) return;
    const [, weight, size, family] = this.font.match(/^(\d+) ([\d.]+)px (.*)$/);
    const font = { "font-weight": weight, "font-size": size, "font-family": family };
    // Slide programs ignore a baseline's name, so the text is moved down by hand.
    const place = { x: round(x), y: round(y + 0.34 * size) };
    const anchor = { "text-anchor": ANCHORS[this.textAlign] };
    this.parent.append(svg("text", { ...place, ...anchor, ...font, ...paint }, text));
  }

  fillText(text, x, y) {
    this.write(text, x, y, this.filled);
  }

  strokeText(text, x, y) {
    this.write(text, x, y, this.stroked);
  }
}
