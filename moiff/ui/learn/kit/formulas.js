// The formulas that figures repeat so that dragging needs no server.
// tests/ui/learn/test_lesson_formulas.py holds each of them to the engine.

/** From `first` to `last`, both included. */
export function range(first, last, step = 1) {
  const length = Math.round((last - first) / step) + 1;
  return Array.from({ length }, (_, i) => Number((first + i * step).toFixed(9)));
}

export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** The index of the item with the least score; the first, if several tie. */
export function least(items, score) {
  const scores = items.map(score);
  return scores.indexOf(Math.min(...scores));
}

export function distance(a, b) {
  return Math.sqrt(sum(a.map((value, m) => (value - b[m]) ** 2)));
}

export function dominates(a, b) {
  return a.every((value, m) => value <= b[m]) && a.some((value, m) => value < b[m]);
}

export function nonDominated(points) {
  return points.filter((point) => !points.some((other) => dominates(other, point)));
}

function choose(n, k) {
  if (k < 0 || k > n) return 0;
  return k === 0 ? 1 : Math.round((choose(n - 1, k - 1) * n) / k);
}

export function latticeSize(M, H) {
  return H ? choose(H + M - 1, M - 1) : 0;
}

/** How many vectors of a layer give weight to exactly so many objectives. */
export function vectorsUsing(M, H, used) {
  return choose(M, used) * choose(H - 1, used - 1);
}

export function lattice(M, H) {
  const share = (places, units) =>
    places === 1
      ? [[units]]
      : range(0, units).flatMap((own) =>
          share(places - 1, units - own).map((rest) => [own, ...rest]),
        );
  return H ? share(M, H).map((vector) => vector.map((units) => units / H)) : [];
}

export function innerLayer(M, H) {
  return lattice(M, H).map((vector) => vector.map((w) => w / 2 + 1 / (2 * M)));
}

/** Eq 7. */
export function normalise(f, ideal, span) {
  return f.map((value, m) => (value - ideal[m]) / span[m]);
}

/** Eq 8 and 9: how far f is along the ray of w, how far from it, and its foot on the ray. */
export function project(f, w) {
  const length = Math.hypot(...w);
  const d1 = sum(f.map((value, m) => value * w[m])) / length;
  const foot = w.map((value) => (value * d1) / length);
  return { d1, d2: distance(f, foot), foot };
}

export const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));

export function angleBetween(f, w) {
  const { d1, d2 } = project(f, w);
  return Math.atan2(d2, d1);
}

/** RVEA's score. `gap` is the angle from the ray of w to the next. */
export function apd(f, w, gap, penalty) {
  return Math.hypot(...f) * (1 + (penalty * angleBetween(f, w)) / gap);
}

export function nicheOf(f, vectors) {
  return least(vectors, (w) => project(f, w).d2);
}

export const SCALARISERS = {
  "Weighted sum": (f, w) => sum(f.map((value, m) => value * w[m])),
  Tchebycheff: (f, w) => Math.max(...f.map((value, m) => value / w[m])),
  PBI(f, w, theta) {
    const { d1, d2 } = project(f, w);
    return d1 + theta * d2;
  },
  VOL(f, w) {
    const { d1, d2 } = project(f, w);
    return d1 * d2 ** (f.length - 1);
  },
  KNEE: (f, w) => (sum(f) - 1) / Math.sqrt(f.length) + project(f, w).d2,
};

/** Each score's rank, from 1. Of two that tie, the earlier comes first. */
export function ranksOf(scores) {
  const ahead = (i) => scores.filter((s, j) => s < scores[i] || (s === scores[i] && j < i));
  return scores.map((_, i) => 1 + ahead(i).length);
}

/** `ranks[vector][point]`, and each point's sum of them: s_sort. */
export function cumulativeRank(points, vectors, by) {
  const ranks = vectors.map((w) => ranksOf(points.map((f) => SCALARISERS[by](f, w))));
  return { ranks, sums: points.map((_, i) => sum(ranks.map((column) => column[i]))) };
}

/** Eq 13. */
export function optimised(parent, leader, { poor, alpha, beta }, rand) {
  const factor = poor ? alpha * (2 * rand - 1) : beta * rand;
  return parent.map((x, j) => x + factor * (x - leader[j]));
}

/** Eq 14 and 15, with one of `rands` for each variable. */
export function fused(parent, leader, CR, randn, rands) {
  return parent.map((x, j) => (rands[j] < CR ? leader[j] * randn : x));
}

/** In the unit box, a variable that has left its range takes its die's value. */
export function redrawn(x, rands) {
  return x.map((value, j) => (value < 0 || value > 1 ? rands[j] : value));
}

export function igd(points, reference) {
  const front = nonDominated(points);
  const gaps = reference.map((r) => Math.min(...front.map((point) => distance(r, point))));
  return sum(gaps) / gaps.length;
}

/** The rectangles, side by side, that two-objective points dominate below the corner. */
export function dominatedBoxes(points, corner) {
  const inside = nonDominated(points).filter(([x, y]) => x < corner[0] && y < corner[1]);
  inside.sort((a, b) => a[0] - b[0]);
  return inside.map((point, i) => [point, [(inside[i + 1] ?? corner)[0], corner[1]]]);
}

/** As a share of the box from the origin to the corner. */
export function hv(points, corner) {
  const areas = dominatedBoxes(points, corner).map(([a, b]) => (b[0] - a[0]) * (b[1] - a[1]));
  return areas.length ? sum(areas) / (corner[0] * corner[1]) : 0;
}
