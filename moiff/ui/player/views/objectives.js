// The objectives as parallel coordinates, over the envelope of the true front.

import { short } from "../../draw/numbers.js";
import { clamp, extent, indices, linearTicks } from "../../draw/scales.js";
import { warp } from "../scale.js";
import { LinesView } from "./lines.js";

const ENVELOPE_STEPS = 8;

/** The lowest and the highest of these lines, on the axes in `order` and between them. */
export function envelopeOf(lines, order) {
  return indices((order.length - 1) * ENVELOPE_STEPS + 1).map((step) => {
    const slot = Math.min(Math.floor(step / ENVELOPE_STEPS), order.length - 2);
    const [from, to, along] = [order[slot], order[slot + 1], step / ENVELOPE_STEPS - slot];
    return extent(lines.map((line) => (1 - along) * line[from] + along * line[to]));
  });
}

export class ObjectivesView extends LinesView {
  kind = "objective";
  hint = "Drag along an axis to choose solutions, or drag its name to move it.";

  get names() {
    return this.problem.objectives;
  }

  get order() {
    return this.stage.options.order;
  }

  get sharesOneScale() {
    return Boolean(this.stage.scene.front?.shared) && this.stage.options.scale === "shared";
  }

  get scale() {
    return this.stage.scales[this.sharesOneScale ? "shared" : "each"];
  }

  get scales() {
    return this.scale.axes;
  }

  // For each axis's own lowest value.
  get roomBelow() {
    return this.sharesOneScale ? 0 : 0.8;
  }

  key() {
    return [...this.frontKey({ patch: true }), ...this.colourKey()];
  }

  yOfUnit(unit) {
    return this.axes.yOfPlace(this.scale.placeOfWarped(warp(unit)));
  }

  drawBackdrop(painter) {
    if (this.stage.scene.front?.known) this.drawEnvelope(painter);
    let previous = Infinity;
    for (const [label, y] of this.sharesOneScale ? this.valueTicks() : this.multipleTicks()) {
      if (y < this.axes.top - 1 || previous - y < painter.look.size * 1.2) continue;
      this.axes.drawTick(painter, label, y);
      previous = y;
    }
  }

  drawEnvelope(painter) {
    const { scale, order, axes } = this;
    const { hull, low, high } = this.stage.scene.front;
    if (this.enveloped?.scale !== scale || this.enveloped.order !== String(order)) {
      const unitOf = (share, m) =>
        (low[m] + share * (high[m] - low[m]) - scale.low[m]) / scale.span[m];
      const lines = hull.map((shares) => shares.map(unitOf));
      this.enveloped = { scale, order: String(order), ranges: envelopeOf(lines, order) };
    }
    const x = (step) => axes.left + (step * axes.gap) / ENVELOPE_STEPS;
    const [lower, upper] = [0, 1].map((side) =>
      this.enveloped.ranges.map((range, step) => [x(step), this.yOfUnit(range[side])]),
    );
    painter.area([...upper, ...lower.reverse()], { alpha: 0.09 });
    painter.line(upper, { alpha: 0.3 });
  }

  valueTicks() {
    const high = this.scale.high[0];
    const power = 10 ** Math.floor(Math.log10(high));
    const far = [2, 10, 100, 1e3, 1e4, 1e5].map((factor) => factor * power);
    const ticks = [...linearTicks(0, high, 3), ...far.filter((tick) => tick > high * 1.2)];
    return ticks.map((tick) => [short(tick), this.axes.y(tick, 0)]);
  }

  /** Where each axis has its own units, the side says how many boxes away a height is. */
  multipleTicks() {
    return [2, 10, 100, 1000].map((unit) => [`×${unit}`, this.yOfUnit(unit)]);
  }

  drawLabels(painter) {
    if (!this.sharesOneScale) this.axes.drawEnds(painter, this.scale.low, this.scale.high);
  }

  onNames(point) {
    return point.y > this.axes.bottom + 5;
  }

  reorder(order) {
    const natural = order.every((axis, slot) => axis === slot);
    this.stage.options.setObjectives("order", natural ? [] : order);
  }

  cursorAt(point) {
    return this.onNames(point) ? "ew-resize" : super.cursorAt(point);
  }

  beginDrag(start) {
    if (!this.onNames(start)) return super.beginDrag(start);
    return this.axes.beginReorder(start, (order) => this.reorder(order));
  }

  /** With Shift, left and right carry the axis along. */
  step(target, arrow, moment, shifted) {
    if (!shifted || !target) return super.step(target, arrow, moment);
    const slot = clamp(this.order.indexOf(target.axis) + arrow[0], 0, this.order.length - 1);
    this.reorder(this.order.filter((axis) => axis !== target.axis).toSpliced(slot, 0, target.axis));
    return target;
  }
}
