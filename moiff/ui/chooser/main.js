// Parallel coordinates of a final set. Dragging along an axis keeps the solutions in that range.

import { element, onDrag, svg } from "../player/dom.js";
import { short } from "../player/numbers.js";

const HEIGHT = 300;
const [TOP, BOTTOM, MARGIN] = [58, HEIGHT - 24, 70];
const SHORTEST_DRAG = 4;

class Chooser {
  // Axis -> [top, bottom], in pixels.
  brushes = new Map();

  constructor(set) {
    this.set = set;
    this.ranges = set.names.map((_, axis) => {
      const values = set.F.map((row) => row[axis]);
      return [Math.min(...values), Math.max(...values)];
    });
    this.plot = svg("svg", { height: HEIGHT, role: "img", "aria-label": "The final set" });
    this.clear = element("button", { onclick: () => this.clearBrushes() }, "Clear");
    const hint =
      "Drag along an axis to keep a range; click it to let go. The dashed line is the knee.";
    const footer = element("p", {}, hint, this.clear);
    this.root = element("div", { class: "chooser", "data-moiff-chooser": "" }, this.plot, footer);
    onDrag(this.plot, (start) => this.beginBrush(start));
    this.plot.addEventListener("lostpointercapture", () => this.report());
    new ResizeObserver(() => this.draw()).observe(this.root);
  }

  x(axis) {
    return MARGIN + (axis * (this.root.clientWidth - 2 * MARGIN)) / (this.ranges.length - 1);
  }

  y(value, axis) {
    const [low, high] = this.ranges[axis];
    return BOTTOM - (high > low ? (value - low) / (high - low) : 0.5) * (BOTTOM - TOP);
  }

  valueAt(y, axis) {
    const [low, high] = this.ranges[axis];
    return low + Math.max(0, Math.min(1, (BOTTOM - y) / (BOTTOM - TOP))) * (high - low);
  }

  isChosen(values) {
    return [...this.brushes].every(([axis, [top, bottom]]) => {
      const y = this.y(values[axis], axis);
      return y >= top && y <= bottom;
    });
  }

  beginBrush(start) {
    const distances = this.ranges.map((_, axis) => Math.abs(this.x(axis) - start.x));
    const axis = distances.indexOf(Math.min(...distances));
    this.brushes.delete(axis);
    this.draw();
    return ({ y }) => {
      if (Math.abs(y - start.y) < SHORTEST_DRAG) return;
      const ends = [y, start.y].map((end) => Math.max(TOP - 2, Math.min(BOTTOM + 2, end)));
      this.brushes.set(axis, [Math.min(...ends), Math.max(...ends)]);
      this.draw();
    };
  }

  clearBrushes() {
    this.brushes.clear();
    this.draw();
    this.report();
  }

  report() {
    const rows = [...this.set.F.keys()].filter((row) => this.isChosen(this.set.F[row]));
    this.send("brushed", { id: this.set.id, rows });
  }

  path(rows, attributes) {
    const line = (values) => values.map((value, axis) => `${this.x(axis)} ${this.y(value, axis)}`);
    return svg("path", {
      d: rows.map((values) => `M${line(values).join("L")}`).join(""),
      ...attributes,
    });
  }

  axis(name, axis) {
    const x = this.x(axis);
    const letters = Math.max(4, Math.floor(Math.min(this.x(1) - this.x(0), 2 * MARGIN) / 7));
    const text = (y, content, kind = "") => svg("text", { x, y, class: kind }, content);
    const [low, high] = this.ranges[axis];
    const parts = [
      svg("title", {}, name),
      svg("line", { x1: x, x2: x, y1: TOP, y2: BOTTOM }),
      text(14, name.length > letters ? `${name.slice(0, letters - 1)}…` : name, "name"),
      text(30, this.set.maximize[axis] ? "↑ better" : "↓ better"),
      text(TOP - 7, short(high, 4)),
      text(BOTTOM + 16, short(low, 4)),
    ];
    if (this.brushes.has(axis)) {
      const [top, bottom] = this.brushes.get(axis);
      parts.push(svg("rect", { x: x - 8, y: top, width: 16, height: bottom - top }));
      parts.push(text(top + 13, short(this.valueAt(top, axis), 4), "end"));
      parts.push(text(Math.max(bottom - 4, top + 26), short(this.valueAt(bottom, axis), 4), "end"));
    }
    return svg("g", { "data-axis": axis }, ...parts);
  }

  draw() {
    const { F, knee, color, names } = this.set;
    this.clear.disabled = this.brushes.size === 0;
    this.plot.replaceChildren(
      this.path(
        F.filter((values) => !this.isChosen(values)),
        { class: "others" },
      ),
      this.path(
        F.filter((values) => this.isChosen(values)),
        { class: "chosen", stroke: color },
      ),
      this.path([F[knee]], { class: "knee" }),
      ...names.map((name, axis) => this.axis(name, axis)),
    );
  }
}

// By key, so that the brushes outlive Streamlit's remounts.
const choosers = new Map();

export default function mount({ parentElement, data, key, setStateValue }) {
  const known = choosers.get(key);
  const chooser = known?.set.id === data.id ? known : new Chooser(data);
  if (chooser !== known) known?.root.remove();
  choosers.set(key, chooser);
  chooser.send = setStateValue;
  if (chooser.root.parentNode === parentElement) return;
  parentElement.append(chooser.root);
  if (chooser === known || data.isBrushed) chooser.report();
}
