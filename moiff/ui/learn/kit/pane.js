// One picture of a figure: the drawing kit's painter, in the picture's own coordinates.
// A style is the painter's, with a `hue` by name in the place of its colour.

import { drawAxes } from "../../draw/axes.js";
import { element, setText, svg } from "../../draw/dom.js";
import { mix } from "../../draw/look.js";
import { Painter } from "../../draw/painter.js";
import { clamp, linearScale, logScale } from "../../draw/scales.js";
import { SvgSurface } from "../../draw/surface.js";
import { marksPath, SvgContext } from "../../draw/svg_context.js";

export const DASHED = [5, 4];
const OVERHANG = 8;

/** For the first drawing, which words the caption before the pane has a size. */
const painterOffPage = (look) =>
  new Painter(new SvgContext(svg("svg")), { width: 300, height: 300, look });

export class Pane {
  #painter = null;
  #key = "";

  /** `axes` is as in `setAxes`, and may add `square`, and `bare` for a picture without any. */
  constructor(figure, axes) {
    this.figure = figure;
    this.surface = new SvgSurface(axes.title ?? "The figure", () => figure.redraw());
    this.heading = element("h2");
    this.key = element("p", { class: "key" });
    const shape = axes.square ? "pane square" : "pane";
    this.root = element("div", { class: shape }, this.heading, this.surface.root, this.key);
    this.axes = { x: [0, 1], y: [0, 1] };
    this.setAxes(axes);
  }

  /** Any of title, hue, the ranges x and y, log, and what `drawAxes` takes. Marks come after. */
  setAxes(changes) {
    const { title = "", hue = "ink" } = Object.assign(this.axes, changes);
    setText(this.heading, title);
    this.heading.style.setProperty("--hue", `var(--${hue})`);
  }

  clear() {
    this.#painter = null;
  }

  get painter() {
    return this.#painter ?? this.open();
  }

  /** The first mark after `clear` does this: it lays the pane out, and draws its axes. */
  open() {
    if (this.#painter) return this.#painter;
    const { look } = this.figure;
    const painter = (this.#painter = this.surface.begin(look) ?? painterOffPage(look));
    const { x, y, log, bare, xTitle = "", yTitle = "" } = this.axes;
    const box = (this.box = this.#boxIn(painter));
    this.x = linearScale(x, [box.left, box.right]);
    this.y = (log ? logScale : linearScale)(y, [box.bottom, box.top]);
    if (bare) return painter;
    drawAxes(painter, { ...this.axes, box, x: this.x, y: this.y, xTitle: "", yTitle: "" });
    painter.text(yTitle, 2, box.top - look.size, { align: "left" });
    painter.text(xTitle, (box.left + box.right) / 2, box.bottom + 2.2 * look.size);
    return painter;
  }

  #boxIn({ width, height, look: { size } }) {
    const { bare, square, xTitle, yTitle, log, margin = 1 } = this.axes;
    const left = size * (bare ? margin : log ? 3.2 : 2.6);
    const top = size * Math.max(margin, yTitle ? 1.7 : 0);
    const across = width - left - size * margin;
    const down = height - top - size * (bare ? margin : xTitle ? 2.9 : 1.9);
    if (!square) return { left, top, right: left + across, bottom: top + down };
    const side = Math.max(1, Math.min(across, down));
    const shift = bare ? (across - side) / 2 : 0;
    return { left: left + shift, top, right: left + shift + side, bottom: top + side };
  }

  toPixels([x, y]) {
    this.open();
    return [this.x(x), this.y(y)];
  }

  /** The point of the pane nearest to these pixels. */
  fromPixels({ x, y }) {
    const { left, right, top, bottom } = this.box;
    return [this.x.invert(clamp(x, left, right)), this.y.invert(clamp(y, top, bottom))];
  }

  styled({ hue = "grey", ...style } = {}) {
    return { width: 1.5, ...style, color: this.figure.colorOf(hue) };
  }

  lines(lines, style) {
    this.painter.lines(this.#paths(lines), this.styled(style));
  }

  line(points, style) {
    this.lines([points], style);
  }

  segment(from, to, style) {
    this.line([from, to], style);
  }

  /** Where the ray along a vector leaves the pane. */
  endOf(vector, from = [0, 0]) {
    const room = [this.axes.x[1] - from[0], this.axes.y[1] - from[1]];
    const reach = Math.min(room[0] / vector[0], room[1] / vector[1]);
    return vector.map((value, m) => from[m] + value * reach);
  }

  /** A ray, with a `label` beyond its end if the pane has a margin for it. */
  ray(vector, { from = [0, 0], label, ...style } = {}) {
    const end = this.endOf(vector, from);
    this.segment(from, end, style);
    if (label === undefined) return;
    const beyond = end[1] > 0.999 * this.axes.y[1] ? { dy: -0.9 } : { dx: 0.4, align: "left" };
    this.label(end, label, { hue: style.hue, bold: style.width > 2, ...beyond });
  }

  areas(polygons, style) {
    this.painter.areas(this.#paths(polygons), this.styled(style));
  }

  /** Filled rectangles, each by two opposite corners. */
  boxes(boxes, style) {
    const outline = ([from, to]) => [from, [to[0], from[1]], to, [from[0], to[1]]];
    this.areas(boxes.map(outline), style);
  }

  shade(from, to, style) {
    this.boxes([[from, to]], style);
  }

  /** Returns how many lie beyond the axes, and are left out. */
  dots(points, style) {
    const { painter, box } = this;
    const within = (value, low, high) => value > low - OVERHANG && value < high + OVERHANG;
    const shown = this.#paths([points])[0].filter(
      ([x, y]) => within(x, box.left, box.right) && within(y, box.top, box.bottom),
    );
    painter.marks(shown, this.styled({ radius: 5, ...style }));
    return points.length - shown.length;
  }

  /** `dx` and `dy` are in heights of the type. */
  label(point, text, { hue = "muted", dx = 0, dy = 0, ...style } = {}) {
    const [x, y] = this.toPixels(point);
    const { size, ink } = this.figure.look;
    // A little ink makes every hue readable as text.
    const color = mix(this.figure.colorOf(hue), ink, 0.26);
    const look = { color, alpha: 1, halo: true, inside: true, ...style };
    this.painter.text(String(text), x + dx * size, y + dy * size, look);
  }

  /** The key under the picture: each text with the style of its dots. */
  legend(entries) {
    if (this.#key === JSON.stringify(entries)) return;
    this.#key = JSON.stringify(entries);
    const item = ([text, { hue = "grey", shape = "circle", hollow, alpha = 1 }]) => {
      const paint = `${hollow ? "fill: none; stroke" : "fill"}: var(--${hue}); opacity: ${alpha}`;
      const mark = svg("path", { d: marksPath(shape, [[8, 8]], 5), style: paint });
      return element("span", {}, svg("svg", { viewBox: "0 0 16 16" }, mark), text);
    };
    this.key.replaceChildren(...Object.entries(entries).map(item));
  }

  #paths(paths) {
    return paths.map((points) => points.map((point) => this.toPixels(point)));
  }
}
