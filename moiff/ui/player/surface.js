// A canvas that follows its element's size and the screen's density, with a few drawing verbs.

import { element } from "./dom.js";

// For what belongs to no algorithm. Unlike the ink, it stays quiet where many lines overlap.
export const GREY = "#8690a2";
const SOLID = [];

export class Surface {
  width = 0;
  height = 0;
  drawn = [];

  constructor(label, onResize) {
    this.canvas = element("canvas", { role: "img", "aria-label": label });
    this.context = this.canvas.getContext("2d");
    this.root = element("div", { class: "surface" }, this.canvas);
    new ResizeObserver(([{ contentRect }]) => {
      this.width = contentRect.width;
      this.height = contentRect.height;
      onResize();
    }).observe(this.root);
  }

  /** Clear for drawing and return true, unless the picture of these `inputs` is already there. */
  begin(look, inputs) {
    if (this.lent) return true;
    const density = window.devicePixelRatio || 1;
    const setting = [this.width, this.height, density, look];
    const all = [...setting, ...inputs];
    const same = (values) => values.every((value, index) => value === this.drawn[index]);
    if (this.width === 0 || same(all)) return false;
    if (!same(setting)) this.prepare(look, density);
    this.drawn = all;
    this.context.clearRect(0, 0, this.width + 1, this.height + 1);
    return true;
  }

  /** Done only after a change, as setting a font makes the browser work out the page's styles. */
  prepare(look, density) {
    this.look = look;
    // Lines one device pixel wide are drawn many times faster than any others.
    this.hairline = 1 / density;
    this.widths = new Map();
    this.canvas.width = Math.round(this.width * density);
    this.canvas.height = Math.round(this.height * density);
    this.context.scale(density, density);
    this.takeUp(look);
  }

  takeUp(look) {
    this.context.font = `${look.size}px ${look.font}`;
    this.context.textBaseline = "middle";
    this.context.lineJoin = "round";
    this.penNow = {};
  }

  /** Have `draw` paint on another context, such as that of a picture to be saved. */
  lend(context, look, draw) {
    const own = this.context;
    Object.assign(this, { context, lent: true });
    this.takeUp(look);
    draw();
    Object.assign(this, { context: own, lent: false, penNow: {} });
  }

  trace(points) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }

  pen({ color = this.look.ink, alpha = 1, width = 1, dash = SOLID }) {
    const { context, penNow } = this;
    if (color !== penNow.color) context.strokeStyle = context.fillStyle = penNow.color = color;
    if (dash !== penNow.dash) context.setLineDash((penNow.dash = dash));
    context.globalAlpha = alpha;
    context.lineWidth = width;
  }

  line(points, style) {
    this.pen(style);
    this.trace(points);
    this.context.stroke();
  }

  /** A crisp horizontal line. */
  rule(left, right, y, style) {
    const row = Math.round(y) + 0.5;
    this.line(
      [
        [left, row],
        [right, row],
      ],
      style,
    );
  }

  /** A crisp vertical line. */
  post(x, top, bottom, style) {
    const column = Math.round(x) + 0.5;
    this.line(
      [
        [column, top],
        [column, bottom],
      ],
      style,
    );
  }

  area(points, style) {
    this.pen(style);
    this.trace(points);
    this.context.fill();
  }

  box(x, y, width, height, style) {
    this.pen(style);
    this.context.fillRect(x, y, width, height);
  }

  dot(x, y, radius, style) {
    this.pen(style);
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fill();
  }

  /** Write text. A halo keeps it readable on top of lines. */
  text(text, x, y, { align = "center", alpha = 0.72, color, halo = false } = {}) {
    this.context.textAlign = align;
    if (halo) {
      this.pen({ color: this.look.paper, alpha: 0.9, width: 3 });
      this.context.strokeText(text, x, y);
    }
    this.pen({ color, alpha });
    this.context.fillText(text, x, y);
  }

  widthOf(text) {
    if (!this.widths.has(text)) this.widths.set(text, this.context.measureText(text).width);
    return this.widths.get(text);
  }

  /** Text cut to a width. */
  fit(text, width) {
    if (this.widthOf(text) <= width) return text;
    let kept = text.slice(0, 60);
    while (kept.length > 1 && this.widthOf(`${kept}…`) > width) kept = kept.slice(0, -1);
    return `${kept}…`;
  }
}
