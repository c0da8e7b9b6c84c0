// One step of an iteration, with one solution or weight vector in focus: who is what.

const COLORS = { grey: "#8690a2", blue: "#1f83d0", orange: "#e0620d", green: "#009e73" };
Object.assign(COLORS, { purple: "#9467e0", pink: "#cc6fa5", gold: "#b8960c" });
const LIVING = [COLORS.green, COLORS.blue, COLORS.purple, COLORS.gold, COLORS.pink];
const LIVING_SHAPES = ["circle", "square", "diamond", "triangle"];
const DEAD = { 0: COLORS.orange, "-1": COLORS.pink };

const group = (label, color, shape, rows, faint = false) => ({ label, color, shape, rows, faint });

export class Scene {
  /** `focus` is { row } or { vector }. Rows count the parents, then their children. */
  constructor(iteration, stepIndex, focus) {
    this.iteration = iteration;
    this.step = iteration.steps[stepIndex];
    this.stage = iteration.stages[this.step.stage];
    this.n = this.stage.order.length;
    this.hasChildren = this.step.kind === "births" || this.step.kind === "fates";
    this.placed = this.hasChildren ? this.stage.asSelected : this.stage.asRanked;
    this.rows = [...this.placed.niche.keys()];
    this.row = focus.row;
    this.vector = focus.vector ?? this.placed.niche[focus.row];
    this.neighbours = iteration.neighbours[this.vector];
    this.members = iteration.vectors.map(() => []);
    for (const row of this.rows) {
      const counts = this.step.kind !== "fates" || this.lives(row);
      if (counts) this.members[this.placed.niche[row]].push(row);
    }
    this.groups = this[`${this.step.kind}Groups`]().filter(({ rows }) => rows.length);
  }

  name(row) {
    return row < this.n ? `P${row + 1}` : `C${row - this.n + 1}`;
  }

  lives(row) {
    return this.stage.fate[row] > 0;
  }

  fateOf(row) {
    return this.stage.fates.find(({ code }) => code === this.stage.fate[row]);
  }

  on(vector) {
    return this.rows.filter((row) => this.placed.niche[row] === vector);
  }

  /** The solutions to name in the figure, beside the one in focus. */
  get related() {
    const { row, n, stage, step } = this;
    if (row === undefined) return this.on(this.vector).map((each) => [each, ""]);
    if (step.kind === "fates") {
      const named = this.fateOf(row).reason.includes("{rival}") && stage.rival[row] >= 0;
      return named ? [[stage.rival[row], "rival"]] : [];
    }
    if (step.kind !== "births") return [];
    const relative = row < n ? [row + n, "child"] : [row - n, "parent"];
    const leader = stage.births.leader[row % n];
    return leader === row % n ? [relative] : [relative, [leader, "leader"]];
  }

  rankGroups() {
    const { order } = this.stage;
    const quarter = Math.round(this.n / 4);
    return [
      group("best quarter", COLORS.green, "diamond", order.slice(0, quarter)),
      group("middle half", COLORS.grey, "circle", order.slice(quarter, this.n - quarter), true),
      group("worst quarter", COLORS.orange, "square", order.slice(this.n - quarter)),
    ];
  }

  memoriesGroups() {
    const { globalMemory, localMemory, order } = this.stage;
    const local = localMemory[this.row] ?? [];
    const global = globalMemory.filter((row) => !local.includes(row));
    const others = order.filter((row) => !local.includes(row) && !global.includes(row));
    return [
      group(`local memory of ${this.name(this.row)}`, COLORS.orange, "diamond", local),
      group(
        local.length ? "only in the global memory" : "global memory",
        COLORS.blue,
        "square",
        global,
      ),
      group("others", COLORS.grey, "circle", others, true),
    ];
  }

  birthsGroups() {
    return [
      group("children", COLORS.orange, "diamond", this.rows.slice(this.n)),
      group("parents", COLORS.grey, "circle", this.rows.slice(0, this.n), true),
    ];
  }

  fatesGroups() {
    return this.stage.fates.map(({ code, label }) => {
      const rows = this.rows.filter((row) => this.stage.fate[row] === code);
      if (code <= 0) return group(label, DEAD[code] ?? COLORS.grey, "cross", rows, true);
      const pick = (choices) => choices[(code - 1) % choices.length];
      return group(label, pick(LIVING), pick(LIVING_SHAPES), rows);
    });
  }
}

/** The same solution in another step, or its parent or child. If it died: the best one. */
export function carryFocus(iteration, from, to, focus) {
  if (focus.row === undefined) return focus;
  const [before, after] = [iteration.steps[from], iteration.steps[to]];
  const { survivors, order } = iteration.stages[0];
  const n = order.length;
  let { row } = focus;
  if (after.stage > before.stage) row = survivors.indexOf(row);
  if (after.stage < before.stage) row = survivors[row % n];
  if (row < 0) row = iteration.stages[after.stage].order[0];
  if (after.kind === "births" && to > from) return { row: (row % n) + n };
  return { row: after.kind === "rank" || after.kind === "memories" ? row % n : row };
}
