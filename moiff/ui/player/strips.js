// MOIFF's search mode over time, and under it the signals that make it switch (Eq 16).

import { linearScale } from "../draw/scales.js";
import { inSubspace, stretches, switches, thresholdsIn } from "./modes.js";

// Each strip's name, its share of the height when all are open, and what it shows.
export const STRIPS = {
  mode: [
    "Search mode",
    0.22,
    "In full space, all variables change at once. A subspace sweep (coloured) changes one an " +
      "iteration, and the height of a step says which.",
  ],
  ranking: [
    "Ranked by",
    0.2,
    "VOL favours solutions close to their weight vector, and counts in the first half of the " +
      "budget. KNEE favours those that are furthest ahead, and counts in the second.",
  ],
  movement: [
    "Movement",
    0.36,
    "How far each weight vector's best solution moved, on average. An iteration below the dashed " +
      "line, c1, is slow: the paper calls it a stall.",
  ],
  stalls: [
    "Slow in a row",
    0.22,
    "Slow iterations in a row. At the dashed line, c2, the search switches mode. A sweep counts " +
      "none, unless it may end early.",
  ],
};

export class Strips {
  constructor(painter, entrant, { maxEvals, problem }) {
    Object.assign(this, { painter, entrant, nVariables: problem.variables.length });
    this.x = linearScale([0, maxEvals], [0, painter.width]);
  }

  /** The mode alone, with a line where the ranking changes. */
  drawFolded() {
    const { painter, entrant } = this;
    const row = { top: 0, height: painter.height };
    painter.box(0, 0, painter.width, row.height, { alpha: 0.045 });
    this.drawModes(row, row);
    const change = switches(entrant.notes).find((note) => note.knee);
    if (change) painter.post(this.x(change.evals), 0, row.height, { alpha: 0.6 });
  }

  drawOpen() {
    const { painter } = this;
    const rows = {};
    let top = 0;
    for (const [name, [, share]] of Object.entries(STRIPS)) {
      const height = share * painter.height;
      rows[name] = { top: Math.round(top), height: Math.round(height - painter.look.size / 4) };
      painter.box(0, rows[name].top, painter.width, rows[name].height, { alpha: 0.045 });
      top += height;
    }
    this.drawModes(rows.mode, rows.stalls);
    this.drawRanking(rows.ranking);
    this.drawMovement(rows.movement);
    this.drawStalls(rows.stalls);
  }

  /** Write the first of the texts that fits in a stretch. */
  label(texts, { from, to }, { top, height }) {
    const room = this.x(to) - this.x(from) - 6;
    const text = texts.find((candidate) => this.painter.widthOf(candidate) < room) ?? "";
    this.painter.text(text, this.x(from) + 4, top + height / 2 + 0.5, {
      align: "left",
      alpha: 0.9,
    });
  }

  fill({ from, to }, { top, height }, style) {
    this.painter.box(this.x(from), top, this.x(to) - this.x(from), height, style);
  }

  drawRanking(row) {
    for (const stretch of stretches(this.entrant.notes, (note) => note.knee)) {
      this.fill(stretch, row, { alpha: stretch.value ? 0.16 : 0.05 });
      const [name, words] = stretch.value ? ["KNEE", "progress"] : ["VOL", "closeness to a vector"];
      this.label([`${words} (${name})`, name], stretch, row);
    }
  }

  drawModes(row, lastRow) {
    const { notes, color } = this.entrant;
    for (const stretch of stretches(notes, (note) => note.variable)) {
      if (stretch.value < 0) continue;
      const height = (row.height * (stretch.value + 1)) / this.nVariables;
      this.fill(stretch, { top: row.top + row.height - height, height }, { color, alpha: 0.5 });
    }
    const below = { top: row.top, height: lastRow.top + lastRow.height - row.top };
    const modes = stretches(notes, inSubspace);
    const sweeps = modes.filter((stretch) => stretch.value);
    for (const sweep of sweeps) {
      this.fill(sweep, row, { color, alpha: 0.14 });
      if (lastRow !== row) this.fill(sweep, below, { color, alpha: 0.07 });
    }
    if (sweeps.length) this.label(["one variable at a time", "one at a time"], sweeps[0], row);
    for (const stretch of modes.filter(({ value }) => !value))
      this.label(["all variables at once", "all at once"], stretch, row);
  }

  limits(name) {
    return stretches(
      this.entrant.notes,
      (note) => thresholdsIn(this.entrant, note.iteration)[name],
    );
  }

  drawMovement(row) {
    const { notes, color } = this.entrant;
    const limits = this.limits("c1");
    const measured = notes.filter((note) => note.movement !== null);
    const most = measured.reduce(
      (high, note) => Math.max(high, note.movement),
      Math.max(0, ...limits.map(({ value }) => value * 1.3)),
    );
    // A square root keeps small movements visible beside the large ones at the start.
    const y = (value) =>
      row.top + row.height - 1 - Math.sqrt(value / (most || 1)) * (row.height - 3);
    const points = measured.map((note) => [this.x(note.evals), y(note.movement)]);
    this.painter.line(points, { color, width: 1.3 });
    for (const limit of limits) this.drawThreshold(limit, y(limit.value));
  }

  drawStalls(row) {
    const { notes, color } = this.entrant;
    const limits = this.limits("c2");
    const highest = Math.max(1, ...limits.map(({ value }) => value));
    const most = notes.reduce((high, note) => Math.max(high, note.stalls), highest);
    const heightOf = (stalls) => (stalls / most) * (row.height - 3);
    const bottom = row.top + row.height;
    for (const { value, from, to } of stretches(notes, (note) => note.stalls)) {
      const [width, height] = [Math.max(1, this.x(to) - this.x(from)), heightOf(value)];
      if (value)
        this.painter.box(this.x(from), bottom - height, width, height, { color, alpha: 0.8 });
    }
    for (const limit of limits) this.drawThreshold(limit, bottom - heightOf(limit.value));
  }

  drawThreshold({ from, to }, y) {
    this.painter.rule(this.x(from), this.x(to), y, { alpha: 0.55, dash: [4, 3] });
  }
}
