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
    this.caption = moment.isLocal
      ? `${counted(moment.litVectors.length, "vector")} in play.`
      : `${held} of ${this.members.length} hold a ${moment.counting[0]}.`;
  }

  draw(painter) {
    const { moment, members } = this;
    const placed = (this.placed = cellsOf(moment).on(painter));
    const looks = members.map(([entry]) => entry !== undefined && moment.lookOf(entry));
    const [left, right] = extent(placed.outlines[members.length >> 1].map(([x]) => x));
    const counts = !moment.isLocal && members.some(({ length }) => length > 1);
    const numbered = counts && right - left > painter.look.size * 1.35;
    const marked = !counts && new Set(looks.filter(Boolean)).size > 1;
    placed.draw((vector) => {
      const strength = numbered || marked ? 0.3 : Math.min(1, 0.3 + 0.23 * members[vector].length);
      return looks[vector] ? mix(painter.look.paper, looks[vector].color, strength) : null;
    });
    placed.outline(moment.litVectors, { color: BLUE, width: 1.2 });
    for (const vector of [...members.keys()].filter((each) => looks[each])) {
      const spot = placed.centreOf(vector);
      if (numbered) painter.text(String(members[vector].length), ...spot, { alpha: 0.9 });
      if (marked) painter.marks([spot], { ...looks[vector], radius: (right - left) / 5 });
    }
    this.drawNames(painter);
  }

  drawNames(painter) {
    const { moment, placed } = this;
    const labels = new Map();
    const [own] = moment.litVectors;
    if (moment.vector !== undefined) labels.set(moment.vector, vectorName(moment.vector));
    if (moment.isLocal) labels.set(own, `${vectorName(own)}, whose turn it is`);
    placed.outline([...labels.keys()], { width: 1.4 });
    if (moment.vector !== undefined) placed.outline([moment.vector], { width: 2.8 });
    const inPlay = moment.isLocal ? moment.litVectors.map((each) => placed.centreOf(each)) : [];
    const label = ([vector, text]) => ({ spot: placed.centreOf(vector), text, bold: true });
    drawLabels(painter, [...labels].map(label), inPlay);
  }

  pick(point) {
    const vector = this.placed.cellAt(point);
    return vector === undefined ? null : { vector };
  }
}
