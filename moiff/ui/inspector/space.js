// Solutions among their rays, for two or three objectives.

import { GREY } from "../draw/look.js";
import { clamp, indices, nearest } from "../draw/scales.js";
import { drawNamed } from "./callouts.js";
import { drawContour } from "./close_up.js";
import { Contest } from "./contest.js";
import { BLUE, GOLD } from "./moment.js";
import { vectorName } from "./names.js";
import { drawCorner, drawPlane } from "./space_axes.js";

const DASH = [5, 3];
const MOST_STACKED = 6;

export class Space {
  constructor(moment, range, camera) {
    Object.assign(this, { moment, range, camera });
    this.isFlat = range.axes.length === 2;
    this.turns = !this.isFlat;
    this.showsCounts = Boolean(this.isFlat && moment.stage.vector && !moment.isLocal);
    if (this.turns) this.caption = "Drag to turn.";
    if (this.showsCounts) this.caption = `Beyond a ray, a dot for each ${moment.counting[0]}.`;
  }

  draw(painter) {
    const { moment, range } = this;
    this.painter = painter;
    const names = moment.iteration.objectives;
    this.project = (this.isFlat ? drawPlane : drawCorner)(painter, range, names, this.camera);
    this.tips = moment.vectors?.map((_, vector) => this.project(range.ray(vector)[1])) ?? [];
    if (moment.vectors) this.drawRays();
    if (moment.stage.front && this.isFlat) this.drawFronts();
    this.drawLandmarks();
    if (moment.stage.boxes && moment.entry !== undefined) this.drawBox();
    this.drawSolutions();
    const shown = moment.named.filter(([row]) => range.shows(row));
    const named = shown.map(([row, label]) => [row, label, this.spot(row)]);
    const ray = { spot: this.tips[moment.vector], text: vectorName(moment.vector) };
    drawNamed(painter, moment, named, ray.spot ? [ray] : []);
  }

  spot(row) {
    return this.project(this.range.drawnIn(this.moment.iteration.F[row]));
  }

  drawRays() {
    const { painter, moment, range } = this;
    const rays = (vectors) => vectors.map((vector) => range.ray(vector).map(this.project));
    const { length } = moment.vectors;
    painter.lines(rays(indices(length)), { alpha: clamp(8 / length, 0.06, 0.25) });
    painter.lines(rays(moment.litVectors), { color: BLUE, alpha: this.isFlat ? 0.3 : 0.5 });
    if (this.showsCounts) this.drawCounts();
    if (moment.vector === undefined) return;
    const contest = this.isFlat && new Contest(moment);
    const contour = contest && contest.contour;
    if (contour) {
      const [[left, bottom], [right, top]] = [this.project([0, 0]), this.project([1, 1])];
      const spotOf = (point) => this.project(range.place(contest.inObjectives(point)));
      const { context } = painter;
      context.save();
      context.beginPath();
      context.rect(left, top, right - left, bottom - top);
      context.clip();
      drawContour(painter, contour, spotOf);
      context.restore();
      painter.forgetPen();
    }
    painter.lines(rays([moment.vector]), { width: 1.6, alpha: 0.75 });
  }

  /** Beyond each ray's end stands a dot for each solution that counts there, or a ring for none. */
  drawCounts() {
    const { painter, moment, range } = this;
    moment.members.forEach((entries, vector) => {
      const [start, end] = range.ray(vector).map(this.project);
      const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
      const way = end.map((value, axis) => (value - start[axis]) / length);
      const beyond = (at) => end.map((value, axis) => value + way[axis] * (4 + 4.5 * at));
      if (!entries.length) painter.dot(...beyond(0), 1.8, { hollow: true, alpha: 0.5 });
      const stacked = entries.slice(0, MOST_STACKED).reverse();
      stacked.forEach((entry, at) => painter.dot(...beyond(at), 2, moment.lookOf(entry)));
    });
  }

