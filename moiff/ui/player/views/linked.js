// One population twice: its weight vectors' cells beside its lines. What is pointed at in one
// stands out in the other.

import { ObjectivesView } from "./objectives.js";
import { View } from "./view.js";
import { WeightsView } from "./weights.js";

const within = (box, { x, y }) => ({ x: x - box.x, y: y - box.y });

export class LinkedView extends View {
  weights = new WeightsView(this.stage);
  lines = new ObjectivesView(this.stage);
  hint = `Point at a cell or a line.${this.stage.onFocus ? " Click a cell to focus there." : ""}`;

  get scale() {
    return this.lines.scale;
  }

  key(look, color) {
    return [...this.weights.key(look, color), ...this.lines.key()];
  }

  /** Side by side, or on a narrow screen one above the other. */
  draw(painter, moment) {
    const { width, height } = painter;
    const beside = width > height;
    const cut = beside ? Math.min(width * 0.45, height * 1.25) : height / 2;
    const boxes = [
      { x: 0, y: 0, width: beside ? cut : width, height: beside ? height : cut },
      beside
        ? { x: cut, y: 0, width: width - cut, height }
        : { x: 0, y: cut, width, height: height - cut },
    ];
    this.boxes = new Map([this.weights, this.lines].map((view, at) => [view, boxes[at]]));
    for (const [view, box] of this.boxes) painter.within(box, (inner) => view.draw(inner, moment));
  }

  /** The view under a point, and the point as that view counts it. */
  at(point) {
    const inLines = within(this.boxes.get(this.lines), point);
    return inLines.x >= 0 && inLines.y >= 0 ? [this.lines, inLines] : [this.weights, point];
  }

  pick(point, moment) {
    const [view, local] = this.at(point);
    return view.pick(local, moment);
  }

  highlight(painter, moment, target) {
    const { occupancy } = this.stage;
    const vector = target.vector ?? occupancy.of(moment.frame).vectorOf[target.row];
    const rows = target.row === undefined ? occupancy.rowsOn(moment.frame, vector) : [target.row];
    painter.within(this.boxes.get(this.lines), (inner) => this.lines.axes.highlight(inner, rows));
    if (vector >= 0) this.weights.highlight(painter, moment, { vector });
  }

  pointOf(target) {
    return this.weights.pointOf(target);
  }

  step(target, arrow) {
    return this.weights.step(target, arrow);
  }

  choose(target) {
    this.weights.choose(target);
  }

  cursorAt(point) {
    const [view, local] = this.at(point);
    return view.cursorAt(local);
  }

  beginDrag(start) {
    const [view, local] = this.at(start);
    const move = view.beginDrag(local);
    return move && ((point) => move(within(this.boxes.get(view), point)));
  }

  endDrag(point) {
    this.weights.endDrag(point);
  }
}
