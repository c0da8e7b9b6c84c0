// The axes of two or three objectives. Each function gives the map from places to the canvas.

import { drawAxes } from "../draw/axes.js";
import { short } from "../draw/numbers.js";
import { linearScale } from "../draw/scales.js";

export function drawPlane(painter, range, names) {
  const { size } = painter.look;
  const [before, beyond] = [size * 3.6, range.isRound ? 32 : 12];
  const high = painter.height - size * 2.4 - Math.max(beyond, size * 2);
  const wide = Math.min(painter.width - before - beyond, high * (range.geometry ? 1 : 1.5));
  const tall = Math.min(high, wide);
  const left = before + (painter.width - before - beyond - wide) / 2;
  const bottom = painter.height - size * 2.4 - (high - tall) / 2;
  const box = { left, right: left + wide, top: bottom - tall, bottom };
  const x = linearScale(range.domain(0), [box.left, box.right]);
  const y = linearScale(range.domain(1), [box.bottom, box.top]);
  const [xTitle, yTitle] = names.map((name) => painter.fit(name, wide / 2));
  const [xFormat, yFormat] = [x, y].map(tickFormat);
  drawAxes(painter, { box, x, y, xTitle, xFormat, yFormat });
  painter.text(yTitle, left - size / 2, box.top - size * 1.2, { align: "right", inside: true });
  return ([across, up]) => [left + across * wide, bottom - up * tall];
}

export function drawCorner(painter, range, names, camera) {
  const { width, height, look } = painter;
  const tall = range.isRound ? 1.33 : 1.45;
  const size = Math.min(width / 1.62, (height - look.size * 3.4) / tall);
  const project = (places) => {
    const [right, up] = camera.see(places);
    return [width / 2 + (right - 0.1) * size, height / 2 + (0.24 - up) * size];
  };
  names.forEach((name, m) => {
    const along = (place) => project(range.axes.map((axis) => (axis === m ? place : 0)));
    const [start, end] = [along(0), along(1)];
    const upright = Math.abs(end[0] - start[0]) < 1;
    painter.line([start, end], { alpha: 0.45 });
    const scale = linearScale(range.domain(m));
    for (const tick of scale.ticks(2).filter((value) => scale(value) > 0.2)) {
      const [[x, y], label] = [along(scale(tick)), tickFormat(scale)(tick)];
      painter.dot(x, y, 1.8, { alpha: 0.6 });
      if (upright) painter.text(label, x - 6, y, { align: "right" });
      else painter.text(label, x, y + look.size * 0.9, { inside: true });
    }
    const y = end[1] + look.size * (upright ? -1 : 2);
    painter.text(painter.fit(name, width / 2.5), end[0], y, { alpha: 0.95, inside: true });
  });
  return project;
}

/** The ticks of a short stretch far from 0 need more digits. */
function tickFormat({ domain: [low, high] }) {
  const more = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  return (value) => short(value, Math.min(15, Math.max(3, 2 + more) || 3));
}
