// Named solutions: a larger mark, a ring on the one in focus, and a label where there is room.

import { indices, nearest } from "../draw/scales.js";

const DIRECTIONS = indices(12).map((step) => (step * Math.PI) / 6 - Math.PI / 6);
const DISTANCES = [15, 34, 60];

function overlap(a, b) {
  const along = (at) => Math.max(0, a.half[at] + b.half[at] - Math.abs(a.at[at] - b.at[at]));
  return along(0) * along(1);
}

/** Labels { spot, text, color, bold } beside their spots, clear of each other and of the edges. */
export function drawLabels(painter, labels, obstacles = []) {
  const { width, height, look } = painter;
  const spots = [...obstacles, ...labels.map(({ spot }) => spot)];
  const taken = spots.map((at) => ({ at, half: [10, 10] }));
  const canvas = { at: [width / 2, height / 2], half: [width / 2, height / 2] };
  for (const { spot, text, ...style } of labels) {
    const half = [painter.widthOf(text, style.bold) / 2 + 2, look.size * 0.6];
    const choices = DISTANCES.flatMap((distance) =>
      DIRECTIONS.map((angle) => {
        const way = [Math.cos(angle), Math.sin(angle)];
        const end = spot.map((value, at) => value + way[at] * distance);
        return { at: end.map((value, at) => value + way[at] * half[at]), half, way, end };
      }),
    );
    const outside = (box) =>
      [0, 1].some((at) => Math.abs(box.at[at] - canvas.at[at]) + half[at] > canvas.half[at]);
    const crowding = (box) => taken.reduce((sum, other) => sum + overlap(box, other), 0);
    const best = nearest(choices, (box) => crowding(box) + 1e4 * outside(box)) ?? choices[0];
    taken.push(best);
    painter.line([spot.map((value, at) => value + best.way[at] * 8), best.end], { alpha: 0.5 });
    painter.text(text, ...best.at, { halo: true, alpha: 1, inside: true, ...style });
  }
}

/** `named` is [row, label, spot], and `more` holds further labels. */
export function drawNamed(painter, moment, named, more = [], obstacles = []) {
  for (const [row, , spot] of named.toReversed()) {
    const { color, shape } = moment.lookOfRow(row);
    const isFocus = row === moment.row;
    painter.dot(...spot, 9, { color: painter.look.paper, alpha: 0.7 });
    painter.marks([spot], { color, shape, radius: 5.4 });
    painter.marks([spot], { radius: 9, hollow: true, width: isFocus ? 2.2 : 1 });
  }
  const main = [moment.row, moment.rival];
  const labels = named.map(([row, text, spot]) => ({ spot, text, bold: main.includes(row) }));
  drawLabels(painter, [...labels, ...more], obstacles);
}
