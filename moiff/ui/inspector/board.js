// The weight vectors as cells, with who counts on each.

import { summingToOne } from "../draw/cell_layout.js";
import { WeightCells } from "../draw/cells.js";
import { mix } from "../draw/look.js";
import { counted } from "../draw/numbers.js";
import { extent } from "../draw/scales.js";
import { drawLabels } from "./callouts.js";
import { BLUE } from "./moment.js";
import { vectorName } from "./names.js";

// Laying cells out takes N² steps, and most stages share their vectors.
const layouts = new WeakMap();

function cellsOf({ vectors, iteration }) {
  if (!layouts.has(vectors)) {
    // Of three objectives the last stands on top, as in the picture beside the cells.
    const ordered = (values) => (values.length === 3 ? values.toReversed() : values);
    const directions = vectors.map((vector) => summingToOne(ordered(vector).map(Math.abs)));
    layouts.set(vectors, new WeightCells(directions, ordered(iteration.objectives)));
  }
  return layouts.get(vectors);
}

export class Board {
  title = "Weight vectors, a cell each";

  constructor(moment) {
    this.moment = moment;
    this.members = moment.members;
    const held = this.members.filter((entries) => entries.length).length;
    const who = moment.countsTheLiving ? "one that stays" : "a solution";
    const more = this.members.some(({ length }) => length > 1) ? " Some hold several." : "";
    this.caption = moment.isLocal
      ? `${counted(moment.litVectors.length, "vector")} in play.`
      : `${held} of ${this.members.length} hold ${who}.${more}`;
  }

  draw(painter) {
    const { moment, members } = this;
    const placed = (this.placed = cellsOf(moment).on(painter));
    const lookOn = (vector) => members[vector].length && moment.lookOf(members[vector][0]);
    const [left, right] = extent(placed.outlines[members.length >> 1].map(([x]) => x));
    const shared = members.some((entries) => entries.length > 1);
    const numbered = shared && !moment.isLocal && right - left > painter.look.size * 1.35;
    placed.draw((vector) => {
      const strength = numbered || moment.isLocal ? 0.35 : 0.3 + 0.23 * members[vector].length;
      return lookOn(vector) ? mix(painter.look.paper, lookOn(vector).color, Math.min(1, strength)) : null;
    });
    placed.outline(moment.litVectors, { color: BLUE, width: 1.2 });
    members.forEach((entries, vector) => {
      const spot = placed.centreOf(vector);
      if (entries.length && numbered) painter.text(String(entries.length), ...spot, { alpha: 0.9 });
      else if (entries.length && moment.isLocal)
        painter.marks([spot], { ...lookOn(vector), radius: Math.min(5, (right - left) / 4) });
    });
    if (moment.vector === undefined) return;
    placed.outline([moment.vector], { width: 2.6 });
    const spot = placed.centreOf(moment.vector);
    drawLabels(painter, [{ spot, text: vectorName(moment.vector), bold: true }]);
  }

  pick(point) {
    const vector = this.placed.cellAt(point);
    return vector === undefined ? null : { vector };
  }
}
