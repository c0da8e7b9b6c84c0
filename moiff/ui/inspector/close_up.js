// One ray from close by: who stands where along and across it, and the contour that decides.

import { extent, indices, nearest } from "../draw/scales.js";
import { drawNamed } from "./callouts.js";
import { Contest } from "./contest.js";
import { BLUE } from "./moment.js";
import { vectorName } from "./names.js";

const DASH = [4, 3];
// The solutions take this share of the picture.
const FILL = 0.52;

export function drawContour(painter, { line, better }, spotOf) {
  painter.area(better.map(spotOf), { color: BLUE, alpha: 0.14 });
  painter.line(line.map(spotOf), { color: BLUE, width: 1.8 });
}

export class CloseUp {
  constructor(moment) {
    this.moment = moment;
    this.rows = [];
    this.title = "Close-up";
    if (moment.vector === undefined) return;
    const { stage, iteration, row, rival, vector } = moment;
    this.contest = new Contest(moment);
    this.contour = row !== undefined && iteration.hasPlace(row) && this.contest.contour;
    const mates = stage.rows.filter((_, entry) => !stage.contours && stage.vector[entry] === vector);
    const rows = new Set([row, rival, ...mates]);
    this.rows = [...rows].filter((each) => each !== undefined && iteration.hasPlace(each));
    this.title = `Close-up of ${vectorName(vector)}`;
    this.caption = this.contour
      ? `Anything in the shade would score better than ${iteration.name(row)}.`
      : "d1 runs along the ray, and d2 across.";
  }

  /** The map to the canvas. With two objectives the ray keeps its direction. */
  frame({ width, height }) {
    const { contest, contour } = this;
    const upright = contest.isFlat
      ? (point) => contest.inObjectives(point)
      : ([along, across]) => [along, across];
    const points = this.rows.map((row) => contest.pointOf(row));
    const held = [...points, ...points.map(([along]) => [along, 0])];
    const [first, last] = extent(held.map(([along]) => along));
    const widest = extent(points.map(([, across]) => Math.abs(across)))[1];
    const tip = contour?.onRay;
    if (tip && Math.abs(tip[0] - last) < 6 * Math.max(widest, last - first)) held.push(tip);
    const fit = (all, fill) => {
      const ranges = [0, 1].map((at) => extent(all.map((point) => upright(point)[at])));
      const least = 1e-9 * (Math.abs(last) || 1);
      const sizes = ranges.map(([low, high], at) => [width, height][at] / (high - low + least));
      return { middle: ranges.map(([low, high]) => (low + high) / 2), size: fill * Math.min(...sizes) };
    };
    // The ray's start is shown whenever that costs little.
    const [close, whole] = [fit(held, FILL), fit([...held, [0, 0]], 0.78)];
    this.showsStart = whole.size > 0.45 * close.size;
    const { middle, size } = this.showsStart ? whole : close;
    this.pixel = 1 / size;
    this.reach = Math.abs(last) + (width + height) / size;
    return (point) => {
      const [x, y] = upright(point);
      return [width / 2 + (x - middle[0]) * size, height / 2 - (y - middle[1]) * size];
    };
  }

  draw(painter) {
    const { moment, contest, contour, rows } = this;
    const middle = [painter.width / 2, painter.height / 2];
    if (!rows.length) return painter.text("Nobody is on this ray.", ...middle);
    const spotOf = this.frame(painter);
    if (contour) drawContour(painter, contour, spotOf);
    const start = spotOf([0, 0]);
    painter.line([start, spotOf([this.reach, 0])], { width: 1.6, alpha: 0.75 });
    this.spots = new Map(rows.map((row) => [row, spotOf(contest.pointOf(row))]));
    for (const [row, spot] of this.spots) {
      painter.line([spot, spotOf([contest.pointOf(row)[0], 0])], { dash: DASH, alpha: 0.6 });
      painter.marks([spot], { ...moment.lookOfRow(row), radius: 4 });
    }
    const named = rows.filter((row, at) => at === 0 || row === moment.rival || rows.length <= 4);
    const labelled = named.map((row) => [row, moment.iteration.name(row), this.spots.get(row)]);
    const [along] = contest.pointOf(rows[0]);
    const onRay = indices(80).map((step) => spotOf([along + (step - 40) * 14 * this.pixel, 0]));
    drawNamed(painter, moment, labelled, this.signposts(painter, spotOf), onRay);
  }

  /** Labels for the ray's start, or the way to it, and for d2. */
  signposts(painter, spotOf) {
    const origin = this.moment.geometry.apex ? "nadir" : "ideal point";
    const [along, across] = this.contest.pointOf(this.rows[0]);
    const [start, foot, spot] = [[0, 0], Array.of(along, 0), [along, across]].map(spotOf);
    const length = Math.hypot(start[0] - foot[0], start[1] - foot[1]) || 1;
    const way = start.map((value, at) => (value - foot[at]) / length);
    const sides = [painter.width, painter.height];
    const exits = way.map((step, at) => ((step > 0 ? sides[at] - 12 : 12) - foot[at]) / step);
    const distance = Math.min(length, ...exits.filter((exit) => exit > 0));
    const end = foot.map((value, at) => value + way[at] * distance);
    if (this.showsStart) painter.dot(...start, 3.5);
    const labels = [{ spot: end, text: this.showsStart ? origin : `to the ${origin}`, alpha: 0.75 }];
    if (Math.hypot(spot[0] - foot[0], spot[1] - foot[1]) > 36) {
      const [x, y] = spot.map((value, at) => (value + foot[at]) / 2);
      painter.text("d2", x, y, { halo: true });
    }
    return labels;
  }

  pick({ x, y }) {
    const distance = (row) => Math.hypot(this.spots.get(row)[0] - x, this.spots.get(row)[1] - y);
    const row = nearest(this.rows, distance, 16);
    return row === undefined ? null : { row };
  }
}
