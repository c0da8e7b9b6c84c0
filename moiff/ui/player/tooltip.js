// The values of the solution under the pointer.

import { element } from "./dom.js";
import { short } from "./numbers.js";

const MOST_VARIABLES = 24;

/** Rounded, so as to show no digit that 16 bits cannot vouch for. */
function valueBetween(low, high, share) {
  if (high === low) return low;
  const unit = 10 ** Math.ceil(Math.log10((high - low) / 2 ** 15));
  return Math.round((low + share * (high - low)) / unit) * unit;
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

  show(panel, frame, row) {
    const { objectives, variables, lower, upper } = this.player.store.scene.problem;
    const variable = (axis) => valueBetween(lower[axis], upper[axis], frame.variable(row, axis));
    const more = variables.length - MOST_VARIABLES;
    const remark = frame.infeasible.has(row) ? " (infeasible)" : "";
    this.root.replaceChildren(
      element("strong", {}, `${panel.entrant.label}, iteration ${frame.iteration}${remark}`),
      table(objectives, (axis) => frame.objective(row, axis)),
      table(variables.slice(0, MOST_VARIABLES), variable),
      more > 0 ? `and ${more} more variables` : "",
    );
    this.owner = panel;
    this.root.hidden = false;
    this.placeBeside(panel);
  }

  placeBeside({ surface, pointer }) {
    const canvas = surface.canvas.getBoundingClientRect();
    const player = this.player.root.getBoundingClientRect();
    const x = canvas.left - player.left + pointer.x;
    const y = canvas.top - player.top + pointer.y;
    const { offsetWidth: width, offsetHeight: height } = this.root;
    this.root.style.left = `${x + 18 + width < player.width ? x + 18 : Math.max(0, x - 18 - width)}px`;
    this.root.style.top = `${Math.min(y + 18, player.height - height)}px`;
  }

  hide(panel = this.owner) {
    if (panel === this.owner) this.root.hidden = true;
  }
}
