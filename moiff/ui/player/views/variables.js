// The decision variables as parallel coordinates, marking the one being searched.

import { clamp, linearScale } from "../../draw/scales.js";
import { LinesView } from "./lines.js";

export class VariablesView extends LinesView {
  kind = "variable";
  hint = "Each axis runs between a variable's bounds. Drag along one to choose solutions.";
  names = this.problem.variables;
  scales = Array(this.names.length).fill(linearScale([0, 1]));

  key() {
    return this.colourKey();
  }

  drawBackdrop(painter, { entrant, searched }) {
    const { axes } = this;
    ["min", "mid", "max"].forEach((label, at) =>
      axes.drawTick(painter, label, axes.yOfPlace(at / 2)),
    );
    if (searched < 0) return;
    const width = clamp(axes.gap, painter.look.size / 2, painter.look.size * 2);
    const style = { color: entrant.color, alpha: 0.25 };
    painter.box(axes.x(searched) - width / 2, axes.top, width, axes.bottom - axes.top, style);
  }

  drawLabels(painter, { searched }) {
    if (searched < 0) return;
    const { axes } = this;
    painter.post(axes.x(searched), axes.top, axes.bottom, { width: 2 });
    const label = painter.fit(`changing ${this.names[searched]}`, painter.width - 8);
    painter.text(label, axes.x(searched), axes.top, { halo: true, alpha: 1, inside: true });
  }
}