  drawFronts() {
    const { painter, moment } = this;
    const { front, rows } = moment.stage;
    if (moment.rival !== undefined && front[moment.entryOf(moment.rival)] < front[moment.entry]) {
      const [[x, y], [right, top]] = [this.spot(moment.rival), this.project([1, 1])];
      painter.box(x, top, right - x, y - top, { alpha: 0.07 });
      const label = `${moment.iteration.name(moment.rival)} dominates all this`;
      painter.text(label, right - 4, top + painter.look.size, { align: "right" });
    }
    const layers = [];
    for (const entry of moment.entries) (layers[front[entry]] ??= []).push(entry);
    for (const entries of layers.filter(Boolean)) {
      const { color, outcome } = moment.lookOf(entries[0]);
      const held = entries.map((entry) => rows[entry]).filter((row) => this.range.holds(row));
      const spots = held.map((row) => this.spot(row)).sort((a, b) => a[0] - b[0]);
      const isOwn = entries.includes(moment.entry);
      const isMixed = entries.some((entry) => moment.lookOf(entry).color !== color);
      const style = { color: isMixed ? GREY : color, width: isOwn ? 2 : 1 };
      painter.line(spots, { ...style, alpha: outcome === "aside" ? 0.25 : 0.7 });
    }
  }

  drawLandmarks() {
    const { painter, moment, range } = this;
    for (const { F, joined } of moment.stage.landmarks) {
      const spots = F.map((point) => this.project(range.drawnIn(point)));
      if (!joined) painter.marks(spots, landmarkLook(F.length));
      else painter.line(spots, { color: GOLD, width: 1.6, closed: true });
      if (joined) painter.area(spots, { color: GOLD, alpha: 0.12 });
    }
  }

  drawBox() {
    const { painter, moment, range } = this;
    const ends = moment.stage.boxes[moment.entry].map((F) => range.placeOf(F));
    const corner = (bits) => this.project(range.axes.map((m) => ends[(bits >> m) & 1][m]));
    const edges = indices(2 ** range.axes.length).flatMap((bits) =>
      range.axes.filter((m) => !((bits >> m) & 1)).map((m) => [bits, bits | (1 << m)].map(corner)),
    );
    if (this.isFlat) painter.area([0, 1, 3, 2].map(corner), { color: BLUE, alpha: 0.14 });
    painter.lines(edges, { color: BLUE, width: 1.5 });
  }

  drawSolutions() {
    const { painter, moment, range } = this;
    const { stage } = moment;
    const spots = (rows) => rows.filter((row) => range.shows(row)).map((row) => this.spot(row));
    const room = Math.min(painter.width, painter.height) / Math.sqrt(range.rows.length);
    const radius = clamp(1.8 + room / 16, 2, 4.8);
    painter.marks(spots(moment.bystanders), { color: GREY, radius: radius * 0.65, alpha: 0.5 });
    for (const { look, entries } of moment.groups.toReversed()) {
      const quiet = look.outcome === "aside" ? { radius: radius * 0.8, alpha: 0.6 } : {};
      const rows = entries.map((entry) => stage.rows[entry]);
      painter.marks(spots(rows), { ...look, radius, alpha: 0.9, ...quiet });
    }
    for (const [, rows] of moment.related)
      painter.marks(spots(rows), { color: BLUE, radius: 7, hollow: true, width: 1.6 });
    painter.lines(moment.births.map(spots), { dash: DASH, width: 1.4, alpha: 0.8 });
  }

  /** What a click at this point means. */
  pick({ x, y }) {
    const choices = [
      ...this.range.rows
        .filter((row) => this.range.shows(row))
        .map((row) => ({ spot: this.spot(row), focus: { row } })),
      ...(this.isFlat ? this.tips : []).map((spot, vector) => ({ spot, focus: { vector } })),
    ];
    return nearest(choices, ({ spot }) => Math.hypot(spot[0] - x, spot[1] - y), 16)?.focus;
  }
}

/** A few landmarks stand out, and many keep quiet. */
export function landmarkLook(howMany) {
  const size = howMany > 20 ? { radius: 3.2, width: 1 } : { radius: 8, width: 1.6 };
  return { color: GOLD, shape: "star", hollow: true, ...size };
}
