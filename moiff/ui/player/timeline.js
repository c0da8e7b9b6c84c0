// MOIFF's strips under the slider: folded into one, until a click opens them.

import { element, onDrag, setAttributes, setText } from "../draw/dom.js";
import { short } from "../draw/numbers.js";
import { CanvasSurface } from "../draw/surface.js";
import { hasModes, noteAt, thresholdsIn } from "./modes.js";
import { STRIPS, Strips } from "./strips.js";

export class Timeline {
  open = false;

  constructor(player) {
    this.player = player;
    this.surface = new CanvasSurface("The search mode over the run", player.redraw);
    const onclick = () => this.toggle();
    this.labels = {};
    for (const [name, [label, share, title]] of Object.entries(STRIPS)) {
      const attributes = { title, style: `--share: ${share * 100}%` };
      this.labels[name] =
        name === "mode"
          ? element("button", { ...attributes, onclick }, label)
          : element("div", attributes, label);
    }
    // The presenter's view has no folded strip to click on.
    this.asker = element(
      "button",
      { title: "Show MOIFF's search mode (M)", onclick },
      "Search mode",
    );
    const labels = element("div", { class: "labels" }, ...Object.values(this.labels));
    this.needle = element("div", { class: "needle" });
    this.surface.root.append(this.needle);
    this.root = element("div", { class: "timeline" }, labels, this.surface.root);
    const seek = ({ x }) => player.seek((x / this.surface.width) * player.store.scene.maxEvals);
    const click = (point, moved) => (this.open || moved ? seek(point) : this.toggle());
    onDrag(this.surface.node, () => seek, click);
  }

  toggle() {
    this.open = !this.open;
    this.player.redraw();
  }

  draw(look) {
    const { store, subject } = this.player;
    if (!hasModes(subject)) return;
    const inputs = [subject, subject.notes.length, store.scene, this.open];
    const painter = this.surface.begin(look, inputs);
    if (painter) new Strips(painter, subject, store.scene)[this.open ? "drawOpen" : "drawFolded"]();
  }

  describe() {
    const { playhead, subject, store } = this.player;
    const { maxEvals, cue } = store.scene;
    this.root.hidden = !hasModes(subject) || (cue.present && !this.open);
    this.asker.hidden = !hasModes(subject) || !this.root.hidden;
    if (this.root.hidden) return;
    setAttributes(this.root, { "data-open": this.open });
    setAttributes(this.labels.mode, { "aria-expanded": this.open });
    this.needle.style.transform = `translateX(${(playhead.evals / maxEvals) * this.surface.width}px)`;
    if (this.open) this.describeSignals(subject, noteAt(subject, playhead.evals));
  }

  describeSignals(entrant, note) {
    const { c1, c2 } = thresholdsIn(entrant, note?.iteration);
    const movement = note?.movement ?? null;
    const against = movement === null ? "" : `${short(movement, 2)} ${movement < c1 ? "<" : "≥"} `;
    setText(this.labels.movement, `Movement\n${against}c1 = ${short(c1)}`);
    // Unless a sweep may end early, a small movement during one is not counted.
    const uncounted = movement !== null && movement < c1 && note.stalls === 0;
    const counted = `Slow: ${note?.stalls ?? 0} of c2 = ${c2}`;
    setText(this.labels.stalls, uncounted ? "Slow: not counted now" : counted);
  }
}
