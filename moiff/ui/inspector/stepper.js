// Moving inside a step: buttons for its named parts, and a slider for subproblems or turns.

import { element, icon } from "../draw/dom.js";
import { clamp } from "../draw/scales.js";
import { lastTurn } from "./moment.js";

const PLAY = "M8 5v14l11-7z";
const PAUSE = "M6 5h4v14H6zm8 0h4v14h-4z";
// Playing takes about so long in all, within these bounds for one move.
const [PLAY_MS, FASTEST_MS, SLOWEST_MS] = [20_000, 350, 1100];

export const button = (label, text, onclick) =>
  element("button", { "aria-label": label, title: label, onclick }, text);

/** Whether the stages of a step are one thing done again and again. */
export const repeats = (step) => step.length > 1 && step.every(({ part }) => part === step[0].part);

export class Stepper {
  /** `go({ part, turn })` moves there. */
  constructor(go) {
    this.go = go;
    this.parts = element("span", { class: "parts" });
    this.label = element("strong");
    this.slider = element("input", { type: "range", min: 0 });
    this.slider.addEventListener("input", () => this.moveTo(Number(this.slider.value)));
    this.back = button("", "‹", () => this.moveTo(this.at - 1));
    this.forth = button("", "›", () => this.moveTo(this.at + 1));
    this.play = button("Play them one by one", icon(PLAY), () => this.togglePlay());
    const controls = [this.play, this.back, this.forth, this.slider, this.label];
    this.series = element("span", { class: "series" }, ...controls);
    this.root = element("div", { class: "stepper" }, this.parts, this.series);
  }

  show(step, { stage, turn }) {
    this.isOverParts = repeats(step);
    this.part = step.indexOf(stage);
    this.at = this.isOverParts ? this.part : turn;
    this.last = this.isOverParts ? step.length - 1 : lastTurn(stage);
    const named = this.isOverParts || step.length === 1 ? [] : step;
    this.parts.replaceChildren(...named.map((each, part) => this.partButton(each, part)));
    this.parts.hidden = !named.length;
    this.series.hidden = !this.last;
    this.root.hidden = this.parts.hidden && this.series.hidden;
    const noun = stage.part || "Turn";
    this.label.textContent = `${noun} ${this.at + 1} of ${this.last + 1}`;
    Object.assign(this.slider, { max: this.last, value: this.at, ariaLabel: noun });
    this.slider.ariaValueText = this.label.textContent;
    this.back.title = this.back.ariaLabel = `Previous ${noun.toLowerCase()}`;
    this.forth.title = this.forth.ariaLabel = `Next ${noun.toLowerCase()}`;
  }

  partButton(stage, part) {
    const attributes = { "aria-pressed": part === this.part, "data-name": `part ${part}` };
    const onclick = () => {
      this.stop();
      this.go({ part });
    };
    return element("button", { ...attributes, onclick }, stage.part || `Part ${part + 1}`);
  }

  moveTo(wanted, byHand = true) {
    if (byHand) this.stop();
    const at = clamp(wanted, 0, this.last);
    this.go(this.isOverParts ? { part: at } : { part: this.part, turn: at });
  }

  togglePlay() {
    if (this.timer) return this.stop();
    if (this.at === this.last) this.moveTo(0);
    const advance = () => {
      this.moveTo(this.at + 1, false);
      if (this.at === this.last || !this.root.isConnected) this.stop();
    };
    this.timer = setInterval(advance, clamp(PLAY_MS / this.last, FASTEST_MS, SLOWEST_MS));
    this.showPlaying(true);
  }

  stop() {
    if (!this.timer) return;
    this.timer = clearInterval(this.timer);
    this.showPlaying(false);
  }

  showPlaying(playing) {
    this.play.replaceChildren(icon(playing ? PAUSE : PLAY));
    this.play.ariaPressed = playing;
  }
}
