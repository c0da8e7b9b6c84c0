// The row under the panels: the options of the view, its key, and a hint.

import { element, setText } from "../draw/dom.js";
import { short } from "../draw/numbers.js";
import { showKey } from "./key.js";

export class Viewbar {
  constructor(player) {
    this.player = player;
    this.controls = element("div", { class: "options" });
    this.key = element("div", { class: "key" });
    this.hint = element("span", { class: "hint" });
    const button = (label, onclick) => element("button", { hidden: "", onclick }, label);
    this.unbrush = button("Clear brushes", () => player.clearBrushes());
    this.unbrush.title = "Show all solutions again (Esc)";
    this.unfocus = button("Clear the focus", () => player.stage.onFocus(null));
    const parts = [this.controls, this.key, this.hint, this.unbrush, this.unfocus];
    this.root = element("div", { class: "viewbar" }, ...parts);
  }

  /** `choices` are [text, words]. The text of the default is empty. */
  select(name, help, choices, value, change = (text) => this.player.setOption(name, text)) {
    const options = choices.map(([text, words]) => element("option", { value: text }, words));
    const select = element("select", { "aria-label": help, title: help }, ...options);
    select.addEventListener("change", () => change(select.value));
    return Object.assign(select, { value });
  }

  shadeControl({ options, occupancy }) {
    const choices = Object.entries({ "": "Colour by crowding", nearness: "Colour by nearness" });
    const help = "A cell's colour: how many solutions it holds, or how near the front its best is";
    const select = this.select(
      "shade",
      help,
      choices,
      options.shade === "nearness" ? "nearness" : "",
    );
    return occupancy.knowsGaps ? [select] : [];
  }

  colourControl({ options, scene }) {
    const byObjective = scene.problem.objectives.map((name, m) => [m + 1, `Colour by ${name}`]);
    const choices = [["", "Colour by algorithm"], ...byObjective];
    return [this.select("colour", "The solutions' colour", choices, options.colour + 1 || "")];
  }

  scaleControl({ options, scene }) {
    const choices = Object.entries({ "": "One scale", each: "Scale each axis" });
    const help = "Whether each axis spans the front's range in its own objective";
    const select = this.select("scale", help, choices, options.scale === "each" ? "each" : "");
    return scene.front?.shared ? [select] : [];
  }

  /** Choosing an objective that another axis shows swaps the two. */
  axesControls({ options, scene }) {
    const { objectives } = scene.problem;
    const { axes } = options;
    const control = (label, at) => {
      const choices = objectives.map((name, m) => [m, `${label}: ${name}`]);
      if (at === 2) choices.push([-1, `${label}: none`]);
      const change = (text) => {
        const chosen = Number(text);
        const spare = axes[at] ?? objectives.findIndex((_, m) => !axes.includes(m));
        const next = axes.map((m) => (m === chosen ? spare : m)).toSpliced(at, 1, chosen);
        this.player.setOption("axes", next.flatMap((m) => (m < 0 ? [] : m + 1)).join(","));
      };
      return this.select(
        "axes",
        `The objective on the ${label} axis`,
        choices,
        axes[at] ?? -1,
        change,
      );
    };
    return objectives.length > 3 || options.texts.axes ? [..."xyz"].map(control) : [];
  }

  raysControl({ options, scene }) {
    const onchange = () => this.player.setOption("rays", box.checked ? "" : "false");
    const box = Object.assign(element("input", { type: "checkbox", onchange }), {
      checked: options.rays,
    });
    const title = "Draw each algorithm's weight vectors as rays from the ideal point";
    return scene.problem.objectives.length <= 3 ? [element("label", { title }, box, "Rays")] : [];
  }

  showControls(stage, view) {
    const makers = {
      objectives: [this.colourControl, this.scaleControl],
      weights: [this.shadeControl],
      scatter: [this.axesControls, this.colourControl, this.raysControl],
      variables: [this.colourControl],
    }[view];
    const inputs = () => [...this.controls.querySelectorAll("select, input")];
    const focused = inputs().indexOf(this.root.getRootNode().activeElement);
    this.controls.replaceChildren(...makers.flatMap((make) => make.call(this, stage)));
    inputs()[focused]?.focus();
  }

  describe() {
    const { stage, view, look, subject, panels } = this.player;
    const { scene, options, occupancy } = stage;
    const state = [view, scene.problem.id, options.revision, occupancy.knowsGaps].join();
    if (state !== this.state) this.showControls(stage, view);
    this.state = state;
    const drawn = panels.find((panel) => panel.entrant === subject).view;
    showKey(this.key, drawn.key(look, subject.color), look);
    setText(this.hint, drawn.hint);
    this.unbrush.hidden = !stage.isBrushed;
    const { focus } = scene.weights;
    this.unfocus.hidden = !focus || !stage.onFocus;
    if (focus) {
      const direction = focus.direction.map((weight) => short(weight, 2)).join(", ");
      this.unfocus.title = `The weight vectors are drawn towards (${direction})`;
    }
  }
}
