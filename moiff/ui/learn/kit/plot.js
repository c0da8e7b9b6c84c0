// A rectangle of a figure, with marks in its own coordinates.

import { svg } from "../../draw/dom.js";
import { short } from "./words.js";

const SHAPES = {
  circle: (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  square: (r) => `m${-0.9 * r} ${-0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`,
  diamond: (r) =>
    `m0 ${-1.3 * r}l${1.3 * r} ${1.3 * r} ${-1.3 * r} ${1.3 * r} ${-1.3 * r} ${-1.3 * r}z`,
  triangle: (r) => `m0 ${-1.3 * r}l${1.2 * r} ${2.1 * r}h${-2.4 * r}z`,
  cross: (r) => `m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
};
// Marks on the edge are drawn whole.
const OVERHANG = 10;

function stroked({ hue = "grey", width = 1.5, dash = "none", opacity = 1 }) {
  return `fill: none; stroke: var(--${hue}); stroke-width: ${width}; stroke-dasharray: ${dash};
    stroke-opacity: ${opacity}`;
}

function filled({ hue = "grey", opacity = 1 }) {
  return `fill: var(--${hue}); fill-opacity: ${opacity}`;
}

function marker({ size = 5, shape = "circle", hollow = shape === "cross", ...style }) {
  return { outline: SHAPES[shape](size), style: hollow ? stroked(style) : filled(style) };
}

/** Round values between two ends, at most about five. */
function ticks([low, high]) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= 5.5);
  const found = [];
  for (let i = Math.ceil(low / step); i * step <= high + 1e-9; i++) found.push(i * step);
  return found;
}

/** Axes for values that are drawn as their logarithms. */
export function logAxis(values) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  const yTicks = ticks([low, high]).filter(Number.isInteger);
  return { y: [low, high], yTicks, yFormat: (power) => short(10 ** power) };
}

export class Plot {
  constructor(figure, box, axes, id) {
    this.figure = figure;
    [this.left, this.top, this.width, this.height] = box;
    this.axes = { x: [0, 1], y: [0, 1] };
    this.frame = svg("g", { class: "frame" });
    this.backdrop = svg("g", { class: "backdrop" });
    this.marks = svg("g", { "clip-path": `url(#${id})` });
    this.labels = svg("g");
    const opening = svg("rect", {
      x: this.left - OVERHANG,
      y: this.top - OVERHANG,
      width: this.width + 2 * OVERHANG,
      height: this.height + 2 * OVERHANG,
    });
    this.root = svg("g", {}, svg("clipPath", { id }, opening));
    this.root.append(this.frame, this.backdrop, this.marks, this.labels);
    figure.canvas.append(this.root);
    this.setAxes(axes);
  }

  /** Any of: x, y (ranges), xTicks, yTicks, yFormat, title, hue, xTitle, yTitle, bare. */
  setAxes(changes) {
    const axes = Object.assign(this.axes, changes);
    const { left, top, width, height } = this;
    this.frame.replaceChildren();
    const write = (text, x, y, attributes) =>
      text &&
      this.frame.append(svg("text", { x, y, "text-anchor": "middle", ...attributes }, text));
    const style = `--hue: var(--${axes.hue ?? "ink"})`;
    write(axes.title, left, top - 14, { class: "title", "text-anchor": "start", style });
    if (axes.bare) return;
    this.frame.append(svg("path", { d: `M${left} ${top}v${height}h${width}` }));
    for (const x of axes.xTicks ?? ticks(axes.x)) {
      write(short(x), this.toCanvas([x, 0])[0], top + height + 19);
    }
    for (const y of axes.yTicks ?? ticks(axes.y)) {
      const text = (axes.yFormat ?? short)(y);
      write(text, left - 7, this.toCanvas([0, y])[1] + 5, { "text-anchor": "end" });
    }
    write(axes.xTitle, left + width / 2, top + height + 39);
    const across = left - (axes.yFormat ? 58 : 38);
    write(axes.yTitle, 0, 0, { transform: `translate(${across} ${top + height / 2}) rotate(-90)` });
  }

  toCanvas([x, y]) {
    const [[x0, x1], [y0, y1]] = [this.axes.x, this.axes.y];
    const across = this.left + (this.width * (x - x0)) / (x1 - x0);
    return [across, this.top + (this.height * (y1 - y)) / (y1 - y0)];
  }

  /** The point of the plot nearest to this one of the canvas. */
  fromCanvas([across, down]) {
    const [[x0, x1], [y0, y1]] = [this.axes.x, this.axes.y];
    const share = (offset, length) => Math.min(1, Math.max(0, offset / length));
    const x = x0 + (x1 - x0) * share(across - this.left, this.width);
    return [x, y1 - (y1 - y0) * share(down - this.top, this.height)];
  }

  clear() {
    this.marks.replaceChildren();
    this.labels.replaceChildren();
  }

  /** Keep what `draw` draws under the other marks, until this is called again. */
  setBackdrop(draw) {
    draw();
    this.backdrop.replaceChildren(...this.marks.children);
  }

  lines(lines, style = {}) {
    this.#add(lines.map((points) => this.#path(points)).join(""), stroked(style));
  }

  line(points, style) {
    this.lines([points], style);
  }

  /** Lines from the origin to the edge of the plot. Returns where they end. */
  rays(vectors, style) {
    const reach = ([x, y]) => Math.min(this.axes.x[1] / x, this.axes.y[1] / y);
    const ends = vectors.map((vector) => vector.map((value) => value * reach(vector)));
    this.lines(
      ends.map((end) => [[0, 0], end]),
      style,
    );
    return ends;
  }

  areas(polygons, style = {}) {
    this.#add(polygons.map((points) => `${this.#path(points)}z`).join(""), filled(style));
  }

  box([x0, y0], [x1, y1], style) {
    this.areas(
      [
        [
          [x0, y0],
          [x1, y0],
          [x1, y1],
          [x0, y1],
        ],
      ],
      style,
    );
  }

  dots(points, look = {}) {
    const { outline, style } = marker(look);
    this.#add(points.map((point) => this.#path([point]) + outline).join(""), style);
  }

  /** Text has an outline in the page's colour, unless it is `flat`. */
  label(point, text, { hue = "muted", anchor = "middle", dx = 0, dy = 0, bold, flat } = {}) {
    const [x, y] = this.toCanvas(point);
    const style = `--hue: var(--${hue}); font-weight: ${bold ? 600 : 400}`;
    const look = { "text-anchor": anchor, class: flat ? "flat" : "", style };
    this.labels.append(svg("text", { x: x + dx, y: y + dy + 5, ...look }, text));
  }

  /** A row of [text, style of dots] that starts so far under the plot. */
  legend(entries, below = 60) {
    let x = this.left;
    const y = this.top + this.height + below;
    for (const [text, look] of entries) {
      const { outline, style } = marker(look);
      this.labels.append(svg("path", { d: `M${x + 6} ${y}${outline}`, style }));
      const hue = `--hue: var(--${look.hue ?? "grey"})`;
      this.labels.append(svg("text", { x: x + 20, y: y + 5, style: hue }, text));
      x += 36 + 7 * text.length;
    }
  }

  #path(points) {
    const pairs = points.map((point) => this.toCanvas(point).map((v) => Math.round(10 * v) / 10));
    return pairs.length ? `M${pairs.join("L")}` : "";
  }

  #add(d, style) {
    this.marks.append(svg("path", { d, style }));
  }
}
