// Stands in for a canvas's context, as far as the player uses one, and writes SVG.

import { svg } from "./dom.js";

const round = (value) => Math.round(value * 100) / 100;
const ANCHORS = { left: "start", center: "middle", right: "end" };

export class SvgContext {
  globalAlpha = 1;
  lineWidth = 1;
  dash = [];
  ruler = document.createElement("canvas").getContext("2d");

  constructor(width, height) {
    const viewBox = `0 0 ${width} ${height}`;
    this.root = this.parent = svg("svg", { width, height, viewBox, "stroke-linejoin": "round" });
  }

  /** Draw in a box's own coordinates, and no further than its edges. */
  within({ x, y, width, height }, draw) {
    this.parent = this.root.appendChild(svg("svg", { x, y, width, height }));
    draw();
    this.parent = this.root;
  }

  setLineDash(dash) {
    this.dash = dash;
  }

  measureText(text) {
    this.ruler.font = this.font;
    return this.ruler.measureText(text);
  }

  beginPath() {
    this.path = "";
  }

  lineTo(x, y) {
    if (Number.isFinite(x + y)) this.path += `${this.path ? "L" : "M"}${round(x)} ${round(y)}`;
  }

  /** The player's arcs are all whole circles. */
  arc(x, y, radius) {
    const r = round(radius);
    this.path += `M${round(x - r)} ${round(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  }

  get filled() {
    return { fill: this.fillStyle, opacity: round(this.globalAlpha) };
  }

  get stroked() {
    const line = { stroke: this.strokeStyle, "stroke-width": round(this.lineWidth) };
    if (this.dash.length) line["stroke-dasharray"] = this.dash.join(" ");
    return { ...this.filled, fill: "none", ...line };
  }

  fill() {
    this.parent.append(svg("path", { d: this.path, ...this.filled }));
  }

  stroke() {
    this.parent.append(svg("path", { d: this.path, ...this.stroked }));
  }

  traceRect(x, y, width, height) {
    this.path = `M${round(x)} ${round(y)}h${round(width)}v${round(height)}h${round(-width)}z`;
  }

  fillRect(...box) {
    this.traceRect(...box);
    this.fill();
  }

  strokeRect(...box) {
    this.traceRect(...box);
    this.stroke();
  }

  write(text, x, y, paint) {
    if (!text) return;
    const [, weight = "400", size, family] = this.font.match(/^(?:(\d+) )?([\d.]+)px (.*)$/);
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
