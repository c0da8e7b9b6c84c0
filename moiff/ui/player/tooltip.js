// The values of the solution or the weight vector that is pointed at.

import { element } from "../draw/dom.js";
import { counted, percent, short } from "../draw/numbers.js";
import { clamp } from "../draw/scales.js";

const MOST_VARIABLES = 24;
const GAP = 34;

/** Rounded, so as to show no digit that its codes cannot vouch for. */
function variableOf(frame, row, axis, problem) {
  const span = problem.upper[axis] - problem.lower[axis];
  const unit = 10 ** Math.ceil(Math.log10(span / 2 ** (16 * frame.codesAVariable - 1)));
  const value = frame.variableValue(row, axis, problem);
  return span ? Math.round(value / unit) * unit : value;
}

function table(names, valueOf) {
  const cell = (name, index) =>
    element("div", {}, element("span", {}, name), element("b", {}, short(valueOf(index), 4)));
  return element("div", { class: "values" }, ...names.map(cell));
}

export class Tooltip {
  root = element("div", { class: "tooltip", role: "tooltip", hidden: "" });

  constructor(player) {
    this.player = player;
  }

  /** `point` is on the panel's canvas. */
  show(panel, moment, { row, vector }, point) {
    const parts = row === undefined ? this.ofVector(moment, vector) : this.ofSolution(moment, row);
    this.root.replaceChildren(...parts);
    this.owner = panel;
    this.root.hidden = false;
    // Under the picture, it hides neither a vector's neighbours nor their lines.
    const under = { x: point.x - GAP - this.root.offsetWidth / 2, y: panel.surface.height - GAP };
    this.placeBeside(panel.surface.node, row === undefined ? under : point);
  }

  ofSolution({ entrant, frame }, row) {
    const { problem } = this.player.store.scene;
    const { objectives, variables } = problem;
    const more = variables.length - MOST_VARIABLES;
    const remark = frame.infeasible.has(row) ? " (infeasible)" : "";
    return [
      element("strong", {}, `${entrant.label}, iteration ${frame.iteration}${remark}`),
      table(objectives, (axis) => frame.objective(row, axis)),
      table(variables.slice(0, MOST_VARIABLES), (axis) => variableOf(frame, row, axis, problem)),
      more > 0 ? `and ${more} more variables` : "",
    ];
  }

  ofVector({ entrant, frame }, vector) {
    const { cells, occupancy } = this.player.stage;
    const held = occupancy.of(frame).counts[vector];
    const contents = held ? counted(held, "solution") : "empty";
    const lines = [];
    if (held && occupancy.knowsGaps) {
      const gap = occupancy.gapsOf(frame)[vector];
      const beyond = gap < 0.01 ? "within 1% of" : `about ${percent(gap)} beyond`;
      lines.push(`${held > 1 ? "The best" : "It"} lies ${beyond} the front.`);
    }
    const near = counted(cells.neighboursOf(vector, entrant.neighbours).length, "neighbour");
    const source = entrant.neighbours === null ? "" : ` (T = ${entrant.neighbours + 1})`;
    lines.push(`Outlined: its ${near}${source}.`);
    return [
      element("strong", {}, `Weight vector ${vector + 1}: ${contents}`),
      table(cells.names, (axis) => Number(cells.vectors[vector][axis].toFixed(3))),
      ...lines.map((line) => element("div", {}, line)),
    ];
  }

  placeBeside(node, point) {
    const canvas = node.getBoundingClientRect();
    const player = this.player.root.getBoundingClientRect();
    const [x, y] = [canvas.left - player.left + point.x, canvas.top - player.top + point.y];
    const { offsetWidth: width, offsetHeight: height } = this.root;
    const left = x + GAP + width < player.width ? x + GAP : x - GAP - width;
    this.root.style.left = `${clamp(left, 0, player.width - width)}px`;
    this.root.style.top = `${Math.min(y + GAP, player.height - height)}px`;
  }

  hide(panel = this.owner) {
    if (panel === this.owner) this.root.hidden = true;
  }
}
