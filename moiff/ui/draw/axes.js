// A plain pair of axes.

import { short } from "./numbers.js";

/**
 * Draw the axes of the scales `x` and `y`, which give places inside `box`, { left, right, top,
 * bottom }. `xTitle` ends the row of ticks, and `yTitle` stands on top.
 */
export function drawAxes(painter, { box, x, y, xTitle = "", yTitle = "", ...more }) {
  const { left, right, top, bottom } = box;
  const { size } = painter.look;
  const { xFormat = short, yFormat = short } = more;
  const { xTicks = x.ticks(Math.min(6, (right - left) / size / 4)) } = more;
  const { yTicks = y.ticks(Math.max(2, Math.min(5, (bottom - top) / size / 2.2))) } = more;
  let written = Infinity;
  for (const tick of yTicks) {
    if (Math.abs(written - y(tick)) < size * 1.05) continue;
    written = y(tick);
    painter.rule(left, right, written, { alpha: 0.08 });
    painter.text(yFormat(tick), left - size / 2, written, { align: "right" });
  }
  painter.rule(left, right, bottom, { alpha: 0.3 });
  const free = xTitle ? right - painter.widthOf(xTitle) - size / 2 : Infinity;
  let taken = -Infinity;
  for (const tick of xTicks) {
    const half = painter.widthOf(xFormat(tick)) / 2;
    if (x(tick) - half < taken || x(tick) + half > free) continue;
    painter.text(xFormat(tick), x(tick), bottom + size, { inside: true });
    taken = x(tick) + half + size / 3;
  }
  painter.text(xTitle, right, bottom + size, { align: "right" });
  painter.text(yTitle, left - size, top - size, { align: "left" });
}
