// Play, pause, step, scrub and speed, by mouse and keyboard.

import { element, icon, setAttributes, setText } from "../draw/dom.js";
import { count } from "../draw/numbers.js";
import { setExplained } from "../glossary/explain.js";
import { describeMode, hasModes, noteAt, switches } from "./modes.js";
import { SPEEDS } from "./playhead.js";
import { sentenceOf } from "./words.js";

const ICONS = {
  play: "M8 5v14l11-7z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  start: "M6 6h2v12H6zM9.5 12l8.5 6V6z",
  back: "M15.4 7.4 14 6l-6 6 6 6 1.4-1.4-4.6-4.6z",
  forward: "M8.6 16.6 10 18l6-6-6-6-1.4 1.4 4.6 4.6z",
  nextSwitch: "M5 6l8.5 6L5 18zM15 6h1.5v12H15zM18 6h1.5v12H18z",
};
// During play the sentence changes no faster than it can be read.
const SENTENCE_SECONDS = 1.2;

export class Transport {
  constructor(player) {
    this.player = player;
    const { playhead } = player;
    this.play = this.button("Pause", "Space", () => playhead.toggle(), icon(ICONS.pause));
    this.play.classList.add("play");
    const jump = () => this.jumpToSwitch(1);
    this.nextSwitch = this.button("Next switch", "S", jump, icon(ICONS.nextSwitch));
    this.speed = element(
      "select",
      {
        "aria-label": "Speed",
        title: "Speed (+ and −)",
        onchange: () => (playhead.speed = Number(this.speed.value)),
      },
      ...SPEEDS.map((speed) => element("option", { value: speed }, `${speed}×`)),
    );
    this.mode = element("span", { class: "mode" });
    this.sentence = element("p", { class: "sentence" });
    this.slider = element("input", {
      type: "range",
      min: 0,
      step: "any",
      "aria-label": "Evaluations",
    });
    this.slider.addEventListener("input", () => player.seek(Number(this.slider.value)));
    const buttons = element(
      "div",
      { class: "buttons" },
      this.button("To the start", "Home", () => playhead.seek(0), icon(ICONS.start)),
      this.button("Step back", "←", () => playhead.step(-1), icon(ICONS.back)),
      this.play,
      this.button("Step forward", "→", () => playhead.step(1), icon(ICONS.forward)),
      this.nextSwitch,
    );
    const { inspect, fork } = player.requests;
    const readout = element(
      "div",
      { class: "readout" },
      element("div", { class: "words" }, this.sentence, this.mode),
      element("div", { class: "asks" }, player.timeline.asker, this.speed, inspect, fork),
    );
    this.root = element("div", { class: "transport" }, buttons, readout, this.slider);
  }

  button(label, key, action, content) {
    const onclick = () => {
      action();
      this.player.redraw();
    };
    return element("button", { "aria-label": label, title: `${label} (${key})`, onclick }, content);
  }

  /** Pause on the next switch, or the one before; past the last, go round again. */
  jumpToSwitch(direction) {
    const { playhead, subject } = this.player;
    const moments = switches(subject.notes).map((note) => note.evals);
    if (direction < 0) moments.reverse();
    const next = moments.find((evals) => (evals - playhead.evals) * direction > 0) ?? moments[0];
    if (next !== undefined) playhead.seek(next);
  }

  /** Act on a key, unless it is meant for a control or for the browser. */
  press(event) {
    const { tagName, type } = event.composedPath()[0];
    const pressable = tagName === "BUTTON" || type === "checkbox";
    const taken = tagName === "SELECT" || (pressable && event.key === " ");
    if (taken || event.ctrlKey || event.metaKey || event.altKey || !this.player.store.scene) return;
    const action = this.actionOf(event);
    if (!action) return;
    action();
    event.preventDefault();
    this.player.redraw();
  }

  actionOf({ key, shiftKey }) {
    const { playhead, requests, timeline } = this.player;
    const stride = shiftKey ? 10 : 1;
    const actions = {
      " ": () => playhead.toggle(),
      arrowleft: () => playhead.step(-stride),
      arrowright: () => playhead.step(stride),
      home: () => playhead.seek(0),
      end: () => playhead.seek(Infinity),
      "+": () => playhead.changeSpeed(1),
      "=": () => playhead.changeSpeed(1),
      "-": () => playhead.changeSpeed(-1),
      s: () => this.jumpToSwitch(shiftKey ? -1 : 1),
      m: () => timeline.toggle(),
      escape: () => this.player.clearBrushes(),
      ...requests.galleryKeys,
    };
    return actions[key.toLowerCase()];
  }

  describe() {
    const { playhead, store, subject } = this.player;
    const { evals } = playhead;
    const { maxEvals, problem } = store.scene;
    const action = playhead.playing ? "Pause" : "Play";
    if (this.play.getAttribute("aria-label") !== action) {
      this.play.setAttribute("aria-label", action);
      this.play.title = `${action} (Space)`;
      this.play.replaceChildren(icon(ICONS[action.toLowerCase()]));
    }
    if (this.shownSpeed !== playhead.speed) this.speed.value = this.shownSpeed = playhead.speed;
    setAttributes(this.slider, { max: maxEvals });
    this.slider.value = evals;
    this.slider.style.setProperty("--played", `${(100 * evals) / maxEvals}%`);
    this.slider.style.setProperty("--computed", `${(100 * store.lastEvals) / maxEvals}%`);
    this.nextSwitch.hidden = !hasModes(subject);
    const note = hasModes(subject) && noteAt(subject, evals);
    const iteration = `${subject.label} iteration ${count(this.player.iteration)}`;
    // The paper's own terms come with the strips that explain them.
    this.mode.hidden = !note || !this.player.timeline.open;
    if (!playhead.playing || !this.mode.hidden)
      setText(this.mode, note ? `${iteration} · ${describeMode(note, problem.variables)}` : "");
    if (playhead.isDue(this, SENTENCE_SECONDS)) this.describeRace();
  }

  describeRace() {
    const { playhead, store, subject, stage, shown, iteration } = this.player;
    this.slider.title = `${subject.label} iteration ${count(iteration)}`;
    const { evals, atEnd: ended } = playhead;
    const entrants = shown.filter((entrant) => entrant.reaches(evals));
    const moment = {
      scene: store.scene,
      occupancy: stage.occupancy,
      entrants,
      subject,
      evals,
      ended,
    };
    setExplained(this.sentence, subject.reaches(evals) ? sentenceOf(moment) : "");
  }
}
