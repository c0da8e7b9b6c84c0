// One ray from close by: who stands where along and across it, and the contour that decides.

import { extent, indices, nearest } from "../draw/scales.js";
import { drawNamed } from "./callouts.js";
import { Contest } from "./contest.js";
import { BLUE } from "./moment.js";
import { vectorName } from "./names.js";

const DASH = [4, 3];
// The shares of the picture that the solutions take, without the ray's start and with it.
const [CLOSE_FILL, WHOLE_FILL] = [0.55, 0.8];
const MOST_NAMED = 4;

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const halfway = (a, b) => a.map((value, at) => (value + b[at]) / 2);

export function drawContour(painter, { line, better }, spotOf) {
  painter.area(better.map(spotOf), { color: BLUE, alpha: 0.14 });
  painter.line(line.map(spotOf), { color: BLUE, width: 1.8 });
}

export class CloseUp {
  title = "Close-up";
  rows = [];
  spots = new Map();

  constructor(moment) {
    this.moment = moment;
    const { stage, iteration, row, rival, vector } = moment;
    if (vector === undefined) return;
    this.contest = new Contest(moment);
    this.contour = this.contest.contour;
    // Only the solution and its rival lie in the half-planes that a contour is known in.
    const mates = stage.contours ? [] : stage.rows.filter((_, at) => stage.vector[at] === vector);
    const rows = new Set([row, rival, ...mates]);
    this.rows = [...rows].filter((each) => each !== undefined && iteration.hasPlace(each));
    this.title = `Close-up of ${vectorName(vector)}`;
    this.byAngle = !this.contest.isFlat && stage.scores[0]?.name === "angle";
    this.caption = "d1 runs along the ray, and d2 across.";
    if (this.byAngle) this.caption = "The angle lies at the ray's start.";
    if (this.contour) this.caption = `All in the shade beat ${iteration.name(row)} on this ray.`;
  }

  /** The points that the picture must hold. */
  held() {
    const { contest, contour, moment } = this;
    const points = this.rows.map((row) => contest.pointOf(row));
    const held = [...points, ...points.map(([along]) => [along, 0])];
    const [first, last] = extent(held.map(([along]) => along));
    const widest = extent(points.map(([, across]) => Math.abs(across)))[1];
    const tip = contour?.onRay;
    if (tip && Math.abs(tip[0] - last) < 6 * Math.max(widest, last - first)) held.push(tip);
    if (moment.stage.contours) return held;
    // Without a contest, show what the ray is nearest among: the rays beside it, or its length.
    const spacing = (last * Math.PI) / 2 / moment.vectors.length;
    if (contest.isFlat) return [...held, [last, 2 * spacing], [last, -2 * spacing]];
    return points.length > 1 && !this.byAngle ? held : [...held, [0, 0]];
  }

  /** The map to the canvas. With two objectives the ray keeps its direction. */
  frame({ width, height }) {
    const { contest } = this;
    const upright = (point) => (contest.isFlat ? contest.inObjectives(point) : point);
    const held = this.held();
    const length = Math.hypot(...held[0]) || 1;
    const fit = (points, fill) => {
      const ranges = [0, 1].map((at) => extent(points.map((point) => upright(point)[at])));
      const [across, up] = ranges.map(([low, high]) => high - low + 1e-9 * length);
      const middle = ranges.map(([low, high]) => (low + high) / 2);
      return { middle, size: fill * Math.min(width / across, height / up) };
    };
    // The ray's start is shown whenever that costs little.
    const [close, whole] = [fit(held, CLOSE_FILL), fit([...held, [0, 0]], WHOLE_FILL)];
    this.showsStart = whole.size > 0.5 * close.size;
    const { middle, size } = this.showsStart ? whole : close;
    [this.pixel, this.reach] = [1 / size, length + (width + height) / size];
    return (point) => {
      const [x, y] = upright(point);
      return [width / 2 + (x - middle[0]) * size, height / 2 - (y - middle[1]) * size];
    };
  }

  draw(painter) {
    const { moment, contest, contour, rows } = this;
    const middle = [painter.width / 2, painter.height / 2];
    if (!rows.length) return painter.text("Nobody to show on a ray.", ...middle);
    const spotOf = this.frame(painter);
    if (contour) drawContour(painter, contour, spotOf);
    if (contest.isFlat) this.drawSurroundings(painter, spotOf);
    painter.line([spotOf([0, 0]), spotOf([this.reach, 0])], { width: 1.6, alpha: 0.75 });
    for (const row of rows) {
      const [along, across] = contest.pointOf(row);
      const spot = spotOf([along, across]);
      this.spots.set(row, spot);
      painter.line([spot, spotOf([along, 0])], { dash: DASH, alpha: 0.6 });
      painter.marks([spot], { ...moment.lookOfRow(row), radius: 4 });
    }
    const named = rows
      .filter((row, at) => at === 0 || row === moment.rival || rows.length <= MOST_NAMED)
      .map((row) => [row, moment.iteration.name(row), this.spots.get(row)]);
    const [along] = contest.pointOf(rows[0]);
    const onRay = indices(80).map((step) => spotOf([along + (step - 40) * 14 * this.pixel, 0]));
    drawNamed(painter, moment, named, [this.drawDistances(painter, spotOf)], onRay);
  }

  /** In a plane the close-up is a magnifying glass, so the other rays and solutions show too. */
  drawSurroundings(painter, spotOf) {
    const { moment, contest } = this;
    const ends = moment.vectors.map((vector) => {
      const scale = this.reach / Math.hypot(...vector);
      return contest.flatPoint(vector.map((value) => value * scale));
    });
    painter.lines(
      ends.map((end) => [spotOf([0, 0]), spotOf(end)]),
      { alpha: this.showsStart ? 0.05 : 0.2 },
    );
    for (const row of new Set(moment.stage.rows.filter((at) => moment.iteration.hasPlace(at)))) {
      this.spots.set(row, spotOf(contest.pointOf(row)));
      painter.marks([this.spots.get(row)], { ...moment.lookOfRow(row), alpha: 0.55 });
    }
  }

  /** Name d1 and d2 where there is room, and give the label of the ray's start or the way to it. */
  drawDistances(painter, spotOf) {
    const origin = this.moment.geometry.apex ? "nadir" : "ideal point";
    const point = this.contest.pointOf(this.rows[0]);
    const [start, foot, spot] = [[0, 0], [point[0], 0], point].map(spotOf);
    if (distance(spot, foot) > 36) painter.text("d2", ...halfway(spot, foot), { halo: true });
    if (this.showsStart) {
      if (!this.contour) painter.line([start, spot], { alpha: 0.3 });
      if (distance(start, foot) > 90) painter.text("d1", ...halfway(start, foot), { halo: true });
      painter.dot(...start, 3.5);
      return { spot: start, text: origin, alpha: 0.75 };
    }
    const way = start.map((value, at) => (value - foot[at]) / distance(start, foot));
    const sides = [painter.width, painter.height];
    const exits = way.map((step, at) => ((step > 0 ? sides[at] - 12 : 12) - foot[at]) / step);
    const length = Math.min(distance(start, foot), ...exits.filter((exit) => exit > 0));
    const end = foot.map((value, at) => value + way[at] * length);
    return { spot: end, text: `to the ${origin}`, alpha: 0.75 };
  }

  pick({ x, y }) {
    const row = nearest(this.spots.keys(), (each) => distance(this.spots.get(each), [x, y]), 16);
    return row === undefined ? null : { row };
  }
}
