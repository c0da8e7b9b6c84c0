// The viewer's choices within the views, kept as the texts that a link holds. See state/cue.py.
// Objectives are counted from 1 there. A choice that does not fit the problem gives the default.

import { indices } from "../draw/scales.js";

export class Options {
  texts = {};
  nObjectives = 0;
  // Goes up with every change.
  revision = 0;

  /** Without a text, go back to the default. */
  set(name, text) {
    if (text) this.texts[name] = text;
    else delete this.texts[name];
    this.revision += 1;
  }

  setObjectives(name, objectives) {
    this.set(name, objectives.map((objective) => objective + 1).join(","));
  }

  adopt(pairs) {
    this.texts = Object.fromEntries(pairs);
    this.revision += 1;
  }

  objectives(name) {
    const listed = this.texts[name]?.split(",").map((number) => number - 1) ?? [];
    const fits = listed.every((objective) => objective < this.nObjectives);
    return fits && new Set(listed).size === listed.length ? listed : [];
  }

  /** The parallel axes from left to right. */
  get order() {
    const order = this.objectives("order");
    return order.length === this.nObjectives ? order : indices(this.nObjectives);
  }

  /** The two or three objectives of the scatter. */
  get axes() {
    const axes = this.objectives("axes");
    return axes.length ? axes : indices(Math.min(3, this.nObjectives));
  }

  /** The objective by which solutions are coloured, if any. */
  get colour() {
    return this.objectives("colour")[0];
  }

  get shade() {
    return this.texts.shade ?? "crowding";
  }

  get scale() {
    return this.texts.scale ?? "shared";
  }

  get rays() {
    return this.texts.rays !== "false";
  }

  get curves() {
    return this.texts.curves?.split(",");
  }
}
