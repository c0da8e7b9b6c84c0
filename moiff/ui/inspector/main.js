// The inspector. It holds one whole iteration, so steps and clicks never reach the server.

import { element } from "../draw/dom.js";
import { watchLook } from "../draw/look.js";
import { clamp } from "../draw/scales.js";
import { Iteration } from "./iteration.js";
import { button } from "./stepper.js";
import { Walk } from "./walk.js";

const KEYS = "Left and right arrows change the step; up and down, the solution.";

class Inspector {
  walk = new Walk();

  constructor() {
    this.number = element("input", { type: "number", min: 1, "aria-label": "Iteration" });
    this.number.addEventListener("change", () => this.open(Math.round(Number(this.number.value))));
    this.fromPlayer = element("button", { onclick: () => this.open(this.pausedAt), hidden: "" });
    this.title = element("strong");
    this.summary = element("span");
    this.check = element("span", { role: "status" });
    const stepper = element(
      "span",
      { class: "series" },
      button("Previous iteration", "‹", () => this.open(this.wanted - 1)),
      this.number,
      button("Next iteration", "›", () => this.open(this.wanted + 1)),
    );
    const bar = [this.title, stepper, this.summary, this.fromPlayer, this.check];
    const role = { role: "group", "aria-label": "Inspector", "aria-description": KEYS };
    this.root = element(
      "div",
      { class: "inspector", tabindex: 0, ...role, "data-moiff-inspector": "" },
      element("div", { class: "bar" }, ...bar),
      this.walk.root,
    );
    this.walk.drawn = () => (this.root.dataset.step = this.walk.stepIndex);
    watchLook(this.root, (look) => this.walk.figure.restyle(look));
    this.root.addEventListener("keydown", (event) => this.press(event));
    document.addEventListener("moiff-pause", ({ detail }) => this.offerPause(detail.evals));
  }

  receive(data) {
    const [before, isSameRun] = [this.data, this.data?.run === data.run];
    this.data = data;
    this.check.textContent = data.check;
    this.check.className = data.differs ? "differs" : "check muted";
    if (isSameRun && before.number === data.number) return;
    if (!isSameRun) this.wanted = data.number;
    const iteration = new Iteration(data.iteration);
    this.number.max = data.last;
    this.title.textContent = `${data.title}, iteration`;
    this.summary.textContent = [`of ${data.last}`, iteration.remark].filter(Boolean).join(", ");
    const player = window.moiffPlayer;
    if (player?.store.scene && !player.playhead.playing) this.offerPause(player.playhead.evals);
    this.showWanted();
    this.walk.show(iteration, before?.algorithm === data.algorithm);
    Object.assign(this.root.dataset, { algorithm: data.algorithm, iteration: data.number });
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
      const block = this.root.offsetHeight < window.innerHeight ? "center" : "start";
      this.root.scrollIntoView({ behavior: "smooth", block });
      this.root.focus({ preventScroll: true });
    });
    watcher.observe(this.root);
  }

  /** The player counts in evaluations, whichever algorithm it shows. */
  offerPause(evals) {
    if (!this.data) return;
    const reached = this.data.evals.findLastIndex((spent) => spent <= evals);
    this.pausedAt = clamp(reached, 1, this.data.last);
    this.fromPlayer.textContent = `Open ${this.pausedAt}, where the player paused`;
    this.showWanted();
  }

  open(number) {
    this.wanted = clamp(number, 1, this.data.last);
    this.showWanted();
    this.send("wanted", { run: this.data.run, number: this.wanted, at: Date.now() });
  }

  showWanted() {
    this.number.value = this.wanted;
    this.fromPlayer.hidden = !this.pausedAt || this.pausedAt === this.wanted;
    this.root.setAttribute("aria-busy", this.wanted !== this.data.number);
  }

  press(event) {
    const { walk } = this;
    const move = {
      ArrowLeft: () => walk.openStep(walk.stepIndex - 1),
      ArrowRight: () => walk.openStep(walk.stepIndex + 1),
      ArrowUp: () => walk.chooseNext(-1),
      ArrowDown: () => walk.chooseNext(1),
    }[event.key];
    if (!move || event.altKey || event.target.matches("input, .table")) return;
    event.preventDefault();
    move();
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
