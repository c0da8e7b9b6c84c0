// The drawing verbs, the same on a canvas and in SVG. Points are [x, y], and a style is any of
// { color, alpha, width, dash }.

import { traceMark } from "./marks.js";
import { clamp } from "./scales.js";

const SOLID = [];

export class Painter {
  /** `context` is a canvas's or an SvgContext. */
  constructor(context, { width, height, look, density = 1, widths = new Map() }) {
    Object.assign(this, { context, width, height, look, density, widths });
    // Lines one device pixel wide are drawn many times faster than any others.
    this.hairline = look.hairline ?? 1 / density;
    this.forgetPen();
  }

  forgetPen() {
    this.now = {};
    Object.assign(this.context, { textBaseline: "middle", lineJoin: "round" });
  }

  /** Call `draw(painter)` with a painter that has a box of this one to itself. */
  within({ x, y, width, height }, draw) {
    const { context } = this;
    const paint = () => draw(new Painter(context, { ...this, width, height }));
    if (context.inside) context.inside("g", { transform: `translate(${x} ${y})` }, paint);
    else {
      context.translate(x, y);
      paint();
      context.translate(-x, -y);
    }
    this.forgetPen();
  }

  pen({ color = this.look.ink, alpha = 1, width = 1, dash = SOLID } = {}) {
    const { context, now } = this;
    const weight = this.look.weight ?? 1;
    if (color !== now.color) context.strokeStyle = context.fillStyle = now.color = color;
    if (dash !== now.dash) context.setLineDash((now.dash = dash).map((part) => part * weight));
    context.globalAlpha = alpha;
    context.lineWidth = width * weight;
  }

  trace(paths, closed) {
    const { context } = this;
    context.beginPath();
    for (const points of paths) {
      points.forEach(([x, y], at) => (at ? context.lineTo(x, y) : context.moveTo(x, y)));
      if (closed) context.closePath();
    }
  }

  /** Many lines in one stroke. With `closed`, they are outlines. */
  lines(paths, style = {}) {
    this.pen(style);
    this.trace(paths, style.closed);
    this.context.stroke();
  }

  line(points, style) {
    this.lines([points], style);
  }

  segment(x1, y1, x2, y2, style) {
    this.line([Array.of(x1, y1), Array.of(x2, y2)], style);
  }

  /** A crisp horizontal line. */
  rule(left, right, y, style) {
    this.segment(left, Math.round(y) + 0.5, right, Math.round(y) + 0.5, style);
  }

  /** A crisp vertical line. */
  post(x, top, bottom, style) {
    this.segment(Math.round(x) + 0.5, top, Math.round(x) + 0.5, bottom, style);
  }

  areas(polygons, style) {
    this.pen(style);
    this.trace(polygons, true);
    this.context.fill();
  }

  area(points, style) {
    this.areas([points], style);
  }

  box(x, y, width, height, style) {
    this.pen(style);
    this.context.fillRect(x, y, width, height);
  }

  frame(x, y, width, height, style) {
    const [xs, ys] = [Array.of(x, x + width, x + width, x), Array.of(y, y, y + height, y + height)];
    const corners = xs.map((across, at) => [across, ys[at]]);
    this.line(corners, { ...style, closed: true });
  }

  /** The style may add `shape` (see marks.js), `radius` and `hollow`. */
  marks(points, { shape = "circle", radius = 3.4, hollow = false, ...style } = {}) {
    this.pen(style);
    this.context.beginPath();
    for (const point of points) traceMark(this.context, shape, point, radius);
    if (hollow) this.context.stroke();
    else this.context.fill();
  }

  dot(x, y, radius, style) {
    this.marks([[x, y]], { ...style, radius });
  }

  /** Only after a change, as setting a font makes the browser work out the page's styles. */
  setType(bold) {
    if (bold === this.now.bold) return;
    this.now.bold = bold;
    this.context.font = `${bold ? 600 : 400} ${this.look.size}px ${this.look.font}`;
  }

  /** Write text. A `halo` keeps it readable on top of lines, and `inside` within the edges. */
  text(text, x, y, { align = "center", alpha = 0.75, color, halo, bold = false, inside } = {}) {
    if (inside) {
      const width = this.widthOf(text, bold);
      const before = { left: 0, center: width / 2, right: width }[align];
      x = clamp(x, before + 2, this.width - (width - before) - 2);
    }
    this.setType(bold);
    this.context.textAlign = align;
    if (halo) {
      this.pen({ color: this.look.paper, alpha: 0.9 });
      this.context.lineWidth = this.look.size / 4;
      this.context.strokeText(text, x, y);
    }
    this.pen({ color, alpha });
    this.context.fillText(text, x, y);
  }

  widthOf(text, bold = false) {
    const key = bold ? `\n${text}` : text;
    if (!this.widths.has(key)) {
      this.setType(bold);
      this.widths.set(key, this.context.measureText(text).width);
    }
    return this.widths.get(key);
  }

  /** Text cut to a width. A number at its end stays, as that is what tells "part 1" from "part 2". */
  fit(text, width) {
    if (this.widthOf(text) <= width) return text;
    const end = `…${text.match(/(?<![\d.])\d{1,3}$/)?.[0] ?? ""}`;
    let kept = text.slice(0, Math.min(60, text.length - end.length));
    while (kept.length > 1 && this.widthOf(kept + end) > width) kept = kept.slice(0, -1);
    return kept + end;
  }

  /** Text broken into lines of at most this width. */
  wrap(text, width) {
    const lines = [];
    for (const word of text.split(" ").filter(Boolean)) {
      const joined = lines.length && `${lines.at(-1)} ${word}`;
      if (joined && this.widthOf(joined) <= width) lines[lines.length - 1] = joined;
      else lines.push(this.fit(word, width));
    }
    return lines;
  }
}
