// A cell for each weight vector: hollow while no solution belongs to it.

import { summingToOne } from "../../draw/cell_layout.js";
import { CROWDING, crowdingShade } from "../../draw/cells.js";
import { GREY, mix, shade } from "../../draw/look.js";
import { percent } from "../../draw/numbers.js";
import { View } from "./view.js";

// How strong the colour is for a best solution within so much of the front.
const NEARNESS = [
  { within: 0.01, strength: 0.9 },
  { within: 0.05, strength: 0.62 },
  { within: 0.5, strength: 0.3 },
  { within: Infinity, strength: 0 },
];
// As Setup.with_focus has it, for the outline that a drag shows.
const FIRST_REACH = 0.3;

/** In hundredths, so that the link stays short. */
export function rounded(direction) {
  const parts = summingToOne(direction).map((weight) => Math.round(100 * weight));
  parts[parts.indexOf(Math.max(...parts))] += 100 - parts.reduce((sum, part) => sum + part);
  return parts.map((part) => part / 100);
}

export class WeightsView extends View {
  // Where a drag would focus the weights.
  aim = null;

  get hint() {
    const hint = "A cell for each weight vector.";
    return this.stage.onFocus ? `${hint} Click or drag to focus them there.` : hint;
  }

  get byNearness() {
    return this.stage.options.shade === "nearness" && this.stage.occupancy.knowsGaps;
  }

  key(look, color) {
    const help = "Each solution belongs to the vector at the smallest angle from it.";
    const cell = (text, strength) => ({ cell: shade(look, color, strength), text, help });
    const levels = this.byNearness
      ? NEARNESS.map(({ within, strength }, at) => {
          const text = at ? percent(within) : `within ${percent(within)} of the front`;
          return cell(within === Infinity ? "farther" : text, strength);
        })
      : [...CROWDING].map(([least, strength], at, all) => {
          const most = all[at + 1]?.[0] - 1;
          if (!most) return cell(`${least} or more solutions`, strength);
          return cell(most > least ? `${least}–${most}` : least, strength);
        });
    return [{ cell: null, text: "empty", help }, ...levels];
  }

  draw(painter, { entrant, frame, chosen, others }) {
    const { cells, occupancy, pointedVector } = this.stage;
    const { look } = painter;
    const { counts, vectorOf } = occupancy.of(frame);
    const gaps = this.byNearness && occupancy.gapsOf(frame);
    const shades = new Map();
    const shadeOf = (vector) => {
      const level = gaps ? NEARNESS.find(({ within }) => gaps[vector] <= within) : counts[vector];
      if (!shades.has(level)) {
        const { color } = entrant;
        shades.set(
          level,
          gaps ? shade(look, color, level.strength) : crowdingShade(look, color, level),
        );
      }
      return shades.get(level);
    };
    const brushed = others.length > 0 && new Set(chosen.map((row) => vectorOf[row]));
    const muted = mix(look.paper, GREY, 0.25);
    this.placed = cells.on(painter);
    this.placed.draw((vector) => {
      if (counts[vector] === 0) return null;
      return brushed && !brushed.has(vector) ? muted : shadeOf(vector);
    });
    if (pointedVector !== undefined) this.placed.outline([pointedVector], { width: 2 });
    if (this.aim) this.drawAim(painter);
  }

  drawAim(painter) {
    const { point, direction } = this.aim;
    if (direction.length === 3) {
      const reach = this.stage.cells.focus?.reach ?? FIRST_REACH;
      const towards = (corner) => direction.map((w, m) => (1 - reach) * w + reach * (m === corner));
      const outline = [0, 1, 2].map((corner) => this.placed.pointOf(towards(corner)));
      painter.line(outline, { closed: true, width: 1.5, dash: [4, 3] });
    }
    painter.dot(point.x, point.y, 8, { color: painter.look.paper, alpha: 0.8 });
    painter.marks([[point.x, point.y]], { shape: "plus", radius: 5 });
  }

  pick(point) {
    const vector = this.placed.cellAt(point);
    return vector === undefined ? null : { vector };
  }

  highlight(painter, { entrant }, { vector }) {
    const neighbours = this.stage.cells.neighboursOf(vector, entrant.neighbours);
    this.placed.outline(neighbours, { alpha: 0.8 });
    this.placed.outline([vector], { width: 2.5 });
  }

  pointOf({ vector }) {
    const [x, y] = this.placed.centreOf(vector);
    return { x, y };
  }

  step(target, arrow) {
    return { vector: target ? this.placed.cellBeside(target.vector, arrow) : this.placed.middle };
  }

  /** Enter, on a cell. */
  choose({ vector }) {
    this.stage.onFocus?.(rounded(this.stage.cells.vectors[vector]));
  }

  cursorAt(point) {
    return this.stage.onFocus && this.placed.holds(point) ? "crosshair" : "default";
  }

  /** A cell stands for its own vector, unless a focus has drawn all of them together. */
  directionAt(point) {
    const { focus, vectors } = this.stage.cells;
    return (!focus && vectors[this.placed.cellAt(point)]) || this.placed.directionAt(point);
  }

  beginDrag(start) {
    this.aiming = Boolean(this.stage.onFocus) && this.placed.holds(start);
    if (!this.aiming) return null;
    return (point) => (this.aim = { point, direction: this.directionAt(point) });
  }

  /** Without a point, the drag was given up. */
  endDrag(point) {
    if (this.aiming && point) this.stage.onFocus(rounded(this.directionAt(point)));
    [this.aim, this.aiming] = [null, false];
  }
}
