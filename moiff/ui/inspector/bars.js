// Two small charts: the fronts stacked against N, and one score of everyone in order.

import { drawAxes } from "../draw/axes.js";
import { mix } from "../draw/look.js";
import { clamp, extent, linearScale } from "../draw/scales.js";
import { drawNamed } from "./callouts.js";

const DASH = [6, 4];

export class Layers {
  title = "The fronts, best first";

  constructor(moment) {
    this.moment = moment;
    const layers = [];
    for (const entry of moment.entries) (layers[moment.stage.front[entry]] ??= []).push(entry);
    this.layers = layers.filter(Boolean);
  }

  draw(painter) {
    const { moment, layers } = this;
    const { width, height, look } = painter;
    const y = linearScale([0, moment.entries.length], [look.size, height - look.size]);
    const [left, wide] = [width * 0.12, width * 0.56];
    let above = 0;
    this.bottoms = layers.map((entries, front) => {
      const [top, bottom] = [y(above), y(above + entries.length)];
      above += entries.length;
      const { color, outcome } = moment.lookOf(entries[0]);
      const box = [left, top, wide, Math.max(0.5, bottom - top - 1.5)];
      painter.box(...box, { color: mix(look.paper, color, outcome === "aside" ? 0.2 : 0.4) });
      if (entries.includes(moment.entry)) painter.frame(...box, { width: 2 });
      const label = `front ${front + 1}: ${entries.length}`;
      if (bottom - top > look.size)
        painter.text(label, left + wide / 2, (top + bottom) / 2, { alpha: 0.95 });
      return bottom;
    });
    const { popSize } = moment.iteration;
    painter.rule(left - 8, left + wide + 8, y(popSize) - 1, { width: 2, dash: DASH });
    painter.text(`N = ${popSize}`, left + wide + 12, y(popSize), { align: "left", bold: true });
  }

  pick({ y }) {
    const entries = this.layers[this.bottoms.findIndex((bottom) => y < bottom)];
    return entries && { entry: this.moment.mostTelling(entries) };
  }
}

export class SortedScores {
  constructor(moment, { name, values }) {
    Object.assign(this, { moment, values });
    // Where there are fronts, solutions compete within their own.
    const frontOf = (entry) => moment.stage.front?.[entry];
    const front = frontOf(moment.entry);
    this.title = `Sorted by ${name}${front === undefined ? "" : `, in front ${front + 1}`}`;
    const scored = moment.entries
      .filter((entry) => front === undefined || frontOf(entry) === front)
      .filter((entry) => !Number.isNaN(values[entry]));
    this.order = scored.sort((a, b) => (values[a] > values[b]) - (values[a] < values[b]));
    if (scored.some((entry) => values[entry] === Infinity)) this.caption = "∞ reaches the top.";
  }

  draw(painter) {
    const { moment, order, values } = this;
    const { size } = painter.look;
    const box = { left: size * 4, right: painter.width - 10, top: size * 2 };
    box.bottom = Math.min(painter.height - size, box.top + painter.width);
    const [low, high] = extent([0, ...order.map((entry) => values[entry]).filter(Number.isFinite)]);
    const x = (this.x = linearScale([0, order.length], [box.left, box.right]));
    const y = linearScale([low, high + 0.1 * (high - low || 1)], [box.bottom, box.top]);
    drawAxes(painter, { box, x, y, xTicks: [] });
    const endOf = (entry) => clamp(y(values[entry]), box.top, box.bottom);
    const wide = x(1) - x(0);
    order.forEach((entry, at) => {
      const look = moment.lookOf(entry);
      const bar = [x(at), y(0), wide > 4 ? wide - 1 : wide, endOf(entry) - y(0)];
      painter.box(...bar, { ...look, alpha: 0.4 });
      painter.marks([[x(at + 0.5), endOf(entry)]], { ...look, radius: 2.6 });
    });
    const at = order.indexOf(moment.entry);
    if (at < 0) return;
    const spot = [x(at + 0.5), endOf(moment.entry)];
    drawNamed(painter, moment, [[moment.row, moment.iteration.name(moment.row), spot]]);
  }

  pick({ x }) {
    const entry = this.order[Math.floor(this.x.invert(x))];
    return entry === undefined ? null : { entry };
  }
}
