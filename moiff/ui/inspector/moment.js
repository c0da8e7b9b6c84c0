// One moment of an iteration: a stage, as far as one of its turns, with one solution in focus.

import { GREY } from "../draw/look.js";
import { extent, indices, nearest } from "../draw/scales.js";
import { listed, NOBODY } from "./iteration.js";

export const BLUE = "#1f83d0";
export const GOLD = "#b8960c";
// The dead are crosses and the living are solid, so that no outcome needs colour vision.
const LOOKS = {
  lives: ["#009e73 circle", `${BLUE} square`, "#7d8fc9 triangle", `${GOLD} diamond`],
  dies: ["#e0620d cross", "#cc6fa5 plus", `${GREY} cross`],
  open: ["#9467e0 diamond", `${GOLD} triangle`, `${BLUE} square`],
  aside: [`${GREY} circle`],
};
const UNDECIDED = { label: "undecided", color: GREY, shape: "diamond", outcome: "aside" };
export const BYSTANDER = { label: "not in play", color: GREY, shape: "circle", outcome: "aside" };

/** A look for each of a stage's fates. Fates of one label share theirs. */
export function looksOf({ fates }) {
  const byLabel = new Map();
  for (const { label, outcome } of fates) {
    const taken = [...byLabel.values()].filter((each) => each.outcome === outcome).length;
    const [color, shape] = LOOKS[outcome][taken % LOOKS[outcome].length].split(" ");
    if (!byLabel.has(label)) byLabel.set(label, { label, outcome, color, shape });
  }
  return fates.map(({ label }) => byLabel.get(label));
}

export const lastTurn = (stage) => Math.max(0, extent(stage.turn ?? [0])[1]);

/** Halfway through the turns that settle a stage's most telling fate. */
export function tellingTurn({ fate, turn }) {
  const first = extent(fate.filter((_, entry) => turn?.[entry] >= 0))[0];
  const turns = turn?.filter((at, entry) => at >= 0 && fate[entry] === first) ?? [];
  return turns.sort((a, b) => a - b)[turns.length >> 1] ?? 0;
}

/** Whether a stage plays on a few vectors only. */
export const isLocal = (stage) => typeof stage.neighbours?.[0] === "number";

export class Moment {
  /** `focus` is { entry }, { row } or { vector }. Without one, the most telling entry has it. */
  constructor(iteration, stage, turn, focus = {}) {
    Object.assign(this, { iteration, stage, turn, isLocal: isLocal(stage) });
    this.geometry = stage.geometry;
    this.vectors = stage.geometry?.vectors;
    this.entries = indices(stage.rows.length);
    this.looks = looksOf(stage);
    const inPlay = new Set(stage.rows);
    this.bystanders = iteration.populationAt(stage).filter((row) => !inPlay.has(row));
    this.entry = focus.entry ?? this.mostTelling(this.candidates(focus));
    this.row = stage.rows[this.entry] ?? focus.row;
    this.vector = someone(stage.vector?.[this.entry] ?? focus.vector);
    this.rival = someone(stage.rival?.[this.entry]);
    this.turn = Math.max(turn, stage.turn?.[this.entry] ?? 0);
    this.groups = [...new Set(this.looks), UNDECIDED]
      .map((look) => ({ look, entries: this.entries.filter((e) => this.lookOf(e) === look) }))
      .filter(({ entries }) => entries.length);
  }

  candidates({ row, vector }) {
    const { stage, entries } = this;
    if (row !== undefined) return entries.filter((entry) => stage.rows[entry] === row);
    if (vector !== undefined) return entries.filter((entry) => stage.vector?.[entry] === vector);
    const now = entries.filter((entry) => stage.turn?.[entry] === this.turn);
    return now.length ? now : entries;
  }

  /** Of those with the first fate, one near the middle that can be told from its relatives. */
  mostTelling(entries) {
    const { fate } = this.stage;
    const first = extent(entries.map((entry) => fate[entry]))[0];
    const telling = entries.filter((entry) => fate[entry] === first);
    return nearest(telling, (entry) => this.iteration.obscurity(this.stage, entry)) ?? telling[0];
  }

  lookOf(entry) {
    const { turn, fate } = this.stage;
    return turn?.[entry] > this.turn ? UNDECIDED : this.looks[fate[entry]];
  }

  entryOf(row) {
    return row === this.row ? this.entry : someone(this.stage.rows.indexOf(row));
  }

  lookOfRow(row) {
    const entry = this.entryOf(row);
    return entry === undefined ? BYSTANDER : this.lookOf(entry);
  }

  /** Objectives as the algorithm sees them in this stage. */
  scaled(F, geometry = this.geometry) {
    return geometry ? F.map((value, m) => (value - geometry.origin[m]) / geometry.span[m]) : F;
  }

  /** Who counts on a vector: the words for one, and a test of an outcome. */
  get counting() {
    const outcomes = this.isLocal ? [] : this.looks.map(({ outcome }) => outcome);
    // Where solutions are removed in turns, the undecided are still there.
    if (this.stage.turn && outcomes[0] === "dies")
      return ["solution that is left", (outcome) => outcome !== "dies"];
    if (outcomes.includes("lives")) return ["solution that stays", (each) => each === "lives"];
    return ["solution", () => true];
  }

  get litVectors() {
    const { neighbours } = this.stage;
    return (this.isLocal ? neighbours : neighbours?.[this.vector]) ?? [];
  }

  /** For each vector, the entries that count on it. */
  get members() {
    const [, counts] = this.counting;
    const members = this.vectors.map(() => []);
    for (const { look, entries } of this.groups) {
      if (!counts(look.outcome)) continue;
      for (const entry of entries) members[this.stage.vector?.[entry]]?.push(entry);
    }
    return members;
  }

  /** [child, parent] for the solution in focus and its rival. */
  get births() {
    return [this.row, this.rival].flatMap((child) =>
      listed(this.stage.parents, this.entryOf(child)).map((parent) => [child, parent]),
    );
  }

  /** The solutions to name in a picture, as [row, label], the one in focus first. */
  get named() {
    const name = (row) => this.iteration.name(row);
    const labels = new Map();
    for (const row of [this.row, this.rival]) if (row !== undefined) labels.set(row, name(row));
    for (const [, parent] of this.births) labels.set(parent, `parent ${name(parent)}`);
    return [...labels].filter(([row]) => this.iteration.hasPlace(row));
  }

  /** [role, rows] of the solution in focus, such as its local memory. */
  get related() {
    const roles = this.stage.related.map(({ role, rows }) => [role, listed(rows, this.entry)]);
    return roles.map(([role, rows]) => [role, [...new Set(rows)]]);
  }
}

const someone = (index) => (index === NOBODY ? undefined : index);
