// Parallel coordinates: an upright axis for each name, and a line for each row of values.

import { short } from "./numbers.js";
import { clamp, indices, nearest } from "./scales.js";

const GRAB_PIXELS = 14;
const HOVER_PIXELS = 8;

export class ParallelAxes {
  /**
   * `box` is { left, right, top, bottom }. `scales[axis]` takes a value to its height, from 0 to
   * 1, and has `invert`. `order` lists the axes from left to right.
   */
  constructor({ names, box, scales, order = indices(names.length) }) {
    Object.assign(this, { names, scales, order }, box);
    this.gap = (this.right - this.left) / Math.max(1, names.length - 1);
    this.xs = [];
    order.forEach((axis, slot) => (this.xs[axis] = this.left + slot * this.gap));
  }

  x(axis) {
    return this.xs[axis];
  }

  yOfPlace(place) {
    return this.bottom - place * (this.bottom - this.top);
  }

  y(value, axis) {
    return this.yOfPlace(this.scales[axis](value));
  }

  valueAt(y, axis) {
    return this.scales[axis].invert((this.bottom - y) / (this.bottom - this.top));
  }

  /** The points of one line, for a Painter. */
  path(values) {
    return this.order.map((axis) => [this.xs[axis], this.y(values[axis], axis)]);
  }

  /** Take in the rows that `drawRows` and `rowAt` speak of. */
  measure(nRows, valueOf) {
    this.heights = new Float32Array(nRows * this.order.length);
    let at = 0;
    for (let row = 0; row < nRows; row++)
      for (const axis of this.order) this.heights[at++] = this.y(valueOf(row, axis), axis);
  }

  /** A stroke for each, so that crowded places come out darker. */
  drawRows(painter, rows, style) {
    const { context } = painter;
    const { heights, left, gap } = this;
    const slots = this.order.length;
    painter.pen({ width: painter.hairline, ...style });
    for (const row of rows) {
      context.beginPath();
      for (let slot = 0; slot < slots; slot++)
        context.lineTo(left + slot * gap, heights[row * slots + slot]);
      if (slots === 1) context.lineTo(this.right, heights[row]);
      context.stroke();
    }
  }

  /** Bring rows to the front, edged with the paper's colour. */
  highlight(painter, rows, style) {
    this.drawRows(painter, rows, { color: painter.look.paper, width: 4 });
    this.drawRows(painter, rows, { width: 2, ...style });
  }

  /** The axes, and their names at height `y`. */
  drawAxes(painter, y = this.bottom + painter.look.size * 1.3) {
    const { names, gap } = this;
    const widest = Math.max(...names.map((name) => painter.widthOf(name)));
    // Short names such as x17 are thinned out; long ones are cut, as each must be told apart.
    const numbered = widest < painter.look.size * 2.5;
    const every = numbered ? Math.ceil((widest + 2) / gap) : 1;
    const stride = Math.ceil(4 / gap);
    this.order.forEach((axis, slot) => {
      if (slot % stride === 0) painter.post(this.xs[axis], this.top, this.bottom, { alpha: 0.2 });
      if (slot % every !== 0) return;
      const label = numbered ? names[axis] : painter.fit(names[axis], gap * 0.8);
      painter.text(label, this.xs[axis], y, { inside: true });
    });
  }

  /** A faint line across all axes, with a label on the left. */
  drawTick(painter, label, y) {
    painter.rule(this.left, this.right, y, { alpha: 0.08 });
    painter.text(label, this.left - painter.look.size / 2, y, { align: "right" });
  }

  /** Write each axis's own `low` and `high` at their places, on as many axes as have room. */
  drawEnds(painter, low, high, digits = this.gap < painter.look.size * 3.6 ? 2 : 3) {
    const label = (value) => short(value, digits);
    const widest = Math.max(...[...low, ...high].map((value) => painter.widthOf(label(value))));
    const every = Math.ceil((widest + 3) / this.gap);
    const [rise, style] = [painter.look.size * 0.65, { halo: true, alpha: 0.9, inside: true }];
    for (const axis of this.order.filter((_, slot) => slot % every === 0)) {
      painter.text(label(high[axis]), this.xs[axis], this.y(high[axis], axis) - rise, style);
      painter.text(label(low[axis]), this.xs[axis], this.y(low[axis], axis) + rise, style);
    }
  }

  drawBrushes(painter, brushes) {
    for (const [axis, range] of brushes.ranges) {
      const [bottom, top] = range.map((v) => clamp(this.y(v, axis), this.top - 3, this.bottom + 3));
      const box = [Math.round(this.xs[axis]) - 5.5, top, 12, bottom - top];
      painter.box(...box, { alpha: 0.16 });
      painter.frame(...box, { alpha: 0.85 });
    }
  }

  /** Of the measured `rows`, the one whose line passes nearest to { x, y }, if any is near. */
  rowAt(point, rows, within = HOVER_PIXELS) {
    const slots = this.order.length;
    const along = clamp((point.x - this.left) / this.gap, 0, slots - 1);
    const [before, after] = [Math.floor(along), Math.ceil(along)];
    const distanceOf = (row) => {
      const [from, to] = [this.heights[row * slots + before], this.heights[row * slots + after]];
      return Math.abs(from + (along - before) * (to - from) - point.y);
    };
    return nearest(rows, distanceOf, within);
  }

  axisAt(point, within = GRAB_PIXELS) {
    return nearest(this.order, (axis) => Math.abs(point.x - this.xs[axis]), within);
  }

  /** A drag along an axis makes a brush, a drag of a brush moves it, and a click removes it. */
  beginBrush(start, brushes, axis = this.axisAt(start)) {
    if (axis === undefined) return null;
    const ends = brushes.ranges.get(axis)?.map((value) => this.y(value, axis));
    const held = ends && start.y <= ends[0] && start.y >= ends[1];
    brushes.remove(axis);
    return ({ y }) => {
      const [from, to] = held ? ends.map((end) => end + y - start.y) : [start.y, y];
      brushes.set(axis, this.valueAt(from, axis), this.valueAt(to, axis));
    };
  }

  /** A drag sideways carries an axis to another slot, and calls `reorder(order)`. */
  beginReorder(start, reorder) {
    const axis = this.axisAt(start, Infinity);
    const others = this.order.filter((other) => other !== axis);
    return ({ x }) => {
      const slot = clamp(Math.round((x - this.left) / this.gap), 0, others.length);
      reorder(others.toSpliced(slot, 0, axis));
    };
  }
}
