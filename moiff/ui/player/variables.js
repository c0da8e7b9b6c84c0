// The decision variables as parallel coordinates, marking the one being searched.

import { ParallelView } from "./parallel.js";

export class VariablesView extends ParallelView {
  static title = "Variables";
  static help =
    "A line for each solution and an axis for each decision variable, between its bounds.";
  static hint = "A band marks the variable that a subspace sweep is changing.";
  kind = "variable";

  get names() {
    return this.problem.variables;
  }

  place(share) {
    return share;
  }

  valueAt(place) {
    return place;
  }

  drawBackdrop({ entrant, searched }) {
    this.drawTick("min", this.yOfPlace(0));
    this.drawTick("mid", this.yOfPlace(0.5));
    this.drawTick("max", this.yOfPlace(1));
    if (searched < 0) return;
    const width = Math.max(6, Math.min(this.gap, 22));
    const style = { color: entrant.color, alpha: 0.25 };
    this.surface.box(this.x(searched) - width / 2, this.top, width, this.bottom - this.top, style);
  }

  drawLabels({ searched }) {
    if (searched < 0) return;
    this.surface.post(this.x(searched), this.top, this.bottom, { width: 2 });
    const label = this.surface.fit(`searching ${this.names[searched]}`, this.surface.width - 8);
    this.writeAt(searched, label, this.top, { halo: true, alpha: 1 });
  }
}
