// The inspector. It holds one whole iteration, so steps and clicks never reach the server.

import { element } from "../player/dom.js";
import { Details } from "./details.js";
import { Figure } from "./figure.js";
import { carryFocus, Scene } from "./scene.js";

class Inspector {
  stepIndex = 0;

  constructor() {
    this.figure = new Figure((focus) => this.choose(focus));
    this.number = element("input", { type: "number", min: 1, "aria-label": "Iteration" });
    this.number.addEventListener("change", () => this.open(Math.round(Number(this.number.value))));
    const move = (label, text, by) =>
      element(
        "button",
        { "aria-label": label, title: label, onclick: () => this.open(this.wanted + by) },
        text,
      );
    this.fromPlayer = element("button", { onclick: () => this.open(this.pausedAt), hidden: "" });
    this.summary = element("span");
    this.check = element("span", { role: "status" });
    this.tabs = element("div", { class: "steps", role: "tablist" });
    this.text = element("p", { class: "story" });
    this.details = element("div", { class: "details" });
    const stepper = [
      move("Previous iteration", "‹", -1),
      this.number,
      move("Next iteration", "›", 1),
    ];
    const title = element("strong", {}, "Iteration");
    this.root = element(
      "div",
      {
        class: "inspector",
        tabindex: 0,
        role: "group",
        "aria-label": "Inspector",
        "data-moiff-inspector": "",
      },
      element(
        "div",
        { class: "bar" },
        title,
        ...stepper,
        this.summary,
        this.fromPlayer,
        this.check,
      ),
      ...[this.tabs, this.text, element("div", { class: "body" }, this.figure.root, this.details)],
    );
    this.root.addEventListener("keydown", (event) => this.press(event));
    document.addEventListener("moiff-pause", ({ detail }) => this.offerPause(detail.evals));
  }

  receive(iteration) {
    const before = this.iteration;
    if (before?.run === iteration.run && before.number === iteration.number) return;
    this.iteration = iteration;
    if (before?.run !== iteration.run) this.wanted = iteration.number;
    this.stepIndex = Math.min(this.stepIndex, iteration.steps.length - 1);
    const { stage, kind } = iteration.steps[this.stepIndex];
    const { order } = iteration.stages[stage];
    const keepsVector = before?.run === iteration.run && this.focus.row === undefined;
    if (!keepsVector) this.focus = { row: order[0] + (kind === "births" ? order.length : 0) };
    this.number.max = iteration.last;
    this.summary.textContent = `of ${iteration.last}, in ${iteration.mode}`;
    this.check.textContent = iteration.check;
    this.check.className = iteration.differs ? "differs" : "check muted";
    const player = window.moiffPlayer;
    if (player?.store.scene && !player.playhead.playing) this.offerPause(player.playhead.evals);
    this.showWanted();
    this.draw();
  }

  /** The player's button has chosen the iteration. */
  answer({ summons, number }) {
    if (!summons || summons === this.summons) return;
    this.summons = summons;
    this.wanted = number;
    this.showWanted();
    // A tab that has just been opened has no place on the page until it is laid out.
    const watcher = new ResizeObserver(() => {
      if (!this.root.offsetHeight) return;
      watcher.disconnect();
      this.root.scrollIntoView({ behavior: "smooth", block: "center" });
      this.root.focus({ preventScroll: true });
    });
    watcher.observe(this.root);
  }

  /** The player counts in evaluations, whichever algorithm it shows. */
  offerPause(evals) {
    if (!this.iteration) return;
    this.pausedAt = this.within(this.iteration.evals.findLastIndex((spent) => spent <= evals));
    this.fromPlayer.textContent = `Open ${this.pausedAt}, where the player paused`;
    this.showWanted();
  }

  within(number) {
    return Math.max(1, Math.min(this.iteration.last, number));
  }

  open(number) {
    this.wanted = this.within(number);
    this.showWanted();
    this.send("wanted", { run: this.iteration.run, number: this.wanted, at: Date.now() });
  }

  showWanted() {
    this.number.value = this.wanted;
    this.fromPlayer.hidden = !this.pausedAt || this.pausedAt === this.wanted;
    this.root.setAttribute("aria-busy", this.wanted !== this.iteration.number);
  }

  choose(focus) {
    this.focus = focus;
    this.draw();
  }

  goTo(stepIndex) {
    if (!this.iteration.steps[stepIndex]) return;
    this.focus = carryFocus(this.iteration, this.stepIndex, stepIndex, this.focus);
    this.stepIndex = stepIndex;
    this.draw();
  }

  press(event) {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || event.target === this.number || event.altKey) return;
    event.preventDefault();
    this.goTo(this.stepIndex + by);
  }

  tab({ title }, index) {
    const attributes = {
      role: "tab",
      "aria-selected": index === this.stepIndex,
      "data-name": `step ${index}`,
    };
    return element(
      "button",
      { ...attributes, onclick: () => this.goTo(index) },
      `${index + 1}. ${title}`,
    );
  }

  draw() {
    const active = this.root.getRootNode().activeElement;
    const scene = new Scene(this.iteration, this.stepIndex, this.focus);
    this.tabs.replaceChildren(...this.iteration.steps.map((step, index) => this.tab(step, index)));
    this.text.textContent = scene.step.text;
    this.figure.show(scene);
    this.details.replaceChildren(...new Details(scene, (focus) => this.choose(focus)).draw());
    this.details.scrollTop = 0;
    Object.assign(this.root.dataset, { iteration: this.iteration.number, step: this.stepIndex });
    if (active && !active.isConnected) this.refocus(active.dataset.name);
  }

  /** Drawing replaces the buttons, and the keyboard must not lose its place. */
  refocus(name) {
    const buttons = [...this.root.querySelectorAll("[data-name]")];
    (buttons.find((button) => button.dataset.name === name) ?? this.root).focus({
      preventScroll: true,
    });
  }
}

// One for the life of the tab: it outlives Streamlit's remounts.
let inspector;

export default function mount({ parentElement, data, setStateValue }) {
  inspector ??= new Inspector();
  inspector.send = setStateValue;
  const remounted = inspector.root.parentNode !== parentElement;
  if (remounted) parentElement.append(inspector.root);
  inspector.receive(data);
  inspector.answer(data);
  // A server that lost the widget's state has gone back to the first iteration.
  if (remounted && inspector.wanted !== data.number) inspector.open(inspector.wanted);
}
