// A race as a figure for a slide or a paper, laid out afresh at that size.
//
// A figure is a stack of rows, each { height, stretch, paint(painter, evals) }. On a slide, the
// rows that `stretch` share whatever height the others leave.

import { svg } from "../../draw/dom.js";
import { Painter } from "../../draw/painter.js";
import { SvgContext } from "../../draw/svg_context.js";
import { rowsOf } from "./rows.js";

/** `race` is what the player shows (see formats.js), and `choices` are the export dialog's. */
export class RaceFigure {
  constructor(race, { use, look, parts }) {
    // The player's plain lines are half as wide as its curves, and a population's are finer still.
    this.look = { ...look, weight: look.weight / 2, hairline: 0.8 };
    this.race = { ...race, stage: race.stage.detached() };
    this.width = use.width;
    this.margin = use.height ? look.size * 1.2 : 2;
    const width = use.width - 2 * this.margin;
    const measurer = new Painter(new SvgContext(svg("svg")), { width, height: 0, look: this.look });
    this.rows = rowsOf(this.race, parts, measurer);
    this.gap = look.size * 0.45;
    const sum = (rows) => rows.reduce((total, row) => total + row.height, 0);
    const natural = sum(this.rows) + this.gap * (this.rows.length - 1) + 2 * this.margin;
    this.height = use.height ?? Math.ceil(natural);
    const stretchy = this.rows.filter((row) => row.stretch);
    const factor = Math.max(0.1, 1 + (this.height - natural) / sum(stretchy));
    for (const row of stretchy) row.height *= factor;
  }

  /** The figure of one moment, for draw/picture.js. In a film, the axes take `seconds` to glide. */
  at(evals, seconds = Infinity) {
    const { stage, entrants } = this.race;
    stage.follow(entrants, evals, seconds);
    const paint = (painter) => {
      let y = this.margin;
      for (const { height, paint: paintRow } of this.rows) {
        const box = { x: this.margin, y, width: this.width - 2 * this.margin, height };
        painter.within(box, (inner) => paintRow(inner, evals));
        y += height + this.gap;
      }
    };
    return { width: this.width, height: this.height, look: this.look, paint };
  }
}
