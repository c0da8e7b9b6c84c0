// Ranges chosen on axes. They are kept as values, so they hold across frames, panels and views.

export class Brushes {
  // "objective 2" -> { kind: "objective", axis: 2, low, high }; `kind` is a method of Frame.
  ranges = new Map();
  revision = 0;

  get(kind, axis) {
    return this.ranges.get(`${kind} ${axis}`);
  }

  set(kind, axis, from, to) {
    const range = { kind, axis, low: Math.min(from, to), high: Math.max(from, to) };
    this.ranges.set(`${kind} ${axis}`, range);
    this.revision += 1;
  }

  remove(kind, axis) {
    this.ranges.delete(`${kind} ${axis}`);
    this.revision += 1;
  }

  clear() {
    this.ranges.clear();
    this.revision += 1;
  }

  /** A frame's rows, as those inside every brush and the others. */
  split(frame) {
    const ranges = [...this.ranges.values()];
    const rows = { chosen: [], others: [] };
    for (let row = 0; row < frame.size; row++) {
      const inside = ranges.every(({ kind, axis, low, high }) => {
        const value = frame[kind](row, axis);
        return value >= low && value <= high;
      });
      rows[inside ? "chosen" : "others"].push(row);
    }
    return rows;
  }
}
