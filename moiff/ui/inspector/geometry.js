// Solutions among the rays of their weight vectors, for two or three objectives.

import { svg } from "../player/dom.js";
import { label, labelsApart, lines, marks } from "./marks.js";

const scaled = (point, factor) => point.map((value) => value * factor);
const unit = (vector) => scaled(vector, 1 / Math.hypot(...vector));

export class Geometry {
  constructor(scene, { width, height, camera, reach }) {
    Object.assign(this, { scene, width, height, camera, reach });
    this.flat = scene.iteration.objectives.length === 2;
    this.origin = this.project(scene.iteration.objectives.map(() => 0));
    this.hint = `Objectives are normalised. Click a solution or the end of a ray${this.flat ? "" : "; drag to turn"}.`;
    this.spots = scene.placed.points.map((point) => this.project(this.drawnIn(point)));
    this.tips = scene.iteration.vectors.map((vector) =>
      this.project(scaled(unit(vector), reach * 1.12)),
    );
  }

  /** A far-off point is drawn at the edge, in its own direction. */
  drawnIn(point) {
    return scaled(point, Math.min(1, (this.reach * 1.06) / Math.hypot(...point)));
  }

  project(point) {
    const places = scaled(point, 1 / (this.reach * 1.12));
    if (this.flat) {
      const size = Math.min(this.width - 120, this.height - 50);
      return [(this.width - size) / 2 + places[0] * size, this.height - 24 - places[1] * size];
    }
    const [right, up] = this.camera.see(places);
    const size = Math.min(this.width * 0.52, this.height * 0.62);
    return [this.width / 2 + right * size, this.height * 0.64 - up * size];
  }

  axes() {
    return this.scene.iteration.objectives.flatMap((name, axis, names) => {
      const along = (length) =>
        this.project(names.map((_, other) => (other === axis ? length : 0)));
      const [x, y] = along(this.reach * 1.12);
      const upright = Math.abs(x - this.origin[0]) < 1;
      const side = x > this.origin[0] ? "start" : "end";
      const title = upright
        ? label([x, y - 10], name)
        : label([x + (side === "start" ? 9 : -9), y + 12], name, side);
      const [tickX, tickY] = along(1);
      const tick = label(upright ? [tickX - 10, tickY + 4] : [tickX, tickY + 15], "1", "muted");
      return [lines([[this.origin, [x, y]]], { class: "axis" }), title, tick];
    });
  }

  rays() {
    const { scene, origin, tips } = this;
    const raysOf = (vectors) => vectors.map((vector) => [origin, tips[vector]]);
    const ends = tips.map(([cx, cy], vector) => {
      const kinds = [
        scene.members[vector].length ? "" : "empty",
        scene.neighbours.includes(vector) ? "near" : "",
      ];
      return svg("circle", { cx, cy, r: 2, class: `tip ${kinds.join(" ")}` });
    });
    return [
      lines(raysOf(this.flat ? [...tips.keys()] : []), { class: "ray" }),
      lines(raysOf(scene.neighbours), { class: "ray near" }),
      lines(raysOf([scene.vector]), { class: "ray own" }),
      ...ends,
    ];
  }

  /** d1 runs along the ray, and d2 from there across to the solution. */
  distances() {
    const { row, vector, placed, iteration } = this.scene;
    if (row === undefined || Math.hypot(...placed.points[row]) > this.reach * 1.06) return [];
    const foot = this.project(scaled(unit(iteration.vectors[vector]), placed.d1[row]));
    const middle = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2 + 14];
    const spot = this.spots[row];
    const parts = [
      lines([[this.origin, foot, spot]], { class: "distance" }),
      label(middle(this.origin, foot), "d1"),
    ];
    const roomy = Math.hypot(spot[0] - foot[0], spot[1] - foot[1]) > 12;
    return roomy ? [...parts, label(middle(foot, spot), "d2")] : parts;
  }

  draw() {
    const { groups, related, row } = this.scene;
    const dots = groups.toReversed().map((each) =>
      marks(
        each,
        each.rows.map((r) => this.spots[r]),
      ),
    );
    const named = row === undefined ? related : [[row, ""], ...related];
    const rings = named.map(([each]) => {
      const [cx, cy] = this.spots[each];
      return svg("circle", { cx, cy, r: 7.5, class: each === row ? "focus" : "related" });
    });
    const names = named.map(([each, role]) => [
      this.spots[each][0] + 5,
      this.spots[each][1] - 8,
      `${role} ${this.scene.name(each)}`,
    ]);
    return [
      ...this.axes(),
      ...this.rays(),
      ...dots,
      ...this.distances(),
      ...rings,
      ...labelsApart(names),
    ];
  }

  /** What a click at this point means. */
  pick({ x, y }) {
    const choices = [
      ...this.spots.map((spot, row) => ({ spot, focus: { row } })),
      ...this.tips.map((spot, vector) => ({ spot, focus: { vector } })),
    ];
    const distance = ({ spot }) => Math.hypot(spot[0] - x, spot[1] - y);
    const nearest = choices.reduce((best, choice) =>
      distance(choice) < distance(best) ? choice : best,
    );
    return distance(nearest) < 14 ? nearest.focus : null;
  }
}
