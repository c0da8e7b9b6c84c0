// A panel's cells in small, which keeps the weight vectors in sight in the other views.

import { element, setAttributes, svg } from "../draw/dom.js";

export class Thumbnail {
  constructor(color, onclick) {
    this.all = svg("path", { class: "empty" });
    this.held = svg("path", { fill: color });
    this.picture = svg("svg", { "aria-hidden": true }, this.all, this.held);
    const label = "Show the weight vectors";
    const attributes = { class: "thumbnail", title: label, "aria-label": label, onclick };
    this.root = element("button", attributes, this.picture);
  }

  show(cells, counts) {
    if (cells !== this.cells) {
      const text = (point) => point.map((value) => value.toFixed(3)).join(" ");
      this.cells = cells;
      this.paths = cells.outlines.map((outline) => `M${outline.map(text).join("L")}z`);
      const [[left, right], [top, bottom]] = cells.bounds;
      setAttributes(this.picture, { viewBox: `${left} ${top} ${right - left} ${bottom - top}` });
      // A fan's wedges are too thin to have lines between them.
      this.picture.classList.toggle("parted", cells.names.length > 2);
      setAttributes(this.all, { d: this.paths.join("") });
    }
    setAttributes(this.held, { d: this.paths.filter((_, vector) => counts[vector]).join("") });
  }
}
