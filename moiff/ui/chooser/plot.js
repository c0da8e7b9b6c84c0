// The set as parallel coordinates. A drag along an axis sets limits, and a click picks a line.

import { element, onDrag, pointIn, svg } from "../draw/dom.js";
import { GREY } from "../draw/look.js";
import { ParallelAxes } from "../draw/parallel.js";
import { clamp, linearScale } from "../draw/scales.js";
import { CanvasSurface, SvgSurface } from "../draw/surface.js";

const KNEE_DASH = [7, 4];

export class Plot {
  /** `page` hears of `limit()`, `settle()`, `pick(row)` and `hover(row)`, and has the `look`. */
  constructor(choice, { names, color }, page) {
    Object.assign(this, { choice, color, page, names: names.slice(0, choice.ranges.length) });
    // The many lines change only with the limits. Words and marked lines lie over them.
    this.lines = new CanvasSurface("A line for each solution", () => this.draw());
    this.marks = new SvgSurface("The final set", () => this.draw());
    this.root = element("div", { class: "plot" }, this.lines.root, this.marks.root);
    const { node } = this.marks;
    onDrag(
      node,
      (start) => this.beginLimit(start),
      (point, moved) => this.release(point, moved),
    );
    node.addEventListener("pointermove", (move) => this.point(pointIn(node, move), move.buttons));
    node.addEventListener("pointerleave", () => page.hover(undefined));
  }

  /** Close axes leave room between them to click a line. */
  axisAt(place) {
    return this.axes.axisAt(place, Math.min(14, this.axes.gap / 5));
  }

  point(place, isPressed) {
    if (!this.axes || isPressed) return;
    const isOnAxis = this.axisAt(place) !== undefined;
    const row = isOnAxis ? undefined : this.axes.rowAt(place, this.choice.rows);
    this.root.style.cursor = isOnAxis ? "ns-resize" : row === undefined ? "" : "pointer";
    this.page.hover(row);
  }

  beginLimit(start) {
    const { axes, choice } = this;
    const axis = axes.axisAt(start, Infinity);
    const limits = choice.limitsOn(axis);
    // As far as they are drawn, so that a range with an open end can be carried too.
    if (choice.limits.ranges.has(axis))
      choice.limits.set(axis, ...limits.map((limit) => clamp(limit, ...choice.ranges[axis])));
    const move = axes.beginBrush(start, choice.limits, axis);
    choice.setLimits(axis, ...limits);
    return (point) => {
      move(point);
      choice.roundLimits(axis);
      this.page.limit();
    };
  }

  release(point, moved) {
    const axis = this.axisAt(point);
    if (!moved && axis === undefined) this.page.pick(this.axes.rowAt(point, this.choice.rows));
    else if (!moved) this.choice.setLimits(axis, -Infinity, Infinity);
    this.page.settle();
  }

  draw() {
    const { choice, color } = this;
    const { look, hovered } = this.page;
    const painter = look && this.marks.begin(look);
    if (!painter) return;
    const below = this.lines.begin(look, [choice.rows]);
    if (below) this.drawLines(below);
    if (!this.axes) return;
    const { axes } = this;
    const mark = (row, style) => row === undefined || axes.highlight(painter, [row], style);
    mark(hovered, { color });
    mark(choice.knee.row, { dash: KNEE_DASH });
    if (choice.selected !== choice.knee.row) mark(choice.selected, { width: 3 });
    if (choice.selected !== undefined) painter.marks(axes.path(choice.values[choice.selected]));
    this.names.forEach((name, axis) => this.drawAxis(painter, name, axis));
    axes.drawBrushes(painter, choice.limits);
    const highs = choice.ranges.map(([, high]) => high);
    const lows = choice.ranges.map(([low, high]) => (Math.abs(low) < 1e-4 * high ? 0 : low));
    axes.drawEnds(painter, lows, highs, axes.gap > 60 ? 4 : 2);
  }

  drawLines(painter) {
    const { choice, names } = this;
    const { width, height, look } = painter;
    const margin = clamp(width / (2 * names.length), 16, 70);
    const box = { left: margin, right: width - margin, top: look.size * 4.6, bottom: height - 20 };
    this.axes = new ParallelAxes({ names, box, scales: choice.ranges.map((r) => linearScale(r)) });
    this.axes.measure(choice.all.length, (row, axis) => choice.values[row][axis]);
    const alpha = clamp(6 / Math.sqrt(choice.rows.length), 0.25, 0.9);
    if (choice.rows.length < choice.all.length)
      this.axes.drawRows(painter, choice.all, { color: GREY, alpha: 0.16 });
    this.axes.drawRows(painter, choice.rows, { color: this.color, alpha });
  }

  drawAxis(painter, name, axis) {
    const { gap, top, bottom, left } = this.axes;
    const [x, { size }] = [this.axes.x(axis), painter.look];
    const arrow = this.choice.maximize[axis] ? "↑" : "↓";
    const room = Math.min(gap * 0.85, left + gap * 0.4);
    painter.text(painter.fit(name, room), x, size * 0.8, { bold: true, alpha: 1, inside: true });
    painter.text(gap > size * 5 ? `${arrow} better` : arrow, x, size * 2.1);
    const line = svg("line", { x1: x, x2: x, y1: top, y2: bottom });
    this.marks.node.append(svg("g", { "data-axis": axis }, svg("title", {}, name), line));
  }
}
