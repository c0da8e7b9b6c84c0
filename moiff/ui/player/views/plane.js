// Two decision variables as a plane, with the polygon that a good population fills, if any.

import { drawAxes } from "../../draw/axes.js";
import { linearScale } from "../../draw/scales.js";
import { PointsView } from "./points.js";

export class PlaneView extends PointsView {
  hint = "Point at a solution.";

  get scale() {
    return this.stage.scales.plane;
  }

  get polygon() {
    return this.stage.scene.front?.polygon;
  }

  key() {
    const help = "Each objective is the distance to one corner.";
    const polygon = { patch: true, text: "the best trade-offs lie inside", help };
    return [...(this.polygon ? [polygon] : []), ...this.colourKey()];
  }

  drawBackdrop(painter) {
    const { width, height, look } = painter;
    const { lower, upper, variables } = this.problem;
    const side = Math.min(width - look.size * 4.4, height - look.size * 3.6);
    const [left, top] = [(width - side) / 2 + look.size * 1.2, (height - side) / 2];
    const box = { left, top, right: left + side, bottom: top + side };
    const ranges = [Array.of(left, box.right), Array.of(box.bottom, top)];
    [this.x, this.y] = ranges.map(
      (range, at) => this.scale?.along(at, range) ?? linearScale([lower[at], upper[at]], range),
    );
    const [xTitle, yTitle] = variables.map((name) => painter.fit(name, side / 2));
    drawAxes(painter, { box, x: this.x, y: this.y, xTitle, yTitle });
    if (!this.polygon) return;
    const corners = this.polygon.map(([x, y]) => [this.x(x), this.y(y)]);
    painter.area(corners, { alpha: 0.09 });
    painter.line(corners, { alpha: 0.45, closed: true });
  }

  spotOf(frame, row) {
    const valueOf = (axis) => frame.variableValue(row, axis, this.problem);
    return [this.x(valueOf(0)), this.y(valueOf(1)), 0];
  }
}
