// A race as a figure for a slide or a paper, laid out afresh at that size.
//
// A figure is a stack of rows, each { height, stretch, paint(painter, evals) }. On a slide, the
// rows that `stretch` share whatever height the others leave.

import { svg } from "../../draw/dom.js";
import { Painter } from "../../draw/painter.js";
import { SvgContext } from "../../draw/svg_context.js";
import { rowsOf } from "./rows.js";

// Rather than squeeze its pictures more than this, a slide takes smaller type, down to a limit.
const [MOST_SQUEEZE, SMALLEST_SLIDE_TYPE] = [0.8, 10];

const heightOf = (rows) => rows.reduce((total, row) => total + row.height, 0);

/** `race` is what the player shows (see formats.js), and `choices` are the export dialog's. */
export class RaceFigure {
  constructor(race, { use, look, parts }) {
    this.race = { ...race, stage: race.stage.detached() };
    let { size } = look;
    let factor;
    do {
      // The player's plain lines are half as wide as its curves, and a population's finer still.
      const weight = (look.weight / 2) * (size / look.size);
      factor = this.layOut(use, { ...look, size, weight, hairline: 0.8 }, parts);
    } while (factor < MOST_SQUEEZE && --size >= SMALLEST_SLIDE_TYPE);
    for (const row of this.rows) if (row.stretch) row.height *= Math.max(0.1, factor);
  }

  /** Return the factor by which the rows that stretch must grow to fill the height. */
  layOut(use, look, parts) {
    Object.assign(this, { look, width: use.width, gap: look.size * 0.45 });
    this.margin = use.height ? look.size * 1.2 : 2;
    const width = use.width - 2 * this.margin;
    const measurer = new Painter(new SvgContext(svg("svg")), { width, height: 0, look });
    this.rows = rowsOf(this.race, parts, measurer);
    const natural = heightOf(this.rows) + this.gap * (this.rows.length - 1) + 2 * this.margin;
    this.height = use.height ?? Math.ceil(natural);
    return 1 + (this.height - natural) / (heightOf(this.rows.filter((row) => row.stretch)) || 1);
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
