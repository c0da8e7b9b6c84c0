// Where the cell of each weight vector lies. Lengths are in radii of the circle on which the
// objectives stand, and y points down, as on a canvas.
//
// A layout is { outlines, centres, corners, rim, pitch }: a polygon and a point for each vector, a
// point for each objective, the polygon around all directions, and the usual width of a cell.

import { polygon } from "./marks.js";
import { extent, indices, nearest } from "./scales.js";

const FAN_HOLE = 0.55;
const FOCUSED_DISC = 0.64;
const ON_AXIS = 1 - 1e-4;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const gap = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
const around = ([x, y], outline) => outline.map(([dx, dy]) => [x + dx, y + dy]);
export const summingToOne = (values) => values.map((value) => value / sum(values));

/** The mean of the corners, each counted by its share. */
function between(corners, shares) {
  return [0, 1].map((at) => sum(corners.map((corner, m) => corner[at] * shares[m])) / sum(shares));
}

const onFan = (angle, radius) => [2 * radius * Math.cos(angle), -2 * radius * Math.sin(angle)];
const angleOf = ([x, y]) => Math.atan2(y, x);

/** Where a direction lies. Above three objectives, squares pull it out of the crowded middle. */
export function placeOf(direction) {
  if (direction.length === 2) return onFan(angleOf(direction), (1 + FAN_HOLE) / 2);
  const shares = direction.length === 3 ? direction : direction.map((weight) => weight ** 2);
  return between(polygon(direction.length), shares);
}

/** The direction that lies at a point, or nearest to it. Of many, it gives the most even. */
export function directionAt([x, y], nObjectives) {
  if (nObjectives === 2) return summingToOne([x, -y].map((value) => Math.max(1e-9, value)));
  const corners = polygon(nObjectives);
  const along = ([u, v]) => corners.map(([cx, cy]) => u * cx + v * cy);
  if (nObjectives === 3) return summingToOne(along([x, y]).map((v) => Math.max(0, 1 + 2 * v)));
  // The most even shares with a given mean grow exponentially along some tilt. Find that tilt.
  let [tilt, shares] = [[0, 0], null];
  for (let step = 0; step < 100; step++) {
    shares = along(tilt).map(Math.exp);
    const mean = between(corners, shares);
    tilt = [tilt[0] + x - mean[0], tilt[1] + y - mean[1]];
  }
  return summingToOne(shares.map(Math.sqrt));
}

/** `focus` is { direction, reach }, if the vectors were drawn together around a direction. */
export function layOutCells(vectors, focus = null) {
  const nObjectives = vectors[0].length;
  if (nObjectives === 2) return fan(vectors);
  const corners = polygon(nObjectives);
  const cells = nObjectives === 3 ? inPlace(vectors) : honeycomb(vectors, focus);
  return { corners, rim: corners, ...cells };
}

/** Two objectives: each vector has the angles that are nearest to it. */
function fan(vectors) {
  const angles = vectors.map(angleOf);
  const sorted = indices(angles.length).sort((a, b) => angles[a] - angles[b]);
  const arc = (from, to, radius) => {
    const steps = Math.ceil(Math.abs(to - from) / 0.05) || 1;
    return indices(steps + 1).map((step) => onFan(from + ((to - from) * step) / steps, radius));
  };
  const wedge = (from, to) => [...arc(from, to, 1), ...arc(to, from, FAN_HOLE)];
  const outlines = [];
  const border = (rank) => (angles[sorted[rank - 1]] + angles[sorted[rank]]) / 2;
  sorted.forEach((vector, rank) => {
    const from = rank === 0 ? 0 : border(rank);
    outlines[vector] = wedge(from, rank === sorted.length - 1 ? Math.PI / 2 : border(rank + 1));
  });
  const corners = [onFan(0, 1), onFan(Math.PI / 2, 1)];
  const pitch = (Math.PI * FAN_HOLE) / vectors.length;
  return { outlines, centres: vectors.map(placeOf), corners, rim: wedge(0, Math.PI / 2), pitch };
}

