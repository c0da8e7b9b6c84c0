// What all views of a population have in common.
//
// A view draws a moment (see Stage.momentOf) with any Painter. A target is what is pointed at:
// { row } for a solution, { vector } for a weight vector. A subclass gives `hint`, `key`, `draw`,
// `pick`, `highlight`, `pointOf` and `step`, and `scale` if its picture depends on one.

import { GREY, ramp } from "../../draw/look.js";
import { short } from "../../draw/numbers.js";
import { clamp, indices } from "../../draw/scales.js";

const COLOUR_STEPS = 12;

export class View {
  constructor(stage) {
    this.stage = stage;
    this.problem = stage.scene.problem;
  }

  /** The chosen rows, as [rows, style] for each colour: infeasible ones first. */
  coloured({ frame, entrant, chosen }) {
    const feasible = chosen.filter((row) => !frame.infeasible.has(row));
    const infeasible = chosen.filter((row) => frame.infeasible.has(row));
    const groups = [[infeasible, { color: GREY, infeasible: true }]];
    const { colour } = this.stage.options;
    if (colour === undefined) return [...groups, [feasible, { color: entrant.color }]];
    const { low, span } = this.stage.scales.each;
    const steps = indices(COLOUR_STEPS + 1).map((step) => [
      [],
      { color: ramp(step / COLOUR_STEPS) },
    ]);
    for (const row of feasible) {
      const share = clamp((frame.objective(row, colour) - low[colour]) / span[colour]);
      steps[Math.round(share * COLOUR_STEPS)][0].push(row);
    }
    return [...groups, ...steps];
  }

  /** Entries for key.js that explain the colours of `coloured`. */
  colourKey() {
    const { colour } = this.stage.options;
    if (colour === undefined) return [];
    const { low, high } = this.stage.scales.each;
    const name = this.problem.objectives[colour];
    return [{ ramp: true, text: `${name} from ${short(low[colour])} to ${short(high[colour])}` }];
  }

  frontKey(sample) {
    const { front } = this.stage.scene;
    if (!front?.known) return [];
    const text = front.note ? "reference front" : "true front";
    return [{ ...sample, text, help: front.note || "The best trade-offs possible." }];
  }

  /** The solution before or after a target's, in the order of `valueOf(row)`. */
  rowBeside(target, step, { chosen }, valueOf) {
    const rows = chosen.toSorted((a, b) => valueOf(a) - valueOf(b));
    return rows[clamp(rows.indexOf(target?.row) + step, 0, rows.length - 1)];
  }

  cursorAt() {
    return "default";
  }

  beginDrag() {
    return null;
  }

  endDrag() {}
}
