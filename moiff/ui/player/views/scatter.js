// Two or three objectives as points, over the true front and the rays of the weight vectors.

import { drawAxes } from "../../draw/axes.js";
import { GREY } from "../../draw/look.js";
import { short } from "../../draw/numbers.js";
import { PointsView } from "./points.js";

// In ranges of the front. Beyond this the axes bend, and so would a ray.
const RAY_LENGTH = 1.1;
const KEY_TURN_PIXELS = 12;

export class ScatterView extends PointsView {
  get scale() {
    return this.stage.scales.each;
  }

  get flat() {
    return this.stage.options.axes.length === 2;
  }

  get hint() {
    return this.flat ? "Point at a solution." : "Point at a solution, or drag to turn.";
  }

  get showsRays() {
    return this.stage.options.rays && this.problem.objectives.length <= 3;
  }

  key() {
    const help = "Each algorithm's own, which may move. NSGA-II has none.";
    const rays = { line: { alpha: 0.4 }, text: "weight vectors", help };
    return [
      ...this.frontKey({ dots: true }),
      ...(this.showsRays ? [rays] : []),
      ...this.colourKey(),
    ];
  }

  drawBackdrop(painter, moment) {
    this.shown = this.stage.options.axes;
    if (this.flat) this.drawFlatAxes(painter);
    else this.drawSpatialAxes(painter);
    const { front } = this.stage.scene;
    const speck = painter.look.size / 8;
    painter.pen({ color: GREY, alpha: 0.6 });
    for (const shares of front?.known ? front.points : []) {
      const [x, y] = this.spotOfShares(shares);
      painter.context.fillRect(x - speck / 2, y - speck / 2, speck, speck);
    }
    if (this.showsRays) this.drawRays(painter, moment);
  }

  /** `project` takes places along the axes shown, from 0 to 1, to [x, y, nearness]. */
  spotOf(frame, row) {
    return this.project(this.shown.map((m) => this.scale.place(frame.objective(row, m), m)));
  }

  spotOfShares(shares) {
    return this.project(this.shown.map((m) => this.scale.placeOfWarped(shares[m])));
  }

  drawFlatAxes(painter) {
    const { width, height, look } = painter;
    const [left, top] = [look.size * 3.2, look.size * 1.8];
    const box = { left, top, right: width - look.size, bottom: height - look.size * 1.8 };
    this.project = ([x, y]) => [
      left + x * (box.right - left),
      box.bottom - y * (box.bottom - top),
      0,
    ];
    const [across, up] = this.shown;
    drawAxes(painter, {
      box,
      x: this.scale.along(across, [left, box.right]),
      y: this.scale.along(up, [box.bottom, top]),
      xTitle: painter.fit(this.problem.objectives[across], width / 2.5),
      yTitle: painter.fit(this.problem.objectives[up], width * 0.8),
    });
  }

  drawSpatialAxes(painter) {
    const { width, height, look } = painter;
    // The upright axis reaches 0.82 sizes above the middle, and its name stands on top.
    const size = Math.min(width * 0.62, (height * 0.56 - look.size * 1.5) / 0.82);
    this.project = (places) => {
      const [right, up, near] = this.stage.camera.see(places.map((place) => place - 0.3));
      return [width / 2 + right * size, height * 0.56 - up * size, near];
    };
    for (const objective of this.shown) this.drawSpatialAxis(painter, objective);
  }

  drawSpatialAxis(painter, objective) {
    const { scale } = this;
    const along = (place) => this.project(this.shown.map((m) => (m === objective ? place : 0)));
    const [start, end] = [along(0), along(1)];
    painter.line([start, end], { alpha: 0.45 });
    const upright = Math.abs(end[0] - start[0]) < 1;
    const { size } = painter.look;
    const ticks = [scale.high[objective]];
    if (scale.top > 1.4) ticks.push(Number(scale.valueAt(0.96, objective).toPrecision(1)));
    for (const value of ticks) {
      const [x, y] = along(scale.place(value, objective));
      painter.dot(x, y, size / 7, { alpha: 0.6 });
      if (upright) painter.text(short(value), x - size / 2, y, { align: "right" });
      else painter.text(short(value), x, y + size * 0.9, { inside: true });
    }
    const name = painter.fit(this.problem.objectives[objective], painter.width / 2.5);
    painter.text(name, end[0], end[1] - size * 0.9, { alpha: 0.95, halo: true, inside: true });
  }

  /** From the ideal point. Vectors that move, and those of unscaled algorithms, have raw units. */
  drawRays(painter, { entrant, frame }) {
    if (!entrant.rays) return;
    const { maximize } = this.problem;
    const raw = frame.vectors || entrant.rays === "raw";
    const spotOf = (steps) => this.spotOfShares(steps.map((v, m) => (maximize[m] ? 1 - v : v)));
    const origin = spotOf(maximize.map(() => 0));
    const vectors = frame.vectors ?? this.stage.scene.weights.vectors;
    const rays = vectors.map((vector) => {
      const direction = vector.map((value, m) => value / (raw ? this.scale.span[m] : 1));
      const stretch = RAY_LENGTH / (Math.hypot(...direction) || 1);
      return [origin, spotOf(direction.map((value) => value * stretch))];
    });
    const alpha = Math.min(0.4, 1.5 / Math.sqrt(rays.length));
    painter.lines(rays, { alpha, width: painter.hairline });
  }

  cursorAt() {
    return this.flat ? "default" : "grab";
  }

  beginDrag(start) {
    return this.flat ? null : this.stage.camera.beginTurn(start);
  }

  /** With Shift, the arrows turn the picture. */
  step(target, arrow, moment, shifted) {
    if (!shifted) return super.step(target, arrow, moment);
    this.stage.camera.turn(...arrow.map((sign) => sign * KEY_TURN_PIXELS));
    return target;
  }
}
