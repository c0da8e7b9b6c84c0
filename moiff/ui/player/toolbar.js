// The row above the panels: the choice of view, a hint, and how the computing is going.

import { element, setAttributes, setText } from "./dom.js";
import { ObjectivesView } from "./objectives.js";
import { ScatterView } from "./scatter.js";
import { VariablesView } from "./variables.js";

export const VIEWS = [ObjectivesView, ScatterView, VariablesView];

export function canShow(View, problem) {
  return View !== ScatterView || problem.objectives.length <= 3;
}

export class Toolbar {
  constructor(player) {
    this.player = player;
    this.title = element("strong", { class: "title" });
    this.views = VIEWS.map((View) =>
      element("button", { title: View.help, onclick: () => player.setView(View) }, View.title),
    );
    this.hint = element("span", { class: "hint" });
    this.clear = element(
      "button",
      { hidden: "", title: "Show all solutions again (Esc)" },
      "Clear brushes",
    );
    this.clear.addEventListener("click", () => {
      player.brushes.clear();
      player.redraw();
    });
    this.message = element("span", { role: "status" });
    this.progress = element("progress", { max: 1, "aria-label": "Computed so far" });
    this.action = element("button", { onclick: () => player.onAction(this.status.action) });
    this.activity = element(
      "div",
      { class: "activity", hidden: "" },
      this.message,
      this.progress,
      this.action,
    );
    const views = element(
      "div",
      { class: "views", role: "group", "aria-label": "View" },
      ...this.views,
    );
    const { fullScreen, present } = player.requests;
    this.root = element(
      "div",
      { class: "toolbar" },
      this.title,
      views,
      this.clear,
      this.hint,
      this.activity,
      element("div", { class: "outlets" }, player.exportMenu.root, fullScreen, present),
    );
  }

  /** `status` is { message, progress, action }, or null when nothing is being computed. */
  showStatus(status) {
    this.status = status;
    this.activity.hidden = !status;
    if (!status) return;
    setText(this.message, status.message);
    this.message.title = status.message;
    setText(this.action, status.action ?? "");
    this.progress.value = status.progress ?? 0;
    this.progress.hidden = status.progress === null;
    this.action.hidden = !status.action;
  }

  describe() {
    const { store, brushes, View } = this.player;
    const { problem } = store.scene;
    setText(this.title, `${problem.title} · ${problem.objectives.length} objectives`);
    setText(this.hint, this.status ? "" : View.hint);
    this.clear.hidden = brushes.ranges.size === 0;
    VIEWS.forEach((Other, index) => {
      setAttributes(this.views[index], { "aria-pressed": Other === View });
      this.views[index].disabled = !canShow(Other, problem);
    });
  }
}
