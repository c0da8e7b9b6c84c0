// A child's variables between its parents': which it took from whom, and which are new.

import { ParallelAxes } from "../draw/parallel.js";
import { linearScale } from "../draw/scales.js";
import { listed } from "./iteration.js";
import { drawFamily } from "./lines.js";

export class Variables {
  title = "Variables, each within its bounds";

  constructor(moment) {
    this.moment = moment;
    const { iteration, stage, row, entry } = moment;
    const parents = listed(stage.parents, entry);
    this.rows = row === undefined ? [] : [row, ...parents];
    const isNew = (value, j) => parents.every((parent) => iteration.X[parent][j] !== value);
    this.changed = parents.length ? iteration.X[row].map(isNew) : [];
    const nNew = `${this.changed.filter(Boolean).length} of ${this.changed.length}`;
    if (parents.length) this.caption = `Values that no parent has (dots): ${nNew}.`;
  }

  draw(painter) {
    const { moment, rows, changed } = this;
    const { variables: names, bounds, X } = moment.iteration;
    const { size } = painter.look;
    const [top, bottom] = [size * 1.6, painter.height - size * 2.8];
    const box = { left: size * 1.4, right: painter.width - size * 1.4, top, bottom };
    const scales = names.map((_, j) => linearScale(bounds.map((ends) => ends[j])));
    const axes = new ParallelAxes({ names, box, scales });
    axes.drawAxes(painter, bottom + size * 2);
    const labels = rows.map((row) => [row, moment.iteration.name(row)]);
    const paths = rows.map((row) => axes.path(X[row]));
    drawFamily(painter, moment, labels, paths);
    const dots = paths[0]?.filter((_, j) => changed[j]) ?? [];
    painter.marks(dots, { color: moment.lookOfRow(moment.row).color, radius: 4 });
  }

  pick() {
    return null;
  }
}
