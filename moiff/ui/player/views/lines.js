// A line for each solution. The views of the objectives and of the variables build on it.

import { GREY } from "../../draw/look.js";
import { ParallelAxes } from "../../draw/parallel.js";
import { clamp } from "../../draw/scales.js";
import { View } from "./view.js";

const INFEASIBLE = { alpha: 0.5, dash: [3, 3] };

/**
 * A subclass gives `kind` (a method of Frame), `names`, `scales`, `drawBackdrop` and `drawLabels`,
 * and may give `order` and `roomBelow`.
 */
export class LinesView extends View {
  get brushes() {
    return this.stage.brushes[this.kind];
  }

  draw(painter, moment) {
    const { width, height, look } = painter;
    const box = {
      left: look.size * 3,
      right: width - look.size * 1.4,
      top: look.size * 0.9,
      bottom: height - look.size * (2 + (this.roomBelow ?? 0)),
    };
    const { names, scales, order } = this;
    const axes = (this.axes = new ParallelAxes({ names, box, scales, order }));
    axes.measure(moment.frame.size, moment.frame[this.kind].bind(moment.frame));
    this.drawBackdrop(painter, moment);
    axes.drawAxes(painter, height - look.size * 0.75);
    const crowding = Math.sqrt(moment.chosen.length * painter.hairline);
    const alpha = clamp(5 / crowding, this.stage.options.colour === undefined ? 0.22 : 0.5, 0.9);
    axes.drawRows(painter, moment.others, { color: GREY, alpha: 0.1 });
    for (const [rows, { color, infeasible }] of this.coloured(moment))
      axes.drawRows(painter, rows, { color, alpha, ...(infeasible && INFEASIBLE) });
    this.drawLabels(painter, moment);
    axes.drawBrushes(painter, this.brushes);
  }

  pick(point, moment) {
    const row = this.axes.rowAt(point, moment.chosen);
    return row === undefined ? null : { row };
  }

  highlight(painter, moment, { row, axis }) {
    const { axes } = this;
    axes.highlight(painter, [row]);
    if (axis !== undefined) painter.post(axes.x(axis), axes.top, axes.bottom, { width: 2 });
  }

  pointOf({ row, axis }, { frame }) {
    return { x: this.axes.x(axis), y: this.axes.y(frame[this.kind](row, axis), axis) };
  }

  /** Left and right go from axis to axis, and up and down from line to line. */
  step(target, [right, down], moment) {
    const { order } = this.axes;
    const axis = order[clamp(order.indexOf(target?.axis) + right, 0, order.length - 1)];
    const row = this.rowBeside(target, -down, moment, (each) =>
      moment.frame[this.kind](each, axis),
    );
    return row === undefined ? null : { row, axis };
  }

  cursorAt(point) {
    return this.axes.axisAt(point) === undefined ? "default" : "crosshair";
  }

  beginDrag(start) {
    return this.axes.beginBrush(start, this.brushes);
  }
}
