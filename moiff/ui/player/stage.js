// All that the panels share: axes, camera, brushes, options, and the cells of the weight vectors.

import { Brushes } from "../draw/brushes.js";
import { Camera } from "../draw/camera.js";
import { WeightCells } from "../draw/cells.js";
import { extent, indices } from "../draw/scales.js";
import { noteAt } from "./modes.js";
import { Occupancy } from "./occupancy.js";
import { Options } from "./options.js";
import { Scale } from "./scale.js";

export class Stage {
  // By the method of Frame that gives the values.
  brushes = { objective: new Brushes(), variable: new Brushes() };
  camera = new Camera();
  options = new Options();
  // The weight vector that is pointed at, in any panel.
  pointedVector = undefined;
  /** Called with a direction, if the page can focus the weights. */
  onFocus = null;

  constructor(store) {
    this.store = store;
  }

  get scene() {
    return this.store.scene;
  }

  setScene(before) {
    const { problem, weights, front } = this.scene;
    const sameWeights = weights.id === before?.weights.id && problem.id === before.problem.id;
    if (problem.id !== before?.problem.id) this.clearBrushes();
    if (!sameWeights) {
      this.cells = new WeightCells(weights.vectors, problem.objectives, weights.focus);
      this.pointedVector = undefined;
    }
    if (!sameWeights || !front?.known || !before.front) this.scales = this.occupancy = null;
    this.options.nObjectives = problem.objectives.length;
  }

  /** Make what needs a range of values; return whether there is one yet. */
  prepare() {
    const { front, problem, weights } = this.scene;
    const started = this.store.entrants.filter((entrant) => entrant.frames.length);
    if (!front && started.length === 0) return false;
    // Until a front is known, the first population gives the axes their range,
    this.scales ??= this.makeScales(front ?? started[0].frames[0]);
    // and the latest ones give the weight vectors theirs, anew whenever the frames have doubled.
    const arrived = started.reduce((total, entrant) => total + entrant.frames.length, 0);
    if (!this.occupancy || (!front && arrived >= 2 * this.arrived)) {
      const range = front ?? rangeOf(started.map((entrant) => entrant.frames.at(-1)));
      this.occupancy = new Occupancy(weights.vectors, range, problem.maximize);
      this.arrived = arrived;
    }
    return true;
  }

  makeScales({ low, high, shared, polygon }) {
    const each = new Scale(low, high);
    const highest = high.map(() => Math.max(...high));
    const scales = {
      each,
      shared: shared
        ? new Scale(
            highest.map(() => 0),
            highest,
          )
        : each,
    };
    if (!polygon) return scales;
    const [least, most] = extent(polygon.flat());
    const reach = Math.max(-least, most);
    const rangeIn = (frame) => frame.variableRange(this.scene.problem);
    return { ...scales, plane: new Scale([-reach, -reach], [reach, reach], rangeIn) };
  }

  /** Move the axes towards what these entrants need; return whether they are still gliding. */
  follow(entrants, evals, seconds) {
    const scales = [...new Set(Object.values(this.scales))];
    return scales.filter((scale) => scale.follow(entrants, evals, seconds)).length > 0;
  }

  /** The same stage with axes of its own, for pictures of other moments. */
  detached() {
    const { front } = this.scene;
    const scales = this.makeScales(front ?? this.scales.each);
    return Object.assign(Object.create(this), { scales, pointedVector: undefined });
  }

  get isBrushed() {
    return Object.values(this.brushes).some((brushes) => brushes.ranges.size > 0);
  }

  clearBrushes() {
    for (const brushes of Object.values(this.brushes)) brushes.clear();
  }

  /** What a view draws: a frame, its rows inside and outside the brushes, the variable searched. */
  momentOf(entrant, evals) {
    const frame = entrant.frameAt(evals);
    const moment = { entrant, frame, chosen: [], others: [] };
    const kinds = Object.entries(this.brushes);
    for (let row = 0; row < frame.size; row++) {
      const inside = kinds.every(([kind, each]) => each.holds((axis) => frame[kind](row, axis)));
      moment[inside ? "chosen" : "others"].push(row);
    }
    return { ...moment, searched: noteAt(entrant, evals)?.variable ?? -1 };
  }

  /** Whatever of the stage a picture depends on, to tell whether it must be drawn again. */
  get state() {
    const { brushes, camera, options, occupancy, pointedVector } = this;
    const revisions = brushes.objective.revision + brushes.variable.revision + options.revision;
    return [revisions, camera.yaw, camera.pitch, occupancy, pointedVector];
  }
}

function rangeOf(frames) {
  const axes = indices(frames[0].low.length);
  return {
    low: axes.map((axis) => Math.min(...frames.map((frame) => frame.low[axis]))),
    high: axes.map((axis) => Math.max(...frames.map((frame) => frame.high[axis]))),
  };
}
