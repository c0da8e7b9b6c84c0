// Solutions as lines across the normalised objectives, for any number of them.

import { short } from "../player/numbers.js";
import { label, labelsApart, lines } from "./marks.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [46, 96, 30, 26];

export class Parallel {
  hint =
    "Objectives are normalised. Click a line. The dashed one is its weight vector, as long as d1.";

  constructor(scene, { width, height, reach }) {
    Object.assign(this, { scene, height, reach });
    this.gap = (width - LEFT - RIGHT) / (scene.iteration.objectives.length - 1);
    this.paths = scene.placed.points.map((point) => this.path(point));
  }

  y(value) {
    const share = Math.max(0, Math.min(1, value / this.reach));
    return this.height - BOTTOM - share * (this.height - TOP - BOTTOM);
  }

  path(point) {
    return point.map((value, axis) => [LEFT + axis * this.gap, this.y(value)]);
  }

  axes() {
    const letters = Math.max(3, Math.floor(this.gap / 7));
    const ticks = [0, 1, this.reach].map((value) =>
      label([LEFT - 8, this.y(value) + 4], short(value, 2), "end muted"),
    );
    const axes = this.scene.iteration.objectives.flatMap((name, axis) => {
      const x = LEFT + axis * this.gap;
      const line = lines(
        [
          [
            [x, this.y(0)],
            [x, TOP],
          ],
        ],
        { class: "axis" },
      );
      return [line, label([x, this.height - 8], name.slice(0, letters))];
    });
    return [...ticks, ...axes];
  }

  draw() {
    const { groups, related, row, vector, placed, iteration } = this.scene;
    const crowds = groups.toReversed().map(({ rows, color, faint, shape }) => {
      const look = {
        stroke: color,
        opacity: faint ? 0.22 : 0.45,
        "stroke-dasharray": shape === "cross" ? "2 3" : "",
      };
      return lines(
        rows.map((each) => this.paths[each]),
        look,
      );
    });
    const direction = iteration.vectors[vector];
    const length = (placed.d1[row] ?? 1) / Math.hypot(...direction);
    const named = [
      ...related.map(([other, role]) => [
        this.paths[other],
        `${role} ${this.scene.name(other)}`,
        "related",
      ]),
      [this.path(direction.map((value) => value * length)), `w${vector + 1}`, "distance"],
      ...(row === undefined ? [] : [[this.paths[row], this.scene.name(row), "focus"]]),
    ];
    const bold = named.map(([path, , kind]) => lines([path], { class: kind }));
    const names = labelsApart(named.map(([path, text]) => [...path.at(-1), text]));
    return [...this.axes(), ...crowds, ...bold, ...names];
  }

  pick({ x, y }) {
    const last = this.paths[0].length - 1;
    const along = Math.max(0, Math.min(last - 1e-9, (x - LEFT) / this.gap));
    const [axis, share] = [Math.floor(along), along % 1];
    const gaps = this.paths.map((path) =>
      Math.abs(path[axis][1] * (1 - share) + path[axis + 1][1] * share - y),
    );
    const least = Math.min(...gaps);
    return least < 14 ? { row: gaps.indexOf(least) } : null;
  }
}
