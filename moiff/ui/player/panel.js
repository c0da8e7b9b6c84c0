// One algorithm's panel: its name, its population in the view chosen, and its scores just now.

import { element, icon, onDrag, pointIn, setAttributes, setText, swatch } from "./dom.js";
import { noteAt } from "./modes.js";
import { short } from "./numbers.js";
import { indexAt } from "./store.js";
import { Surface } from "./surface.js";

const ENLARGE = "M14 4h6v6h-2V7.4l-4 4L12.6 10l4-4H14zM4 14h2v2.6l4-4 1.4 1.4-4 4H10v2H4z";
const SCORES_HELP =
  "At the latest checkpoint. HV is 0 while no solution is inside the reference box.";

export class Panel {
  pointer = null;

  constructor(entrant, player) {
    this.entrant = entrant;
    this.player = player;
    this.surface = new Surface(`The population of ${entrant.label}`, player.redraw);
    this.scores = element("span", { title: SCORES_HELP });
    this.size = element("span", { class: "size" });
    const heading = element(
      "button",
      {
        class: "heading",
        title: `Show ${entrant.label} alone, or all again`,
        onclick: () => player.toggleAlone(entrant),
      },
      swatch(entrant),
      element("strong", {}, entrant.label),
      element("span", { class: "detail", title: entrant.detail }, entrant.detail),
      icon(ENLARGE),
    );
    const footer = element("footer", {}, this.scores, this.size);
    this.root = element(
      "section",
      { class: "panel", "data-lane": entrant.label },
      heading,
      this.surface.root,
      footer,
    );
    this.listen(this.surface.canvas);
  }

  listen(canvas) {
    onDrag(canvas, (start) => this.view?.beginDrag(start));
    const point = (event) => {
      const hovering = event.type !== "pointerleave" && event.buttons === 0;
      this.pointer = hovering ? pointIn(canvas, event) : null;
      if (hovering && this.view) canvas.style.cursor = this.view.cursorAt(this.pointer);
      this.player.redraw();
    };
    for (const type of ["pointermove", "pointerdown", "pointerleave"])
      canvas.addEventListener(type, point);
  }

  draw(look) {
    const { entrant, player, surface } = this;
    const evals = player.playhead.evals;
    const frame = entrant.frameAt(evals);
    if (!frame || (!entrant.underWay && evals > frame.evals)) return this.drawWaiting(look);
    if (!(this.view instanceof player.View)) this.view = new player.View(surface, player);
    const searched = this.view.kind === "variable" ? (noteAt(entrant, evals)?.variable ?? -1) : -1;
    const { scale } = this.view;
    const inputs = [frame, this.view, searched, this.pointer, player.brushes.revision];
    inputs.push(scale, scale?.top, scale?.bottom, player.camera.yaw, player.camera.pitch);
    if (!surface.begin(look, inputs)) return;

    const rows = player.brushes.split(frame);
    this.view.draw({ frame, entrant, rows, searched });
    this.shown = { frame, rows };
    const row = this.pointer ? this.view.rowAt(this.pointer, rows.chosen) : undefined;
    if (row === undefined) return player.tooltip.hide(this);
    this.view.highlight(row);
    player.tooltip.show(this, frame, row);
  }

  drawWaiting(look) {
    const { surface } = this;
    if (surface.begin(look, [null]))
      surface.text("Not started yet", surface.width / 2, surface.height / 2);
  }

  describe() {
    this.describeScores(this.player.playhead.evals);
    if (this.shown) this.describeRows(this.shown);
  }

  describeRows({ frame, rows }) {
    let text = `${frame.size} solutions`;
    if (frame.infeasible.size) text = `${frame.infeasible.size} infeasible`;
    if (this.player.brushes.ranges.size) text = `${rows.chosen.length} of ${frame.size} chosen`;
    setText(this.size, text);
    setAttributes(this.root, { "data-chosen": rows.chosen.length });
  }

  describeScores(evals) {
    const { scores, frames } = this.entrant;
    const score = scores[Math.max(0, indexAt(scores, evals))];
    // Scoring can lag behind the frames; an old score must not pass for this frame's.
    const current = score && evals - score.evals < this.player.store.scene.maxEvals / 20;
    const known = current || (score && score.evals === frames.at(-1)?.evals && this.entrant.complete);
    setText(this.scores, known ? `IGD ${short(score.igd)} · HV ${short(score.hv)}` : "");
  }
}
