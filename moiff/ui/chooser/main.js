// Choosing a solution. A line of the plot and a row of the table are one selection.

import { element, setAttributes, setText } from "../draw/dom.js";
import { watchLook } from "../draw/look.js";
import { Choice } from "./choice.js";
import { Plot } from "./plot.js";
import { Table } from "./table.js";

const HINT = "Drag along an axis, or type in the table, to set limits. Click a line or a row.";
const BULGE = "its objectives, each scaled from best (0) to worst (1), have the least sum.";
const BALANCE = "with no bulge among them, it is the one whose worst scaled objective is least.";

function describeKnee({ knee, rows, all }) {
  if (rows.length === 0) return "No solution lies within these limits.";
  const among = rows.length < all.length ? "the solutions within the limits" : "all solutions";
  const rule = knee.bulges ? BULGE : BALANCE;
  return `The knee of ${among} is ${knee.row + 1}, drawn dashed: ${rule}`;
}

class Chooser {
  hovered = undefined;

  constructor(set) {
    this.id = set.id;
    this.choice = new Choice(set);
    this.plot = new Plot(this.choice, set, this);
    this.table = new Table(this.choice, set, this);
    this.knee = element("p", { role: "status" });
    this.clear = element("button", { class: "plain", onclick: () => this.clearLimits() }, "Clear");
    const hint = element("p", {}, HINT, this.clear);
    const attributes = { class: "chooser", "data-moiff-chooser": "", style: `--own: ${set.color}` };
    this.root = element("div", attributes, hint, this.plot.root, this.table.root, this.knee);
    watchLook(this.root, (look) => {
      this.look = look;
      this.draw();
    });
  }

  /** While a drag changes the limits. */
  limit() {
    this.hovered = undefined;
    this.draw();
  }

  /** Once a change is complete, the page hears of it. */
  settle() {
    this.draw();
    const { rows, knee, selected } = this.choice;
    this.send("chosen", { id: this.id, rows, knee: knee.row ?? null, selected: selected ?? null });
  }

  pick(row) {
    this.choice.picked = row;
    this.settle();
  }

  hover(row) {
    if (row === this.hovered) return;
    this.hovered = row;
    this.plot.draw();
    this.table.mark();
  }

  clearLimits() {
    this.choice.limits.clear();
    this.choice.update();
    this.settle();
  }

  draw() {
    const { choice } = this;
    const number = (row) => (row === undefined ? "" : row + 1);
    setAttributes(this.root, {
      "data-knee": number(choice.knee.row),
      "data-selected": number(choice.selected),
    });
    this.clear.disabled = choice.limits.ranges.size === 0;
    setText(this.knee, describeKnee(choice));
    this.plot.draw();
    this.table.draw();
    this.table.reveal();
  }
}

// By key, so that the limits outlive Streamlit's remounts.
const choosers = new Map();

export default function mount({ parentElement, data, key, setStateValue }) {
  const known = choosers.get(key);
  const chooser = known?.id === data.id ? known : new Chooser(data);
  if (chooser !== known) known?.root.remove();
  choosers.set(key, chooser);
  chooser.send = setStateValue;
  if (chooser.root.parentNode === parentElement) return;
  parentElement.append(chooser.root);
  chooser.settle();
}
