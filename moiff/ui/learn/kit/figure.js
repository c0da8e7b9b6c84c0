// A figure is a state, controls that change it, and a function that draws it afresh.

import { element } from "../../draw/dom.js";
import { mix, watchLook } from "../../draw/look.js";
import { Pane } from "./pane.js";
import { words } from "./words.js";

// Until the figure is in the page.
const PLAIN_LOOK = { ink: "#000000", paper: "#ffffff", font: "sans-serif", size: 13 };

export class Figure {
  state = {};
  look = PLAIN_LOOK;
  #start = {};
  #panes = [];
  #followers = [];
  #pending = false;
  #draw;

  /** `build(figure, data)` adds panes and controls, and returns `draw(state)`. */
  constructor(build, { data, hues }) {
    this.hues = hues;
    this.controls = element("div", { class: "controls" });
    this.columns = element("div", { class: "columns" });
    this.caption = element("figcaption", { "aria-live": "polite" });
    this.root = element("figure", {}, this.controls, this.columns, this.caption);
    this.#draw = build(this, data);
    this.button("Reset", "Put the figure back as it was.", () => this.reset()).className = "reset";
    watchLook(this.root, (look) => {
      this.look = look;
      this.redraw();
    });
    this.#render();
  }

  begin(state) {
    this.#start = state;
    Object.assign(this.state, state);
  }

  /** Change the state. Values are replaced, never edited, so that the first ones stay whole. */
  set(changes) {
    Object.assign(this.state, changes);
    this.redraw();
  }

  reset(changes = {}) {
    this.set({ ...this.#start, ...changes });
  }

  redraw() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      if (this.root.isConnected) this.#render();
    });
  }

  /** Call this after every change of the state. */
  follow(follower) {
    this.#followers.push(follower);
  }

  colorOf(hue) {
    const { ink, paper } = this.look;
    return this.hues[hue] ?? { ink, paper, muted: mix(ink, paper, 0.4) }[hue];
  }

  /** Start a column with this `share` of the width, or go `under` what was added last. */
  add(node, { share = 1, under = false } = {}) {
    const style = `--share: ${share}`;
    if (!under) this.columns.append(element("div", { class: "column", style }));
    return this.columns.lastChild.appendChild(node);
  }

  /** `options` are those of `add` and of a Pane. */
  pane(options) {
    this.#panes.push(new Pane(this, options));
    this.add(this.#panes.at(-1).root, options);
    return this.#panes.at(-1);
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
    const attributes = { class: "choice", role: "group", "aria-label": label, title: help };
    const group = this.controls.appendChild(element("div", attributes));
    for (const value of values) {
      const button = element("button", { onclick: () => this.set({ [key]: value }) }, value);
      this.follow((state) => button.setAttribute("aria-pressed", state[key] === value));
      group.append(button);
    }
  }

  toggle(key, label, help) {
    const onchange = () => this.set({ [key]: input.checked });
    const input = element("input", { type: "checkbox", onchange });
    this.controls.append(element("label", { title: help }, input, label));
    this.follow((state) => (input.checked = state[key]));
  }

  #render() {
    for (const pane of this.#panes) pane.clear();
    this.#draw(this.state);
    for (const pane of this.#panes) pane.open();
    for (const follower of this.#followers) follower(this.state);
  }
}
