// The row above the panels: the choice of view, the moment, and how the computing is going.

import { element, setAttributes, setText } from "../draw/dom.js";
import { openExport } from "./export/formats.js";
import { VIEWS } from "./views/index.js";
import { positionOf, titleOf } from "./words.js";

export class Toolbar {
  constructor(player) {
    this.player = player;
    this.title = element("strong", { class: "title" });
    this.views = Object.entries(VIEWS).map(([name, [label, title]]) =>
      element("button", { name, title, onclick: () => player.setView(name) }, label),
    );
    this.position = element("span", { class: "position" });
    this.message = element("span", { role: "status" });
    this.progress = element("progress", { max: 1, "aria-label": "Computed so far" });
    this.action = element("button", { onclick: () => player.onAction(this.status.action) });
    const computing = [this.message, this.progress, this.action];
    this.activity = element("div", { class: "activity", hidden: "" }, ...computing);
    const title = "Save a picture or an animation, for a slide or a paper";
    this.exporter = element("button", { title, onclick: () => openExport(player) }, "Export");
    this.exporter.disabled = true;
    const { fullScreen, present } = player.requests;
    this.root = element(
      "div",
      { class: "toolbar" },
      this.title,
      element("div", { class: "views", role: "group", "aria-label": "View" }, ...this.views),
      this.position,
      this.activity,
      element("div", { class: "outlets" }, this.exporter, fullScreen, present),
    );
  }

  /** `status` is { message, progress, action }, or null when nothing is being computed. */
  showStatus(status) {
    this.status = status;
    this.activity.hidden = !status;
    this.position.hidden = Boolean(status);
    if (!status) return;
    setText(this.message, status.message);
    this.message.title = status.message;
    setText(this.action, status.action ?? "");
    this.progress.value = status.progress ?? 0;
    this.progress.hidden = status.progress === null;
    this.action.hidden = !status.action;
  }

  describe() {
    const { store, playhead, view } = this.player;
    setText(this.title, titleOf(store.scene));
    setText(this.position, positionOf(store.scene, playhead.evals));
    for (const button of this.views)
      setAttributes(button, { "aria-pressed": button.name === view });
    this.exporter.disabled = store.frames.length === 0;
  }
}
