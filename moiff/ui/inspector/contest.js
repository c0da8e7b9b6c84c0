// A solution and its rival, as their ray sees them: each point is [along, across].
//
// The solution lies on the positive side. Above two objectives the two need not share a plane
// with the ray, so the rival's half-plane is folded out opposite, like the pages of a book.

const dot = (a, b) => a.reduce((sum, value, m) => sum + value * b[m], 0);
const angleOf = ([along, across]) => Math.atan2(across, along);
// A contour that never meets a direction is drawn to this many times the solution's distance.
const FAR = 50;

export class Contest {
  constructor(moment) {
    this.moment = moment;
    const vector = moment.vectors[moment.vector];
    this.ray = vector.map((value) => value / Math.hypot(...vector));
    this.apex = moment.geometry.apex ?? vector.map(() => 0);
    this.isFlat = vector.length === 2;
    this.normal = [-this.ray[1], this.ray[0]];
    if (this.isFlat && moment.row !== undefined && this.pointOf(moment.row)[1] < 0)
      this.normal = this.normal.map((value) => -value);
  }

  pointOf(row) {
    const { moment, ray } = this;
    const offset = moment.scaled(moment.iteration.F[row]).map((value, m) => value - this.apex[m]);
    if (this.isFlat) return this.flatPoint(offset);
    const along = dot(offset, ray);
    const across = Math.hypot(...offset.map((value, m) => value - along * ray[m]));
    return [along, row === moment.rival && row !== moment.row ? -across : across];
  }

  /** With two objectives, where an offset from the apex lies. */
  flatPoint(offset) {
    return [dot(offset, this.ray), dot(offset, this.normal)];
  }

  /** With two objectives, the scaled point that lies there. */
  inObjectives([along, across]) {
    return this.apex.map((start, m) => start + along * this.ray[m] + across * this.normal[m]);
  }

  /** The contour through the solution in focus and the region that scores better, if known. */
  get contour() {
    const { stage, iteration, entry, row, rival } = this.moment;
    const level = stage.contours?.level[entry];
    if (!level || !Number.isFinite(level) || !iteration.hasPlace(row)) return null;
    const own = this.pointOf(row);
    const far = FAR * Math.hypot(...own);
    const at = (angle, radius) => {
      const isReal = radius > 0 && radius < far;
      const length = isReal ? radius : far;
      return { angle, isReal, point: [Math.cos(angle) * length, Math.sin(angle) * length] };
    };
    const slopes = iteration.slopes[stage.contours.slope[entry]];
    const samples = iteration.angles.map((angle, k) => at(angle, level / slopes[k]));
    // The two directions that matter are known exactly, so the picture cannot contradict the score.
    samples.push(at(angleOf(own), Math.hypot(...own)));
    if (rival !== undefined && iteration.hasPlace(rival)) {
      const point = this.pointOf(rival);
      const ratio = level / stage.contours.rivalLevel[entry];
      samples.push(at(angleOf(point), ratio * Math.hypot(...point)));
    }
    samples.sort((a, b) => a.angle - b.angle);
    const line = sharpened(samples.filter(({ isReal }) => isReal).map(({ point }) => point));
    if (line.length < 2) return null;
    // A negative score falls with distance, so the better side is then the far one.
    const farOut = (point) => at(angleOf(point), far).point;
    const open = samples.filter(({ isReal }) => !isReal).map(({ point }) => point);
    const inner = [...line, ...open].sort((a, b) => angleOf(a) - angleOf(b));
    const better = level > 0 ? [[0, 0], ...inner] : [...line, ...line.toReversed().map(farOut)];
    return { line, better, onRay: samples.find(({ angle, isReal }) => isReal && !angle)?.point };
  }
}

const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];

/** Where two straight stretches meet between two samples, add their corner. */
export function sharpened(points) {
  const side = (at) => minus(points[at + 1], points[at]);
  const parallel = (a, b) => Math.abs(cross(a, b)) < 1e-3 * Math.hypot(...a) * Math.hypot(...b);
  return points.flatMap((point, at) => {
    if (at < 2 || at + 3 >= points.length) return [point];
    const [before, gap, after] = [side(at - 1), side(at), side(at + 1)];
    const straight = parallel(side(at - 2), before) && parallel(after, side(at + 2));
    if (!straight || parallel(before, gap) || parallel(gap, after)) return [point];
    const share = cross(gap, after) / cross(before, after);
    const corner = point.map((value, axis) => value + share * before[axis]);
    const between = angleOf(corner) > angleOf(point) && angleOf(corner) < angleOf(points[at + 1]);
    return between ? [point, corner] : [point];
  });
}
