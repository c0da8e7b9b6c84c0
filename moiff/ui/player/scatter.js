// The objectives as points: flat for two objectives, and turned by dragging for three.

import { short } from "./numbers.js";
import { GREY } from "./surface.js";

const HOVER_PIXELS = 10;
const RADIANS_A_PIXEL = 0.01;

/** The direction from which all 3-D panels are seen. */
export class Camera {
  yaw = Math.PI / 4 - 0.18;
  pitch = 0.42;

  turn(right, down) {
    this.yaw -= right * RADIANS_A_PIXEL;
    this.pitch = Math.max(-1.5, Math.min(1.5, this.pitch + down * RADIANS_A_PIXEL));
  }

  /** A point as [right, up, towards the viewer]. */
  see([x, y, z]) {
    const right = y * Math.cos(this.yaw) - x * Math.sin(this.yaw);
    const forward = x * Math.cos(this.yaw) + y * Math.sin(this.yaw);
    const [cos, sin] = [Math.cos(this.pitch), Math.sin(this.pitch)];
    return [right, z * cos - forward * sin, forward * cos + z * sin];
  }
}

export class ScatterView {
  static title = "Scatter";
  static help = "A point for each solution, over the true front. For two or three objectives.";
  static hint = "Point at a solution. With three objectives, drag to turn.";

  constructor(surface, player) {
    this.surface = surface;
    this.player = player;
    this.names = player.store.scene.problem.objectives;
    this.flat = this.names.length === 2;
  }

  get scale() {
    return this.player.scales.scatter;
  }

  /** Places along the axes, from 0 to 1, as [x, y, nearness] on the canvas. */
  project(places) {
    const { width, height, look } = this.surface;
    if (this.flat) {
      const [left, bottom] = [look.size * 3.2, height - look.size * 2.4];
      const top = look.size * 1.8;
      return [left + places[0] * (width - left - 12), bottom - places[1] * (bottom - top), 0];
    }
    const [right, up, near] = this.player.camera.see(places.map((place) => place - 0.3));
    // The upright axis reaches 0.82 sizes above the middle, and its name stands on top.
    const size = Math.min(width * 0.6, height * 0.64, (height * 0.56 - look.size * 1.5) / 0.82);
    return [width / 2 + right * size, height * 0.56 - up * size, near];
  }

  pointAt(values) {
    return this.project(values.map((value, axis) => this.scale.place(value, axis)));
  }

  draw({ frame, entrant, rows }) {
    const { surface } = this;
    const valuesOf = (row) => this.names.map((_, axis) => frame.objective(row, axis));
    this.points = Array.from({ length: frame.size }, (_, row) => this.pointAt(valuesOf(row)));
    this.names.forEach((_, axis) => this.drawAxis(axis));
    surface.pen({ color: GREY, alpha: 0.6 });
    for (const values of this.player.store.scene.front?.points ?? []) {
      const [x, y] = this.pointAt(values);
      surface.context.fillRect(x - 0.7, y - 0.7, 1.4, 1.4);
    }
    const radius = Math.max(2.4, Math.min(4.5, Math.min(surface.width, surface.height) / 85));
    for (const row of rows.others) {
      const [x, y] = this.points[row];
      surface.dot(x, y, radius * 0.7, { alpha: 0.15 });
    }
    const points = rows.chosen.map((row) => [...this.points[row], row]);
    for (const [x, y, near, row] of points.sort((a, b) => a[2] - b[2])) {
      const style = frame.infeasible.has(row) ? { alpha: 0.4 } : { color: entrant.color, alpha: 0.88 };
      surface.dot(x, y, radius * (1 + 0.35 * near), style);
    }
  }

  drawAxis(axis) {
    const { surface, scale } = this;
    const along = (place) =>
      this.project(this.names.map((_, other) => (other === axis ? place : 0)));
    const [start, end] = [along(0), along(1)];
    surface.line([start, end], { alpha: 0.45 });
    const upright = Math.abs(end[0] - start[0]) < 1;
    const size = surface.look.size;
    const ticks = [scale.high[axis], ...(this.flat ? [scale.low[axis]] : [])];
    if (scale.top > 1.4) ticks.push(Number(scale.valueAt(0.96, axis).toPrecision(1)));
    for (const value of ticks) {
      const [x, y] = along(scale.place(value, axis));
      surface.dot(x, y, 1.8, { alpha: 0.6 });
      if (upright) surface.text(short(value), x - 6, y, { align: "right" });
      else surface.text(short(value), x, y + size * 0.9);
    }
    const name = surface.fit(this.names[axis], surface.width / 2.5);
    const half = surface.widthOf(name) / 2 + 2;
    const x = Math.max(half, Math.min(end[0], surface.width - half));
    surface.text(name, x, end[1] - size * 0.9, { alpha: 0.95, halo: true });
  }

  highlight(row) {
    const [x, y] = this.points[row];
    this.surface.dot(x, y, 6.5, { color: this.surface.look.paper });
    this.surface.dot(x, y, 4.5, {});
  }

  rowAt(point, rows) {
    let nearest = { row: undefined, distance: HOVER_PIXELS };
    for (const row of rows) {
      const [x, y] = this.points[row];
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance < nearest.distance) nearest = { row, distance };
    }
    return nearest.row;
  }

  cursorAt() {
    return this.flat ? "default" : "grab";
  }

  beginDrag(start) {
    let last = start;
    return (point) => {
      this.player.camera.turn(point.x - last.x, point.y - last.y);
      last = point;
    };
  }
}
