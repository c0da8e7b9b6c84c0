// A measure against evaluations, for every algorithm: bold up to the playhead, pale after it.

import { drawAxes } from "../draw/axes.js";
import { GREY } from "../draw/look.js";
import { percent, thousands } from "../draw/numbers.js";
import { extent, linearScale, logScale } from "../draw/scales.js";
import { indexAt } from "./store.js";

const PREVIOUS = { color: GREY, alpha: 0.75, width: 1.3 };
const TARGETS = { color: GREY, dash: [2, 3], width: 1.3 };
const OCCUPIED = {
  name: "occupied",
  title: "Vectors held",
  meaning: "The share of the weight vectors that hold a solution.",
  remark: "share that hold a solution",
};

/** All that a chart can show: the indicators, and the share of the vectors that are held. */
export function measuresOf(scene) {
  const remarkOn = ({ lowerIsBetter, log }) =>
    `${lowerIsBetter ? "lower" : "higher"} is better${log ? ", log scale" : ""}`;
  return [...scene.indicators.map((each) => ({ ...each, remark: remarkOn(each) })), OCCUPIED];
}

/** Entries for key.js: the marks that belong to no algorithm, and what the scores are of. */
export function curvesKey({ ruler, archive }, previous) {
  const entries = [];
  if (ruler.targets) {
    const help = "What one solution on each weight vector, exactly on the front, would score.";
    entries.push({ line: TARGETS, text: `the ${ruler.targets.count} target points`, help });
  }
  if (previous) {
    const text = `previous ${previous.label}${previous.detail ? ` (${previous.detail})` : ""}`;
    entries.push({ line: PREVIOUS, text, help: "The run before your last change." });
  }
  const help = "The archive picks the result from all that a run found. Curves show populations.";
  if (archive) entries.push({ text: "Archive on: only the last point scores its pick", help });
  return entries;
}

export class Curves {
  /** `race` is { stage, entrants, previous, forked, forkEvals }. */
  constructor(measure, race) {
    Object.assign(this, race, { measure, scene: race.stage.scene });
  }

  seriesOf(entrant) {
    const { name, log } = this.measure;
    if (this.measure === OCCUPIED) return this.stage.occupancy.curveOf(entrant);
    const series = entrant.scores.map((score) => ({ evals: score.evals, value: score[name] }));
    return series.filter(({ value }) => Number.isFinite(value) && (!log || value > 0));
  }

  /** Why a curve is missing or flat, or else how to read the chart. */
  get remark() {
    const { name, remark, lowerIsBetter } = this.measure;
    if (this.measure === OCCUPIED) return remark;
    const scored = this.entrants.filter((entrant) => entrant.scores.length > 0);
    if (scored.length === 0) return this.scene.ruler.pending;
    if (scored.every(({ scores }) => !(name in scores[0]))) return "not stored in this file";
    const atZero = (each) => each.complete && each.scores.every((score) => score[name] === 0);
    const far = lowerIsBetter ? [] : scored.filter(atZero).map((entrant) => entrant.label);
    return far.length ? `${remark}; 0 for ${far.join(", ")}: too far from the front` : remark;
  }

  draw(painter, evals) {
    const { width, height, look } = painter;
    const { measure, entrants, scene } = this;
    const [left, top] = [look.size * 3.4, look.size * (this.forked ? 1.2 : 0.5)];
    const box = { left, top, right: width - look.size / 2, bottom: height - look.size * 1.7 };
    const previous = this.previous && measure !== OCCUPIED ? this.seriesOf(this.previous) : [];
    const all = entrants.map((entrant) => this.seriesOf(entrant));
    const target = scene.ruler.targets?.values[measure.name];
    const targets = target > 0 ? [target] : [];
    const values = [...all.flat(), ...previous].map(({ value }) => value);
    const x = (this.x = linearScale([0, scene.maxEvals], [left, box.right]));
    const y = this.heights([...values, ...targets], [box.bottom, top]);
    // Where no tick has room beside the title, the title tells where the axis ends.
    const narrow = box.right - left < look.size * 14;
    const xTitle = `${narrow ? `${thousands(scene.maxEvals)} ` : ""}evaluations`;
    const ticks = { xFormat: thousands, ...(measure === OCCUPIED && { yFormat: percent }) };
    drawAxes(painter, {
      box,
      x,
      y,
      xTitle,
      ...ticks,
      ...(!values.length && { yTicks: [] }),
    });

    const pointsOf = (series) => series.map((point) => [x(point.evals), y(point.value)]);
    for (const value of targets) painter.rule(left, box.right, y(value), TARGETS);
    painter.line(pointsOf(previous), PREVIOUS);
    for (const [at, { color, dash }] of [...entrants.entries()].reverse()) {
      const [points, reached] = [pointsOf(all[at]), indexAt(all[at], evals) + 1];
      const ahead = points.slice(Math.max(0, reached - 1));
      painter.line(ahead, { color, alpha: 0.4, width: painter.hairline });
      painter.line(points.slice(0, reached), { color, dash, width: 2 });
      if (reached) painter.dot(...points[reached - 1], look.size * 0.27, { color });
    }
    if (this.forkEvals !== undefined) {
      const { color } = this.forked;
      painter.post(x(this.forkEvals), top, box.bottom, { color, dash: [3, 3] });
      painter.text("fork", x(this.forkEvals), top / 2, { color, alpha: 1, inside: true });
    }
    if (evals < scene.maxEvals) painter.post(x(evals), top, box.bottom, { alpha: 0.7 });
  }

  heights(values, range) {
    if (this.measure === OCCUPIED) return linearScale([0, 1], range);
    const [least, most] = values.length ? extent(values) : [0.1, 1];
    if (this.measure.log) return logScale([least / 1.25, most * 1.15], range);
    return linearScale([0, most > 0 ? most * 1.06 : 1], range);
  }
}