/** Three objectives: a hexagon where each vector stands, less what is nearer to another. */
function inPlace(vectors) {
  const centres = vectors.map(placeOf);
  const spacing = (centre) => extent(centres.map((other) => gap(centre, other) || 1))[0];
  const usual = centres.map(spacing).sort((a, b) => a - b)[centres.length >> 1];
  const radius = 1.15 * Math.sqrt(usual / 3);
  const outlines = centres.map((centre) =>
    centres
      .filter((other) => gap(centre, other) > 0 && gap(centre, other) < 4 * radius ** 2)
      .reduce((cell, other) => nearerTo(centre, other, cell), around(centre, polygon(6, radius))),
  );
  return { outlines, centres, pitch: Math.sqrt(usual) };
}

/** The part of a convex polygon that is nearer to `centre` than to `other`. */
function nearerTo(centre, other, outline) {
  const excess = (point) => gap(point, centre) - gap(point, other);
  return outline.flatMap((from, at) => {
    const to = outline[(at + 1) % outline.length];
    const [before, after] = [excess(from), excess(to)];
    const crossing = before * after < 0 ? [between([from, to], [after, -before])] : [];
    return before <= 0 ? [from, ...crossing] : crossing;
  });
}

/**
 * More objectives: a disc of hexagons, dealt out so that each is near its vector's place. A focus
 * shrinks the disc and draws it aside, and leaves the vectors along the axes on the rim.
 */
function honeycomb(vectors, focus) {
  const inner = indices(vectors.length).filter((v) => !focus || Math.max(...vectors[v]) < ON_AXIS);
  const half = Math.ceil(Math.sqrt(inner.length));
  const span = indices(2 * half + 1).map((step) => step - half);
  const reachOf = (site) => gap(site, [0, 0.01]);
  const sites = span
    .flatMap((row) => span.map((column) => [column + (row & 1) / 2, (row * Math.sqrt(3)) / 2]))
    .sort((a, b) => reachOf(a) - reachOf(b))
    .slice(0, inner.length);
  const size = focus ? FOCUSED_DISC : 1;
  const pitch = size / (Math.sqrt(reachOf(sites.at(-1) ?? [3, 0])) + 0.5);
  const room = Math.max(0, 1 - size - pitch);
  const middle = focus ? placeOf(focus.direction).map((value) => value * room) : [0, 0];
  const places = vectors.map(placeOf);
  const centres = places.map((place) => place.map((value) => value * (1 - pitch / 2)));
  const innerPlaces = inner.map((vector) => places[vector]);
  assign(innerPlaces, sites).forEach((site, at) => {
    centres[inner[at]] = sites[site].map((value, axis) => middle[axis] + value * pitch);
  });
  const hexagon = polygon(6, pitch / Math.sqrt(3));
  const outlines = centres.map((centre) => around(centre, hexagon));
  return { outlines, centres, rim: polygon(72), pitch };
}

/**
 * A site for each place, with a small sum of squared distances: the outermost places choose first,
 * and then any two swap while that helps. An exact assignment would take N³ steps.
 */
export function assign(places, sites) {
  const mean = between(places, Array(places.length).fill(1));
  const [xs, ys] = [0, 1].map((at) => places.map((place) => place[at] - mean[at]));
  const outermostFirst = indices(places.length).sort(
    (a, b) => gap(places[b], mean) - gap(places[a], mean),
  );
  const free = new Set(sites.keys());
  const dealt = [];
  for (const a of outermostFirst) {
    dealt[a] = nearest(free, (site) => -xs[a] * sites[site][0] - ys[a] * sites[site][1]);
    free.delete(dealt[a]);
  }
  const [us, vs] = [0, 1].map((at) => dealt.map((site) => sites[site][at]));
  for (let swapped = true; swapped;) {
    swapped = false;
    for (let a = 0; a < xs.length; a++) {
      for (let b = 0; b < a; b++) {
        const agreement = (xs[a] - xs[b]) * (us[a] - us[b]) + (ys[a] - ys[b]) * (vs[a] - vs[b]);
        if (agreement > -1e-9) continue;
        for (const list of [dealt, us, vs]) [list[a], list[b]] = [list[b], list[a]];
        swapped = true;
      }
    }
  }
  return dealt;
}
