// Weight vectors as cells, one each, for any number of objectives.

import { directionAt, layOutCells, placeOf } from "./cell_layout.js";
import { shade } from "./look.js";
import { clamp, extent, indices, nearest } from "./scales.js";

// The ring around a vector reaches this many times as far as its nearest neighbour.
const RING = 1.3;
// How strong the colour is for so many solutions in a cell, or more.
export const CROWDING = new Map(Object.entries({ 1: 0.08, 2: 0.4, 4: 0.68, 8: 0.95 }));

/** The colour of a cell that holds so many solutions; null if none. */
export function crowdingShade(look, color, count) {
  const level = [...CROWDING].findLast(([least]) => count >= Number(least));
  return level ? shade(look, color, level[1]) : null;
}

export class WeightCells {
  /** Making one costs N² steps, so keep it. `focus` is as in `layOutCells`. */
  constructor(vectors, names, focus = null) {
    Object.assign(this, { vectors, names, focus }, layOutCells(vectors, focus));
    const points = [...this.rim, ...this.outlines.flat()];
    this.bounds = [0, 1].map((at) => extent(points.map((point) => point[at])));
  }

  /** The `count` other vectors that are nearest to one. Without a count, the ring around it. */
  neighboursOf(vector, count) {
    const own = this.vectors[vector];
    const gaps = this.vectors.map((other) => Math.hypot(...other.map((w, m) => w - own[m])));
    const others = indices(gaps.length).filter((other) => other !== vector);
    others.sort((a, b) => gaps[a] - gaps[b]);
    if (Number.isInteger(count)) return others.slice(0, count);
    return others.filter((other) => gaps[other] <= RING * gaps[others[0]]);
  }

  /** The cells as large as they can be on this painter, with room for the objectives' names. */
  on(painter) {
    return new PlacedCells(this, painter);
  }
}

class PlacedCells {
  constructor(cells, painter) {
    Object.assign(this, { cells, painter });
    const { width, height, look } = painter;
    const [[left, right], [top, bottom]] = cells.bounds;
    const widest = Math.max(...cells.names.map((name) => painter.widthOf(name)));
    // The triangle and the fan have their names above and below them; a disc has them all around.
    const side = cells.names.length > 3 ? Math.min(widest + look.size / 2, width / 6) : 4;
    const rise = look.size * 1.4;
    const sizes = [(width - 2 * side) / (right - left), (height - 2 * rise) / (bottom - top)];
    this.size = Math.max(1, Math.min(...sizes));
    this.x = (width - this.size * (left + right)) / 2;
    this.y = (height - this.size * (top + bottom)) / 2;
    this.outlines = cells.outlines.map((outline) => outline.map((point) => this.place(point)));
    this.rim = cells.rim.map((point) => this.place(point));
  }

  place([x, y]) {
    return [this.x + this.size * x, this.y + this.size * y];
  }

  centreOf(vector) {
    return this.place(this.cells.centres[vector]);
  }

  /** Where any direction lies, such as a focus. */
  pointOf(direction) {
    return this.place(placeOf(direction));
  }

  /** Draw every cell: filled with `colorOf(vector)`, or hollow where that gives null. */
  draw(colorOf) {
    const { painter, outlines, cells } = this;
    const byColor = new Map([[null, []]]);
    outlines.forEach((outline, vector) => {
      const color = colorOf(vector) ?? null;
      if (!byColor.has(color)) byColor.set(color, []);
      byColor.get(color).push(outline);
    });
    // Between narrow cells, lines at full strength would hide what is hollow and what is filled.
    const roomy = clamp((cells.pitch * this.size) / painter.hairline / 6 - 0.2);
    const thin = { closed: true, width: painter.hairline };
    if (cells.focus) painter.line(this.rim, { ...thin, alpha: 0.3 });
    painter.lines(byColor.get(null), { ...thin, alpha: 0.06 + 0.11 * roomy });
    byColor.delete(null);
    for (const [color, polygons] of byColor)
      for (const polygon of polygons) painter.area(polygon, { color });
    painter.lines([...byColor.values()].flat(), {
      ...thin,
      color: painter.look.paper,
      alpha: 0.6 * roomy,
    });
    this.drawNames();
  }

  drawNames() {
    const { painter, cells } = this;
    const { size } = painter.look;
    const [top, bottom] = cells.bounds[1].map((y) => this.y + this.size * y);
    cells.corners.forEach((corner, objective) => {
      const [x, y] = this.place(corner);
      const name = painter.fit(cells.names[objective], painter.width / 2.4);
      const style = { halo: true, inside: true };
      if (cells.names.length <= 3) {
        const above = y < (top + bottom) / 2;
        return painter.text(name, x, above ? top - size * 0.7 : bottom + size * 0.75, style);
      }
      const across = corner[0] * (painter.widthOf(name) / 2 + size * 0.35);
      painter.text(name, x + across, y + corner[1] * size * 0.75, style);
    });
  }

  /** Draw the edges of some cells, to pick them out. */
  outline(vectors, style) {
    const outlines = vectors.map((vector) => this.outlines[vector]);
    this.painter.lines(outlines, { closed: true, ...style });
  }

  /** The vector whose cell holds { x, y }, if any. */
  cellAt(point) {
    const found = this.outlines.findIndex((outline) => encloses(outline, point));
    return found < 0 ? undefined : found;
  }

  /** Whether { x, y } stands for any direction. */
  holds(point) {
    return encloses(this.rim, point) || this.cellAt(point) !== undefined;
  }

  /** The vector whose cell is nearest to the middle. */
  get middle() {
    const { width, height } = this.painter;
    const gapOf = ([x, y]) => Math.hypot(x - width / 2, y - height / 2);
    return nearest(this.outlines.keys(), (vector) => gapOf(this.centreOf(vector)));
  }

  /** The next cell from `vector` in a direction on the screen, for the arrow keys. */
  cellBeside(vector, [right, down]) {
    const [x, y] = this.centreOf(vector);
    const detour = (other) => {
      const [dx, dy] = this.centreOf(other).map((value, at) => value - [x, y][at]);
      const ahead = dx * right + dy * down;
      return ahead > 1e-6 ? ahead + 1.5 * Math.abs(dx * down - dy * right) : Infinity;
    };
    return nearest(this.outlines.keys(), detour) ?? vector;
  }

  /** The direction that { x, y } stands for, with weights that sum to 1. */
  directionAt({ x, y }) {
    const point = [(x - this.x) / this.size, (y - this.y) / this.size];
    return directionAt(point, this.cells.names.length);
  }
}

/** Whether a ray from the point crosses the polygon's edges an odd number of times. */
function encloses(outline, { x, y }) {
  return outline.reduce((inside, [x1, y1], at) => {
    const [x2, y2] = outline[(at + 1) % outline.length];
    const crosses = y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
    return inside !== crosses;
  }, false);
}
