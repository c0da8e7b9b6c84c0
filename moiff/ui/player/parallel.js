// Parallel coordinates: a line for each solution. The objective and variable views build on it.

import { GREY } from "./surface.js";

const GRAB_PIXELS = 14;
const HOVER_PIXELS = 8;

/**
 * A subclass gives `kind` (a method of Frame), `names`, `place(value, axis)`,
 * `valueAt(place, axis)` and `drawBackdrop(moment)`, and may give `drawLabels(moment)`.
 */
export class ParallelView {
  constructor(surface, player) {
    this.surface = surface;
    this.player = player;
    this.problem = player.store.scene.problem;
  }

  layOut() {
    const { width, height, look } = this.surface;
    this.left = look.size * 3.1;
    this.right = width - look.size * 1.4;
    this.top = look.size * 0.9;
    this.bottom = height - look.size * 2.3;
    this.gap = (this.right - this.left) / Math.max(1, this.names.length - 1);
  }

  x(axis) {
    return this.left + axis * this.gap;
  }

  yOfPlace(place) {
    return this.bottom - place * (this.bottom - this.top);
  }

  y(value, axis) {
    return this.yOfPlace(this.place(value, axis));
  }

  /** Where every line meets every axis, row after row, in an array that is used again. */
  measure(frame) {
    const axes = this.names.length;
    const valueOf = frame[this.kind].bind(frame);
    if (this.heights?.length !== frame.size * axes)
      this.heights = new Float32Array(frame.size * axes);
    for (let row = 0; row < frame.size; row++) {
      for (let axis = 0; axis < axes; axis++)
        this.heights[row * axes + axis] = this.y(valueOf(row, axis), axis);
    }
  }

  draw(moment) {
    const { frame, entrant, rows } = moment;
    this.layOut();
    this.measure(frame);
    this.drawBackdrop(moment);
    this.drawAxes();
    const crowding = Math.sqrt(rows.chosen.length * this.surface.hairline);
    const alpha = Math.min(0.9, Math.max(0.22, 5 / crowding));
    const feasible = rows.chosen.filter((row) => !frame.infeasible.has(row));
    const infeasible = rows.chosen.filter((row) => frame.infeasible.has(row));
    this.drawLines(rows.others, { color: GREY, alpha: 0.1 });
    this.drawLines(infeasible, { color: GREY, alpha: 0.5, dash: [3, 3] });
    this.drawLines(feasible, { color: entrant.color, alpha });
    this.drawLabels?.(moment);
    this.drawBrushes();
  }

  drawLines(rows, style) {
    const { context, hairline } = this.surface;
    this.surface.pen({ width: hairline, ...style });
    const { heights } = this;
    const axes = this.names.length;
    for (const row of rows) {
      context.beginPath();
      for (let axis = 0; axis < axes; axis++)
        context.lineTo(this.x(axis), heights[row * axes + axis]);
      if (axes === 1) context.lineTo(this.right, heights[row]);
      context.stroke();
    }
  }

  drawAxes() {
    const { surface, names } = this;
    const widest = Math.max(...names.map((name) => surface.widthOf(name)));
    // Short names such as x17 are thinned out; long ones are cut, as each must be told apart.
    const numbered = widest < surface.look.size * 2.5;
    const every = numbered ? Math.ceil((widest + 4) / this.gap) : 1;
    const stride = Math.ceil(4 / this.gap);
    names.forEach((name, axis) => {
      if (axis % stride === 0) surface.post(this.x(axis), this.top, this.bottom, { alpha: 0.2 });
      if (axis % every !== 0) return;
      const label = numbered ? name : surface.fit(name, this.gap * 0.8);
      this.writeAt(axis, label, surface.height - surface.look.size * 0.95);
    });
  }

  /** Text centred on an axis, as far as the panel's edges allow. */
  writeAt(axis, text, y, style) {
    const half = this.surface.widthOf(text) / 2 + 2;
    const x = Math.max(half, Math.min(this.x(axis), this.surface.width - half));
    this.surface.text(text, x, y, style);
  }

  drawTick(label, y) {
    this.surface.rule(this.left, this.right, y, { alpha: 0.08 });
    this.surface.text(label, this.left - 6, y, { align: "right" });
  }

  drawBrushes() {
    for (const { kind, axis, low, high } of this.player.brushes.ranges.values()) {
      if (kind !== this.kind) continue;
      const within = (y) => Math.max(this.top - 3, Math.min(y, this.bottom + 3));
      const [top, bottom] = [high, low].map((value) => within(this.y(value, axis)));
      const x = Math.round(this.x(axis)) - 5.5;
      this.surface.box(x, top, 12, bottom - top, { alpha: 0.16 });
      this.surface.pen({ alpha: 0.85 });
      this.surface.context.strokeRect(x, top, 12, bottom - top);
    }
  }

  highlight(row) {
    this.drawLines([row], { color: this.surface.look.paper, width: 4 });
    this.drawLines([row], { width: 2 });
  }

  /** Of `rows`, the one whose line passes nearest to a point, if any is near. */
  rowAt(point, rows) {
    const last = this.names.length - 1;
    const along = Math.max(0, Math.min(last, (point.x - this.left) / this.gap));
    const [before, after] = [Math.floor(along), Math.ceil(along)];
    let nearest = { row: undefined, distance: HOVER_PIXELS };
    for (const row of rows) {
      const [from, to] = [before, after].map((axis) => this.heights[row * (last + 1) + axis]);
      const distance = Math.abs(from + (along - before) * (to - from) - point.y);
      if (distance < nearest.distance) nearest = { row, distance };
    }
    return nearest.row;
  }

  axisAt(point) {
    const nearest = Math.round((point.x - this.left) / this.gap);
    const axis = Math.max(0, Math.min(this.names.length - 1, nearest));
    return Math.abs(point.x - this.x(axis)) <= GRAB_PIXELS ? axis : undefined;
  }

  cursorAt(point) {
    return this.axisAt(point) === undefined ? "default" : "crosshair";
  }

  /** A drag along an axis makes a brush, a drag of a brush moves it, and a click removes it. */
  beginDrag(start) {
    const axis = this.axisAt(start);
    if (axis === undefined) return null;
    const { brushes } = this.player;
    const valueAt = (y) => this.valueAt((this.bottom - y) / (this.bottom - this.top), axis);
    const old = brushes.get(this.kind, axis);
    const held = old && valueAt(start.y) >= old.low && valueAt(start.y) <= old.high;
    const ends = held ? [this.y(old.low, axis), this.y(old.high, axis)] : null;
    brushes.remove(this.kind, axis);
    return (point) => {
      const moved = point.y - start.y;
      if (Math.abs(moved) < 3 && !brushes.get(this.kind, axis)) return;
      const [from, to] = held ? ends.map((y) => y + moved) : [start.y, point.y];
      brushes.set(this.kind, axis, valueAt(from), valueAt(to));
    };
  }
}
