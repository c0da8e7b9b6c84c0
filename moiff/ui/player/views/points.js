// A point for each solution. The scatter and the plane of two variables build on it.

import { clamp, indices, nearest } from "../../draw/scales.js";
import { View } from "./view.js";

const HOVER_PIXELS = 10;

/** A subclass gives `drawBackdrop(painter, moment)`, then `spotOf(frame, row)`: [x, y, nearness]. */
export class PointsView extends View {
  draw(painter, moment) {
    this.drawBackdrop(painter, moment);
    const { width, height, look } = painter;
    const spots = (this.spots = indices(moment.frame.size).map((row) =>
      this.spotOf(moment.frame, row),
    ));
    const radius = clamp(Math.min(width, height) / 85, look.size * 0.2, look.size * 0.4);
    for (const row of moment.others)
      painter.dot(spots[row][0], spots[row][1], radius * 0.7, { alpha: 0.15 });
    const styled = this.coloured(moment).flatMap(([rows, { color, infeasible }]) => {
      const style = { color, alpha: 0.88, hollow: infeasible };
      return rows.map((row) => [...spots[row], style]);
    });
    for (const [x, y, near, style] of styled.sort((a, b) => a[2] - b[2]))
      painter.dot(x, y, radius * (1 + 0.35 * near), style);
  }

  pick({ x, y }, moment) {
    const distanceOf = (row) => Math.hypot(this.spots[row][0] - x, this.spots[row][1] - y);
    const row = nearest(moment.chosen, distanceOf, HOVER_PIXELS);
    return row === undefined ? null : { row };
  }

  highlight(painter, moment, target) {
    const { x, y } = this.pointOf(target);
    painter.dot(x, y, 6.5, { color: painter.look.paper });
    painter.dot(x, y, 4.5, {});
  }

  pointOf({ row }) {
    return { x: this.spots[row][0], y: this.spots[row][1] };
  }

  step(target, [right, down], moment) {
    const valueOf = (row) => this.spots[row][right ? 0 : 1];
    const row = this.rowBeside(target, right || down, moment, valueOf);
    return row === undefined ? null : { row };
  }
}
