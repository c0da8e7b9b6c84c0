// Solutions as lines in parallel coordinates, for more than three objectives.

import { GREY } from "../draw/look.js";
import { short } from "../draw/numbers.js";
import { ParallelAxes } from "../draw/parallel.js";
import { linearScale, nearest } from "../draw/scales.js";
import { drawNamed } from "./callouts.js";
import { Contest } from "./contest.js";
import { BLUE, GOLD } from "./moment.js";
import { vectorName } from "./names.js";

const DASH = [6, 4];
const DOTS = [2, 3];

export class Lines {
  constructor(moment, range) {
    Object.assign(this, { moment, range });
  }

  /** What lies beyond the top is drawn on it. */
  path(F) {
    return this.axes.path(this.range.placeOf(F).map((place) => Math.min(place, 1)));
  }

  draw(painter) {
    const { moment, range } = this;
    const { F, objectives: names } = moment.iteration;
    const { size } = painter.look;
    const box = { left: size * 2.8, right: painter.width - size * 1.4, top: size * 1.6 };
    box.bottom = painter.height - size * 2.8;
    const scales = names.map(() => linearScale([0, 1]));
    this.axes = new ParallelAxes({ names, box, scales });
    const places = F.map((point) => range.placeOf(point));
    this.axes.measure(F.length, (row, m) => Math.min(places[row][m], 1));
    this.drawGroups(painter);
    this.drawScale(painter);
    this.drawGuides(painter);
    this.drawNamed(painter);
  }

  drawScale(painter) {
    const { axes, range } = this;
    axes.drawAxes(painter, axes.bottom + painter.look.size * 2);
    const domains = range.axes.map((m) => range.domain(m));
    const [low, high] = domains[0];
    const isLike = ([from, to]) => Math.abs(from - low) + Math.abs(to - high) < 0.01 * (high - low);
    if (domains.every(isLike)) {
      const y = linearScale(domains[0], [axes.bottom, axes.top]);
      for (const tick of y.ticks(4)) axes.drawTick(painter, short(tick), y(tick));
    } else {
      const scales = domains.map((domain) => linearScale(domain));
      // A low end needs no digits that its axis is too long to show.
      const lows = domains.map(([from, to]) => {
        const unit = 10 ** Math.floor(Math.log10(to - from) - 1);
        return Math.round(from / unit) * unit;
      });
      const highs = domains.map(([, to]) => to);
      const { names, left, right, top, bottom } = axes;
      const inValues = new ParallelAxes({ names, scales, box: { left, right, top, bottom } });
      inValues.drawEnds(painter, lows, highs, 2);
    }
  }

  /** The group of the solution in focus comes last and strongest. */
  drawGroups(painter) {
    const { moment, axes } = this;
    const { stage, iteration } = moment;
    const placed = (rows) => rows.filter((row) => iteration.hasPlace(row));
    axes.drawRows(painter, placed(moment.bystanders), { color: GREY, alpha: 0.12 });
    const isOwn = ({ entries }) => entries.includes(moment.entry);
    for (const group of moment.groups.toReversed().sort((a, b) => isOwn(a) - isOwn(b))) {
      const rows = placed(group.entries.map((entry) => stage.rows[entry]));
      const alpha = Math.min(0.6, (isOwn(group) ? 1.9 : 1.1) / Math.sqrt(rows.length));
      axes.drawRows(painter, rows, { color: group.look.color, alpha });
    }
    for (const [, rows] of moment.related)
      axes.drawRows(painter, placed(rows), { color: BLUE, alpha: 0.45 });
  }

  drawGuides(painter) {
    const { moment, axes } = this;
    for (const { F } of moment.stage.landmarks.filter(({ joined }) => !joined)) {
      const style = F.length > 20 ? { alpha: 0.12 } : { alpha: 0.9, width: 1.5 };
      const paths = F.map((point) => this.path(point));
      painter.lines(paths, { color: GOLD, ...style });
    }
    const ends = moment.stage.boxes?.[moment.entry]?.map((F) => this.path(F));
    ends?.[0].forEach(([, y], m) => {
      const height = Math.min(-2, ends[1][m][1] - y);
      painter.box(axes.x(m) - 5, y, 10, height, { color: BLUE, alpha: 0.75 });
    });
  }

  drawNamed(painter) {
    const { moment, axes, range } = this;
    const paths = moment.named.map(([row]) => this.path(moment.iteration.F[row]));
    const more = [];
    if (moment.vector !== undefined && moment.row !== undefined) {
      // A ray has no line of its own, so its point nearest to the solution stands for it.
      const contest = new Contest(moment);
      const [along] = contest.pointOf(moment.row);
      const foot = contest.ray.map((value, m) => contest.apex[m] + along * value);
      const path = axes.path(range.place(foot).map((place) => Math.min(place, 1)));
      painter.line(path, { dash: DOTS, width: 2 });
      more.push({ spot: clearest(path, paths, []), text: vectorName(moment.vector) });
    }
    drawFamily(painter, moment, moment.named, paths, more);
  }

  pick(point) {
    const row = this.axes.rowAt(point, this.range.rows);
    return row === undefined ? null : { row };
  }
}

/** Bring out the lines of `labels`, which are [row, label], and name them. */
export function drawFamily(painter, moment, labels, paths, more = []) {
  const taken = more.map(({ spot }) => spot);
  const named = labels.map(([row, label], at) => {
    const others = paths.filter((_, other) => other !== at);
    taken.push(clearest(paths[at], others, taken));
    return [row, label, taken.at(-1)];
  });
  for (const [at, [row]] of [...named.entries()].reverse()) {
    const { color } = moment.lookOfRow(row);
    const isMain = row === moment.row || row === moment.rival;
    const style = isMain ? { color, width: 2.6 } : { width: 1.2, dash: at % 2 ? DASH : [] };
    painter.line(paths[at], { color: painter.look.paper, width: isMain ? 5.5 : 3, alpha: 0.8 });
    painter.line(paths[at], style);
  }
  drawNamed(painter, moment, named, more);
}

/** The corner of a path that is free, far from the other paths, and high up. */
function clearest(path, others, taken) {
  const isTaken = ([x, y]) => taken.some((spot) => Math.hypot(spot[0] - x, spot[1] - y) < 40);
  const room = ([, y], m) => Math.min(60, ...others.map((other) => Math.abs(other[m][1] - y)));
  const cost = (m) => 100 * isTaken(path[m]) - room(path[m], m) + path[m][1] / 20;
  return path[nearest(path.keys(), cost) ?? 0];
}
