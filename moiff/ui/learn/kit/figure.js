// A figure is a state, controls that change it, and a function that draws it afresh.

import { element, svg } from "../../draw/dom.js";
import { Plot } from "./plot.js";
import { words } from "./words.js";

export class Figure {
  #start = {};
  #plots = [];
  #followers = [];
  #pending = false;
  #draw;

  /** `build(figure, data)` adds plots and controls, and returns `draw(state)`. */
  constructor(title, build, data) {
    this.state = {};
    this.canvas = svg("svg", { viewBox: "0 0 880 500", role: "group", "aria-label": title });
    this.controls = element("div", { class: "controls" });
    this.caption = element("figcaption", { "aria-live": "polite" });
    this.root = element("figure", {}, this.controls, this.canvas, this.caption);
    this.#draw = build(this, data);
    this.button("Reset", "Put the figure back as it was.", () => this.reset()).className = "reset";
    this.#render();
  }

  begin(state) {
    this.#start = state;
    Object.assign(this.state, state);
  }

  /** Change the state. Values are replaced, never edited, so that the first ones stay whole. */
  set(changes) {
    Object.assign(this.state, changes);
    if (!this.#pending) requestAnimationFrame(() => this.root.isConnected && this.#render());
    this.#pending = true;
  }

  reset(changes = {}) {
    this.set({ ...this.#start, ...changes });
  }

  /** Call this after every change of the state. */
  follow(follower) {
    this.#followers.push(follower);
  }

  /** `box` is [left, top, width, height] on a canvas of 880 × 500. */
  plot(box, axes) {
    const plot = new Plot(this, box, axes, `plot-${this.#plots.length}`);
    this.#plots.push(plot);
    return plot;
  }

  say(text) {
    if (text !== this.said) this.caption.replaceChildren(...words(text));
    this.said = text;
  }

  button(label, help, onclick) {
    return this.controls.appendChild(element("button", { title: help, onclick }, label));
  }

  /** A slider over a list of values. */
  slider(key, label, help, values, format = String) {
    const oninput = () => this.set({ [key]: values[input.valueAsNumber] });
    const max = values.length - 1;
    const input = element("input", { type: "range", min: 0, max, "aria-label": label, oninput });
    const widest = Math.max(...values.map((value) => format(value).length));
    const output = element("span", { class: "value", style: `min-width: ${widest}ch` });
    this.controls.append(element("label", { title: help }, label, input, output));
    this.follow((state) => {
      input.value = values.indexOf(state[key]);
      output.textContent = format(state[key]);
      input.setAttribute("aria-valuetext", output.textContent);
    });
  }

  /** One of a few values, each with a button that bears its name. */
  choice(key, label, help, values) {
    const group = element("div", {
      class: "choice",
      role: "group",
      "aria-label": label,
      title: help,
    });
    for (const value of values) {
      const button = element("button", { onclick: () => this.set({ [key]: value }) }, value);
      this.follow((state) => button.setAttribute("aria-pressed", state[key] === value));
      group.append(button);
    }
    this.controls.append(group);
  }

  toggle(key, label, help) {
    const onchange = () => this.set({ [key]: input.checked });
    const input = element("input", { type: "checkbox", onchange });
    this.controls.append(element("label", { title: help }, input, label));
    this.follow((state) => (input.checked = state[key]));
  }

  #render() {
    this.#pending = false;
    for (const plot of this.#plots) plot.clear();
    this.#draw(this.state);
    for (const follower of this.#followers) follower(this.state);
  }
}
