// The part of objective space that a picture shows.

import { extent, indices } from "../draw/scales.js";

// This share of the solutions may lie beyond a margin, so that a few wild ones squeeze no others.
const SHARE_WILD = 0.15;
const MARGIN = 1.35;
// Axes get one scale, which keeps angles true, unless their ranges differ by more than this.
const MOST_UNEVEN = 4;
const [RAY_ROOM, BOX_ROOM] = [1.07, 3];

function usualTop(values, low, shareWild) {
  const sorted = values.toSorted((a, b) => a - b);
  const usual = sorted[Math.floor((1 - shareWild) * sorted.length)];
  return Math.min(sorted.at(-1), usual > low ? low + (usual - low) * MARGIN : Infinity);
}

/** Places run from 0 to 1 along each axis. */
export class Range {
  /** With `even`, all axes have one scale whatever their ranges. */
  constructor(moment, geometry = moment.geometry, even = false) {
    const { iteration, stage } = moment;
    Object.assign(this, { moment, geometry, axes: indices(iteration.objectives.length) });
    const rows = new Set([...stage.rows, ...moment.bystanders]);
    this.rows = [...rows].filter((row) => iteration.hasPlace(row));
    const pointOf = (row) => moment.scaled(iteration.F[row], geometry);
    const points = this.rows.length ? this.rows.map(pointOf) : [this.axes.map(() => 0)];
    const corners = stage.landmarks.flatMap(({ F, joined }) => (joined ? F : []));
    const needed = [
      ...moment.named.map(([row]) => pointOf(row)),
      ...corners.map((F) => moment.scaled(F, geometry)),
      ...(geometry?.apex ? [geometry.apex] : []),
    ];
    const top = (measure, low, shareWild = SHARE_WILD / this.axes.length) =>
      Math.max(usualTop(points.map(measure), low, shareWild), ...needed.map(measure));

    const least = (m) => extent([...points, ...needed].map((point) => point[m]))[0];
    this.low = this.axes.map((m) => (geometry ? Math.min(0, least(m)) : least(m)));
    this.width = this.low.map((low, m) => top((point) => point[m], low) - low || 1);
    const [narrowest, widest] = extent(this.width);
    if (geometry && (even || widest < MOST_UNEVEN * narrowest)) this.width.fill(widest);
    // Rays end on an arc around the solutions.
    this.isRound = Boolean(geometry?.vectors && !geometry.apex) && this.axes.length <= 3;
    const radius = (point) => Math.hypot(...this.place(point));
    const room = this.isRound ? RAY_ROOM * top(radius, 0, SHARE_WILD) || 1 : 1.02;
    this.width = this.width.map((width) => width * room);
  }

  /** The places of a scaled point. */
  place(point) {
    return point.map((value, m) => (value - this.low[m]) / this.width[m]);
  }

  placeOf(F) {
    return this.place(this.moment.scaled(F, this.geometry));
  }

  /** Above 1 for places beyond the edge. */
  reach(places) {
    return this.isRound ? Math.hypot(...places) : Math.max(...places);
  }

  /** What lies beyond the edge is drawn on it, in its own direction. */
  drawnIn(F) {
    const places = this.placeOf(F);
    return places.map((place) => place / Math.max(1, this.reach(places)));
  }

  holds(row) {
    const places = this.placeOf(this.moment.iteration.F[row]);
    return this.reach(places) <= 1 && Math.min(...places) >= 0;
  }

  /** Whether a solution is drawn, if need be on the edge. */
  shows(row) {
    return this.moment.iteration.hasPlace(row);
  }

  get nBeyond() {
    return this.rows.filter((row) => this.shows(row) && !this.holds(row)).length;
  }

  get isScaled() {
    return Boolean(this.geometry?.span.some((span) => span !== 1));
  }

  /** The values at an axis's ends: scaled ones if the algorithm scales, else the problem's. */
  domain(m) {
    const shift = this.geometry && !this.isScaled ? this.geometry.origin[m] : 0;
    return [shift + this.low[m], shift + this.low[m] + this.width[m]];
  }

  /** The places at which a vector's ray starts and ends. */
  ray(vector) {
    const start = this.place(this.geometry.apex ?? this.axes.map(() => 0));
    const step = this.geometry.vectors[vector].map((value, m) => value / this.width[m]);
    const exits = step.map((value, m) => ((value > 0 ? 1 : 0) - start[m]) / value);
    const round = this.isRound ? 1 / Math.hypot(...step) : Infinity;
    const length = Math.min(round, ...exits.filter((exit) => exit > 0));
    return [start, start.map((place, m) => place + length * step[m])];
  }
}

/** Just the surroundings of the box of the solution in focus. */
export class RangeOfBox extends Range {
  constructor(moment) {
    super(moment);
    const [from, to] = moment.stage.boxes[moment.entry].map((F) => this.placeOf(F));
    const side = BOX_ROOM * (Math.max(...to.map((place, m) => place - from[m])) || 0.02);
    this.low = this.low.map((low, m) => low + ((from[m] + to[m] - side) / 2) * this.width[m]);
    this.width = this.width.map((width) => width * side);
  }

  shows(row) {
    return super.shows(row) && this.holds(row);
  }
}
