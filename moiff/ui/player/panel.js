// One algorithm's panel: its name, its population in the view chosen, and its numbers just now.

import { element, icon, setAttributes, setText, swatch } from "../draw/dom.js";
import { CanvasSurface } from "../draw/surface.js";
import { noteAt } from "./modes.js";
import { Pointing } from "./pointing.js";
import { Thumbnail } from "./thumbnail.js";
import { heldOf, scoresOf } from "./words.js";

const ENLARGE = "M14 4h6v6h-2V7.4l-4 4L12.6 10l4-4H14zM4 14h2v2.6l4-4 1.4 1.4-4 4H10v2H4z";
const HELD_HELP = "Each feasible solution belongs to the vector at the smallest angle from it.";
// During play, the numbers under a panel change this often.
const FOOTER_SECONDS = 0.2;

export class Panel {
  // What was drawn last.
  moment = null;

  constructor(entrant, player) {
    Object.assign(this, { entrant, player });
    this.surface = new CanvasSurface(`The population of ${entrant.label}`, player.redraw);
    this.pointing = new Pointing(this, player);
    this.detail = element("span", { class: "detail" });
    const title = `Show ${entrant.label} alone, or all again`;
    const heading = element(
      "button",
      { class: "heading", title, onclick: () => player.toggleAlone(entrant) },
      swatch(entrant),
      element("span", { class: "names" }, element("strong", {}, entrant.label), this.detail),
      icon(ENLARGE),
    );
    this.thumbnail = new Thumbnail(entrant.color, () => player.setView("weights"));
    this.held = element("span", { class: "held", title: HELD_HELP });
    this.scores = element("span", { title: "At the latest checkpoint. See the curves below." });
    this.size = element("span", { class: "size" });
    const numbers = element("span", { class: "numbers" }, this.scores, this.size);
    const footer = element(
      "footer",
      {},
      this.thumbnail.root,
      element("div", {}, this.held, numbers),
    );
    const attributes = { class: "panel", "data-lane": entrant.label };
    this.root = element("section", attributes, heading, this.surface.root, footer);
  }

  draw(look) {
    const { entrant, player, surface, pointing } = this;
    const { stage, View } = player;
    const { evals } = player.playhead;
    if (this.view?.constructor !== View) {
      this.view = new View(stage);
      pointing.keyed = null;
    }
    if (!entrant.reaches(evals)) return this.drawWaiting(look);
    const { view } = this;
    const searched = view.kind === "variable" ? noteAt(entrant, evals)?.variable : null;
    const inputs = [entrant.frameAt(evals), view, searched, pointing.revision, ...stage.state];
    const painter = surface.begin(look, [
      ...inputs,
      view.scale,
      view.scale?.top,
      view.scale?.bottom,
    ]);
    if (!painter) return;

    const moment = (this.moment = stage.momentOf(entrant, evals));
    view.draw(painter, moment);
    const target = pointing.target(moment);
    if ((target || this.target) && stage.pointedVector !== target?.vector) {
      stage.pointedVector = target?.vector;
      player.redraw();
    }
    this.target = target;
    if (!target) return player.tooltip.hide(this);
    view.highlight(painter, moment, target);
    player.tooltip.show(this, moment, target, pointing.point ?? view.pointOf(target, moment));
  }

  drawWaiting(look) {
    this.moment = null;
    const painter = this.surface.begin(look, [null]);
    painter?.text("Not started yet", painter.width / 2, painter.height / 2);
  }

  describe() {
    const { entrant, player } = this;
    const { scene, occupancy, cells } = player.stage;
    const { evals } = player.playhead;
    if (this.detail.textContent !== entrant.heading) {
      // A line breaks between two values, not inside one.
      const values = entrant.heading.split(/(?<=, )/);
      this.detail.replaceChildren(...values.map((value) => element("span", {}, value)));
    }
    this.thumbnail.root.hidden = player.view === "weights";
    if (this.moment) this.describeRows(this.moment);
    if (!entrant.reaches(evals) || !player.playhead.isDue(this, FOOTER_SECONDS)) return;
    const { held, counts } = occupancy.of(entrant.frameAt(evals));
    setText(this.held, heldOf(held, occupancy.size));
    setText(this.scores, scoresOf(scene, entrant, evals, player.charts.names));
    setAttributes(this.root, { "data-held": `${held}/${occupancy.size}` });
    if (!this.thumbnail.root.hidden) this.thumbnail.show(cells, counts);
  }

  describeRows({ frame, chosen }) {
    let text = frame.infeasible.size ? `${frame.infeasible.size} infeasible` : "";
    if (this.player.stage.isBrushed) text = `${chosen.length} of ${frame.size} chosen`;
    setText(this.size, text);
    setAttributes(this.root, { "data-chosen": chosen.length });
  }
}
