// The timeline: MOIFF's search mode, and under it the two signals that make it switch (Eq 16).

import { element, onDrag, setText } from "./dom.js";
import { hasModes, inSubspace, noteAt, stretches, thresholdsIn } from "./modes.js";
import { short } from "./numbers.js";
import { Surface } from "./surface.js";

// Each row's share of the height, and what its label says when pointed at.
const ROWS = {
  ranking: [0.16, "Solutions are ranked by VOL in the first half of the budget, then by KNEE."],
  mode: [
    0.24,
    "Full space changes all variables at once. Subspace (coloured) changes one an iteration: the height of a step says which.",
  ],
  movement: [
    0.38,
    "How far each weight vector's best solution moved, on average. Below the dashed line, c1, an iteration is a stall.",
  ],
  stalls: [
    0.22,
    "Stalls in a row. At the dashed line, c2, the search switches mode. A sweep counts none, unless it may end early.",
  ],
};

export class Timeline {
  constructor(player) {
    this.player = player;
    this.surface = new Surface("Search mode, movement and stalls over the run", player.redraw);
    this.labels = {};
    const labels = element("div", { class: "labels" });
    for (const [name, [share, help]] of Object.entries(ROWS)) {
      this.labels[name] = element("div", { title: help, style: `height: ${share * 100}%` });
      labels.append(this.labels[name]);
    }
    this.needle = element("div", { class: "needle" });
    this.surface.root.append(this.needle);
    this.root = element("div", { class: "timeline" }, labels, this.surface.root);
    const seek = ({ x }) => player.seek((x / this.surface.width) * player.store.scene.maxEvals);
    onDrag(this.surface.canvas, (start) => {
      seek(start);
      return seek;
    });
  }

  x(evals) {
    return (evals / this.player.store.scene.maxEvals) * this.surface.width;
  }

  draw(look) {
    const { store, subject: entrant } = this.player;
    if (!hasModes(entrant) || !this.surface.begin(look, [entrant, entrant.notes.length, store.scene]))
      return;
    const rows = {};
    let top = 0;
    for (const [name, [share]] of Object.entries(ROWS)) {
      const height = share * this.surface.height;
      rows[name] = { top: Math.round(top), height: Math.round(height) - 3 };
      this.surface.box(0, rows[name].top, this.surface.width, rows[name].height, { alpha: 0.045 });
      top += height;
    }
    this.drawRanking(entrant, rows.ranking);
    this.drawModes(entrant, rows.mode, rows.stalls);
    this.drawMovement(entrant, rows.movement);
    this.drawStalls(entrant, rows.stalls);
  }

  describe() {
    const { playhead, subject: entrant } = this.player;
    this.root.hidden = !hasModes(entrant);
    if (this.root.hidden) return;
    this.needle.style.transform = `translateX(${this.x(playhead.evals)}px)`;
    const note = noteAt(entrant, playhead.evals);
    const { c1, c2 } = thresholdsIn(entrant, note?.iteration);
    setText(this.labels.ranking, "Ranked by");
    setText(this.labels.mode, "Search mode");
    const movement = note?.movement ?? null;
    const against = movement === null ? "" : `${short(movement, 2)} ${movement < c1 ? "<" : "≥"} `;
    setText(this.labels.movement, `Movement\n${against}c1 = ${short(c1)}`);
    // Unless a sweep may end early, a small movement during one is no stall.
    const uncounted = movement !== null && movement < c1 && note.stalls === 0;
    const stalls = `Stalls ${note?.stalls ?? 0} of c2 = ${c2}`;
    setText(this.labels.stalls, uncounted ? "No stalls in a sweep" : stalls);
  }

  /** Write the first of the texts that fits in a stretch. */
  label(texts, { from, to }, { top, height }) {
    const room = this.x(to) - this.x(from) - 6;
    const text = texts.find((candidate) => this.surface.widthOf(candidate) < room);
    if (text)
      this.surface.text(text, this.x(from) + 4, top + height / 2 + 0.5, {
        align: "left",
        alpha: 0.9,
      });
  }

  fill({ from, to }, { top, height }, style) {
    this.surface.box(this.x(from), top, this.x(to) - this.x(from), height, style);
  }

  drawRanking({ notes }, row) {
    for (const stretch of stretches(notes, (note) => note.knee)) {
      this.fill(stretch, row, { alpha: stretch.value ? 0.16 : 0.05 });
      this.label([stretch.value ? "KNEE" : "VOL"], stretch, row);
    }
  }

  drawModes({ notes, color }, row, lastRow) {
    const nVar = this.player.store.scene.problem.variables.length;
    for (const stretch of stretches(notes, (note) => note.variable)) {
      if (stretch.value < 0) continue;
      const height = (row.height * (stretch.value + 1)) / nVar;
      this.fill(stretch, { top: row.top + row.height - height, height }, { color, alpha: 0.6 });
    }
    const below = { top: row.top, height: lastRow.top + lastRow.height - row.top };
    const modes = stretches(notes, inSubspace);
    const sweeps = modes.filter((stretch) => stretch.value);
    for (const sweep of sweeps) {
      this.fill(sweep, row, { color, alpha: 0.16 });
      this.fill(sweep, below, { color, alpha: 0.07 });
    }
    if (sweeps.length) this.label(["subspace"], sweeps[0], row);
    for (const stretch of modes.filter(({ value }) => !value))
      this.label(["full space", "full"], stretch, row);
  }

  drawMovement(entrant, row) {
    const { notes, color } = entrant;
    const limits = stretches(notes, (note) => thresholdsIn(entrant, note.iteration).c1);
    const measured = notes.filter((note) => note.movement !== null);
    const most = measured.reduce(
      (high, note) => Math.max(high, note.movement),
      Math.max(0, ...limits.map(({ value }) => value * 1.3)),
    );
    // A square root keeps small movements visible beside the large ones at the start.
    const y = (value) =>
      row.top + row.height - 1 - Math.sqrt(value / (most || 1)) * (row.height - 3);
    const points = measured.map((note) => [this.x(note.evals), y(note.movement)]);
    this.surface.line(points, { color, width: 1.3 });
    for (const limit of limits) this.drawThreshold(limit, y(limit.value));
  }

  drawStalls(entrant, row) {
    const { notes, color } = entrant;
    const limits = stretches(notes, (note) => thresholdsIn(entrant, note.iteration).c2);
    const highest = Math.max(1, ...limits.map(({ value }) => value));
    const most = notes.reduce((high, note) => Math.max(high, note.stalls), highest);
    const heightOf = (stalls) => (stalls / most) * (row.height - 3);
    const bottom = row.top + row.height;
    for (const { value, from, to } of stretches(notes, (note) => note.stalls)) {
      const width = Math.max(1, this.x(to) - this.x(from));
      this.surface.box(this.x(from), bottom - heightOf(value), width, heightOf(value), {
        color,
        alpha: 0.8,
      });
    }
    for (const limit of limits) this.drawThreshold(limit, bottom - heightOf(limit.value));
  }

  drawThreshold({ from, to }, y) {
    this.surface.rule(this.x(from), this.x(to), y, { alpha: 0.55, dash: [4, 3] });
  }
}
