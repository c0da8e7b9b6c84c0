// The figure of a step, its legend, and the board of weight vectors under it.

import { element, onDrag, pointIn, svg } from "../player/dom.js";
import { Camera } from "../player/scatter.js";
import { Geometry } from "./geometry.js";
import { marks } from "./marks.js";
import { Parallel } from "./parallel.js";

const SHORTEST_DRAG = 4;
// The axes hold this share of the solutions, so that a few wild children cannot squeeze the rest.
const SHARE_SHOWN = 0.9;

export class Figure {
  camera = new Camera();

  constructor(choose) {
    this.choose = choose;
    this.plot = svg("svg", {
      class: "plot",
      role: "img",
      "aria-label": "The solutions of this step",
    });
    this.legend = element("div", { class: "groups" });
    this.hint = element("p", { class: "muted" });
    this.boardTitle = element("p");
    this.board = element("div", { class: "board" });
    const frame = element("div", { class: "frame" }, this.plot);
    this.root = element(
      "div",
      { class: "figure" },
      this.legend,
      frame,
      this.hint,
      this.boardTitle,
      this.board,
    );
    onDrag(this.plot, (start) => this.beginTurn(start));
    this.plot.addEventListener("click", (event) => {
      const focus = this.turned ? null : this.view.pick(pointIn(this.plot, event));
      if (focus) choose(focus);
    });
    new ResizeObserver(() => this.scene && this.drawPlot()).observe(frame);
  }

  beginTurn(start) {
    let last = start;
    this.turned = false;
    return (point) => {
      this.turned ||= Math.hypot(point.x - start.x, point.y - start.y) > SHORTEST_DRAG;
      if (!this.turned) return;
      this.camera.turn(point.x - last.x, point.y - last.y);
      last = point;
      this.drawPlot();
    };
  }

  show(scene) {
    this.scene = scene;
    this.legend.replaceChildren(...scene.groups.map((group) => this.legendEntry(group)));
    this.drawBoard();
    this.drawPlot();
  }

  drawPlot() {
    const { scene, camera } = this;
    const spatial = scene.iteration.objectives.length <= 3;
    const sizes = scene.placed.points.map((point) =>
      spatial ? Math.hypot(...point) : Math.max(...point),
    );
    const usual = sizes.sort((a, b) => a - b)[Math.floor(SHARE_SHOWN * sizes.length)];
    const focused = scene.placed.points[scene.row] ?? [0];
    const reach = Math.max(1.1, usual, spatial ? Math.hypot(...focused) : Math.max(...focused));
    const { width, height } = this.plot.getBoundingClientRect();
    this.view = new (spatial ? Geometry : Parallel)(scene, { width, height, camera, reach });
    this.plot.replaceChildren(...this.view.draw());
    const beyond = sizes.filter((size) => size > reach * (spatial ? 1.06 : 1)).length;
    this.hint.textContent = this.view.hint + (beyond ? ` ${beyond} lie beyond the edge.` : "");
  }

  /** A click goes to the group's next member, so that the keyboard reaches every solution. */
  legendEntry(group) {
    const { rows, label } = group;
    const onclick = () =>
      this.choose({ row: rows[(rows.indexOf(this.scene.row) + 1) % rows.length] });
    const sample = svg(
      "svg",
      { viewBox: "-6 -6 12 12" },
      marks({ ...group, faint: false }, [[0, 0]]),
    );
    const attributes = { onclick, title: "Show the next of these", "data-name": label };
    return element("button", attributes, sample, `${label} (${rows.length})`);
  }

  drawBoard() {
    const { members, neighbours, vector: own, step } = this.scene;
    const empty = members.filter((rows) => !rows.length).length;
    const who = step.kind === "fates" ? "survivors" : "solutions";
    this.boardTitle.replaceChildren(
      element("strong", {}, "Weight vectors"),
      `, with the number of ${who} on each. ${empty} of ${members.length} are empty. `,
      element("span", { class: "near" }, `Neighbours of w${own + 1}`),
    );
    const cells = members.map((rows, vector) => {
      const kinds = [
        rows.length ? "" : "empty",
        neighbours.includes(vector) ? "near" : "",
        vector === own ? "own" : "",
      ];
      const attributes = { class: kinds.join(" "), title: `w${vector + 1}`, tabindex: -1 };
      return element(
        "button",
        { ...attributes, onclick: () => this.choose({ vector }) },
        rows.length || "",
      );
    });
    this.board.replaceChildren(...cells);
  }
}
