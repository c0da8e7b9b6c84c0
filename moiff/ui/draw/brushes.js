// Ranges chosen on axes. They are kept as values, so they hold when the picture changes.

export class Brushes {
  // Axis -> [low, high].
  ranges = new Map();
  // Goes up with every change.
  revision = 0;

  set(axis, from, to) {
    this.ranges.set(axis, [Math.min(from, to), Math.max(from, to)]);
    this.revision += 1;
  }

  remove(axis) {
    this.ranges.delete(axis);
    this.revision += 1;
  }

  clear() {
    this.ranges.clear();
    this.revision += 1;
  }

  /** Whether the solution with these values, `valueOf(axis)`, is inside every range. */
  holds(valueOf) {
    for (const [axis, [low, high]] of this.ranges) {
      const value = valueOf(axis);
      if (!(value >= low && value <= high)) return false;
    }
    return true;
  }
}
