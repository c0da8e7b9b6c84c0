// A walk through one iteration: its steps as tabs, one sentence, the pictures, and the details.

import { element } from "../draw/dom.js";
import { nearest } from "../draw/scales.js";
import { setExplained } from "../glossary/explain.js";
import { details } from "./details.js";
import { Figure } from "./figure.js";
import { isLocal, Moment, tellingTurn } from "./moment.js";
import { namesFor } from "./names.js";
import { quotedScores, sentence } from "./sentence.js";
import { repeats, Stepper } from "./stepper.js";

export class Walk {
  stepIndex = 0;

  constructor() {
    this.figure = new Figure((focus) => this.choose(focus));
    this.stepper = new Stepper((place) => this.go(place));
    this.tabs = element("div", { class: "steps", role: "tablist" });
    this.summary = element("p", { class: "story" });
    this.sentence = element("p", { class: "sentence", "aria-live": "polite" });
    this.gloss = element("p", { class: "gloss muted" });
    this.facts = element("div", { class: "facts" });
    const opener = element("summary", {}, "All the numbers and names");
    this.details = element("details", { class: "details" }, opener, this.facts);
    this.details.addEventListener("toggle", () => this.drawDetails());
    const headline = element("div", { class: "headline" }, this.sentence, this.gloss);
    const parts = [this.summary, this.stepper.root, headline, this.figure.root];
    const body = element("div", { class: "body", role: "tabpanel" }, ...parts);
    this.root = element("div", { class: "walk" }, this.tabs, body, this.details);
  }

  get step() {
    return this.iteration.steps[this.stepIndex];
  }

  /** Another iteration of the same run opens at the same place, if it has one. */
  show(iteration, isSameRun) {
    const title = isSameRun && this.step[0].title;
    const part = isSameRun ? this.step.indexOf(this.moment.stage) : undefined;
    const titles = iteration.steps.map(([stage]) => stage.title);
    const index = titles[this.stepIndex] === title ? this.stepIndex : titles.indexOf(title);
    this.iteration = iteration;
    this.followed = undefined;
    this.openStep(Math.max(0, index), index < 0 ? undefined : part);
  }

  openStep(index, part) {
    if (!this.iteration.steps[index]) return;
    this.stepIndex = index;
    this.stepper.stop();
    this.go({ part: this.step[part] ? part : this.firstPart() });
  }

  /** Of many like parts, a telling one: the first often lies in a corner, and decides nothing. */
  firstPart() {
    const { step, iteration, followed } = this;
    if (!repeats(step)) return 0;
    const dullness = (part) => {
      const { rows, fate } = step[part];
      if (followed !== undefined && rows.includes(followed)) return -1;
      const first = fate.indexOf(0);
      return first < 0 ? Infinity : iteration.obscurity(step[part], first);
    };
    return nearest(step.keys(), dullness) ?? 0;
  }

  /** A solution that was chosen by hand is followed from stage to stage, but not through turns. */
  go({ part, turn }) {
    const stage = this.step[part];
    const follows = turn === undefined && !isLocal(stage);
    const focus = follows && stage.rows.includes(this.followed) ? { row: this.followed } : {};
    this.draw(new Moment(this.iteration, stage, turn ?? tellingTurn(stage), focus));
  }

  choose(focus) {
    this.stepper.stop();
    this.draw(new Moment(this.iteration, this.moment.stage, this.moment.turn, focus));
    this.followed = this.moment.row;
  }

  /** The next solution of the stage, in the legend's order. */
  chooseNext(by) {
    const entries = this.moment.groups.flatMap((group) => group.entries);
    this.choose({ entry: entries.at((entries.indexOf(this.moment.entry) + by) % entries.length) });
  }

  draw(moment) {
    const active = this.root.getRootNode().activeElement;
    this.moment = moment;
    this.names = namesFor(moment, (focus) => this.choose(focus));
    this.tabs.replaceChildren(...this.iteration.steps.map((step, index) => this.tab(step, index)));
    setExplained(this.summary, moment.stage.summary);
    this.stepper.show(this.step, moment);
    this.drawSentence();
    this.figure.show(moment);
    this.drawDetails();
    this.drawn?.();
    if (active && !active.isConnected) this.refocus(active.dataset.name);
  }

  tab([{ title }], index) {
    const state = { "aria-selected": index === this.stepIndex, "data-name": `step ${index}` };
    const attributes = { role: "tab", ...state, onclick: () => this.openStep(index) };
    return element("button", attributes, `${index + 1}. ${title}`);
  }

  drawSentence() {
    const { stage, entry, row, vector } = this.moment;
    const { names } = this;
    let [pieces, scores] = [[], []];
    if (entry !== undefined) {
      pieces = sentence(stage, entry, names);
      const quoted = quotedScores(stage, stage.fate[entry]);
      scores = stage.scores.filter((score) => quoted.includes(score));
    } else if (row !== undefined) pieces = [names.solution(row), " takes no part here."];
    else if (vector !== undefined) pieces = ["Nobody is in play on ", names.vector(vector), "."];
    this.sentence.replaceChildren(...pieces);
    this.gloss.replaceChildren(
      ...scores.flatMap(({ name, meaning }) => [element("b", {}, name), ` is ${meaning}. `]),
    );
  }

  drawDetails() {
    this.facts.replaceChildren(...(this.details.open ? details(this.moment, this.names) : []));
  }

  /** Drawing replaces the buttons, and the keyboard must not lose its place. */
  refocus(name) {
    const buttons = [...this.root.querySelectorAll("[data-name]")];
    const same = buttons.find((button) => button.dataset.name === name);
    (same ?? this.root.closest("[tabindex]")).focus({ preventScroll: true });
  }
}
