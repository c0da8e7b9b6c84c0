// The objectives as parallel coordinates, over the envelope of the true front.

import { linearTicks, short } from "./numbers.js";
import { ParallelView } from "./parallel.js";
import { warp } from "./scale.js";

export class ObjectivesView extends ParallelView {
  static title = "Objectives";
  static help = "A line for each solution and an axis for each objective.";
  static hint = "Drag along an axis to choose solutions, or point at a line.";
  kind = "objective";

  get names() {
    return this.problem.objectives;
  }

  get scale() {
    return this.player.scales.parallel;
  }

  get sharesOneScale() {
    return this.player.store.scene.front?.shared ?? false;
  }

  layOut() {
    super.layOut();
    // Room for each axis's own lowest value.
    if (!this.sharesOneScale) this.bottom -= this.surface.look.size * 0.8;
  }

  place(value, axis) {
    return this.scale.place(value, axis);
  }

  valueAt(place, axis) {
    return this.scale.valueAt(place, axis);
  }

  yOfUnit(unit) {
    return this.yOfPlace(this.scale.placeOfWarped(warp(unit)));
  }

  drawBackdrop() {
    const envelope = this.player.store.scene.front?.envelope;
    if (envelope) {
      const step = (this.right - this.left) / (envelope.upper.length - 1);
      const edge = (units) =>
        units.map((unit, index) => [this.left + index * step, this.yOfUnit(unit)]);
      const [upper, lower] = [edge(envelope.upper), edge(envelope.lower)];
      this.surface.area([...upper, ...lower.reverse()], { alpha: 0.09 });
      this.surface.line(upper, { alpha: 0.3 });
    }
    if (this.sharesOneScale) this.drawValueTicks();
    else this.drawMultipleTicks();
  }

  drawValueTicks() {
    const high = this.scale.high[0];
    const near = linearTicks(this.scale.low[0], high, 3);
    const power = 10 ** Math.floor(Math.log10(high));
    const far = [2, 10, 100, 1e3, 1e4, 1e5].map((factor) => factor * power);
    const ticks = [...near, ...far.filter((tick) => tick > high * 1.2)];
    this.drawSpacedTicks(ticks.map((tick) => [short(tick), this.y(tick, 0)]));
  }

  /** Where each axis has its own units, the side says how many boxes away a height is. */
  drawMultipleTicks() {
    const ticks = [2, 10, 100, 1000].map((unit) => [`×${unit}`, this.yOfUnit(unit)]);
    this.drawSpacedTicks(ticks);
  }

  drawSpacedTicks(ticks) {
    let previous = Infinity;
    for (const [label, y] of ticks) {
      if (y < this.top - 1 || previous - y < this.surface.look.size * 1.2) continue;
      this.drawTick(label, y);
      previous = y;
    }
  }

  drawLabels() {
    if (this.sharesOneScale) return;
    const { low, high } = this.scale;
    const rise = this.surface.look.size * 0.65;
    const label = (value) => short(value, this.gap < 40 ? 2 : 3);
    const widest = Math.max(
      ...[...low, ...high].map((value) => this.surface.widthOf(label(value))),
    );
    const every = Math.ceil((widest + 3) / this.gap);
    for (let axis = low.length - 1; axis >= 0; axis -= every) {
      const style = { halo: true, alpha: 0.9 };
      this.writeAt(axis, label(high[axis]), this.yOfUnit(1) - rise, style);
      this.writeAt(axis, label(low[axis]), this.yOfUnit(0) + rise, style);
    }
  }
}
