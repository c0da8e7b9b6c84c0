// The player. It knows nothing of Streamlit, and needs only packets:
//
//   const player = new Player();
//   document.body.append(player.root);
//   player.receive(bytes);

import { element, setText } from "../draw/dom.js";
import { lookOf, watchLook } from "../draw/look.js";
import { Announcer } from "./announcer.js";
import { Charts } from "./charts.js";
import { arrange } from "./grid.js";
import { evalsAfter, iterationAt } from "./modes.js";
import { readPacket } from "./packet.js";
import { Panel } from "./panel.js";
import { Playhead } from "./playhead.js";
import { Requests } from "./requests.js";
import { Stage } from "./stage.js";
import { Store } from "./store.js";
import { Timeline } from "./timeline.js";
import { Toolbar } from "./toolbar.js";
import { Tooltip } from "./tooltip.js";
import { Transport } from "./transport.js";
import { Viewbar } from "./viewbar.js";
import { viewClass } from "./views/index.js";

// After a pause in drawing, such as a hidden tab, play on from where it was.
const LONGEST_TICK_SECONDS = 0.1;
const ROOT = { class: "player", tabindex: 0, role: "group", "aria-label": "Player" };

export class Player {
  store = new Store();
  playhead = new Playhead(this.store);
  stage = new Stage(this.store);
  announcer = new Announcer(this);
  view = "objectives";
  panels = [];
  // The entrant shown by itself, if any.
  alone = null;
  /** Called with the label of the status button, such as "Stop". */
  onAction = () => {};
  /** Set by a page that answers requests.js. */
  onRequest = null;

  redraw = () => {
    this.request ??= requestAnimationFrame((time) => this.tick(time));
  };

  constructor() {
    this.requests = new Requests(this);
    this.toolbar = new Toolbar(this);
    this.tooltip = new Tooltip(this);
    this.timeline = new Timeline(this);
    this.transport = new Transport(this);
    this.charts = new Charts(this);
    const { toolbar, transport, timeline, charts } = this;
    this.parts = [new Viewbar(this), transport, timeline, charts];
    this.grid = element("div", { class: "panels" });
    this.splash = element("div", { class: "splash", role: "status" }, "Starting the run…");
    this.root = element(
      "div",
      ROOT,
      toolbar.root,
      this.grid,
      ...this.parts.map((part) => part.root),
    );
    this.root.append(charts.legend, this.splash, this.tooltip.root);
    Object.assign(this.root.dataset, { moiffPlayer: "", frame: 0, frames: 0, view: this.view });
    this.root.addEventListener("keydown", (event) => this.transport.press(event));
    watchLook(this.root, () => this.restyle());
  }

  /** Take in a packet; return it, with `whole` saying whether all that it counts is now here. */
  receive(bytes) {
    const packet = readPacket(bytes);
    const before = this.store.scene;
    packet.whole = this.store.receive(packet);
    if (this.store.scene !== before) this.setScene(before);
    this.toolbar.showStatus(packet.status);
    // With no scene or no frame, whatever is drawn belongs to an earlier run: cover it.
    this.splash.hidden =
      packet.sceneId !== null && this.store.entrants.some((entrant) => entrant.frames.length);
    setText(this.splash, packet.status?.message ?? "");
    this.root.dataset.computing = Boolean(packet.status) || !packet.whole;
    this.redraw();
    return packet;
  }

  setScene(before) {
    const { scene, entrants } = this.store;
    const runOf = (some) => some?.entrants.map((entrant) => entrant.key).join(" ");
    const newRun = runOf(scene) !== runOf(before);
    this.stage.setScene(before);
    const focus = (direction) => this.requests.ask("focus", { direction });
    this.stage.onFocus = this.onRequest && scene.canFocus ? focus : null;
    if (newRun) {
      this.playhead.restart();
      this.alone = entrants.find((entrant) => entrant.label === this.alone?.label) ?? null;
      this.panels = entrants.map((entrant) => new Panel(entrant, this));
      this.grid.replaceChildren(...this.panels.map((panel) => panel.root));
      this.tooltip.hide();
      if (scene.entrants[0].key === before?.entrants[0].key) this.startAtFork();
    }
    if (newRun || JSON.stringify(scene.cue) !== JSON.stringify(before.cue))
      this.follow(scene.cue, before?.cue, newRun);
    this.restyle();
  }

  /** The past is the same in both futures. Until a value is changed, there is nothing to play. */
  startAtFork() {
    if (this.forkEvals === undefined) return;
    this.alone = null;
    Object.assign(this.playhead, { wanted: this.forkEvals, playing: this.forked.fork.changed });
  }

  follow(cue, before, newRun) {
    if (cue.frame !== null && (newRun || cue.frame !== before.frame)) this.playhead.cue(cue.frame);
    if (this.requests.isEcho(cue, newRun) || (!cue.view && cue.options.length === 0)) return;
    this.view = cue.view ?? this.view;
    this.stage.options.adopt(cue.options);
  }

  get forked() {
    return this.store.entrants.find((entrant) => entrant.fork);
  }

  get forkEvals() {
    return this.forked && evalsAfter(this.store.entrants[0], this.forked.fork.iteration);
  }

  get shown() {
    return this.alone ? [this.alone] : this.store.entrants;
  }

  /** The entrant whose iterations and search mode the timeline tells. */
  get subject() {
    return this.shown[0];
  }

  get iteration() {
    return iterationAt(this.subject, this.playhead.evals);
  }

  get View() {
    return viewClass(this.view, this.store.scene.problem, this.shown.length === 1);
  }

  toggleAlone(entrant) {
    this.alone = this.alone ? null : entrant;
    this.restyle();
  }

  setView(view) {
    this.view = view;
    this.restyle();
    this.requests.tellView();
  }

  setOption(name, text) {
    this.stage.options.set(name, text);
    this.redraw();
    this.requests.tellView();
  }

  clearBrushes() {
    this.stage.clearBrushes();
    this.redraw();
  }

  seek(evals) {
    this.playhead.seek(evals);
    this.redraw();
  }

  restyle() {
    if (!this.root.isConnected) return;
    this.look = lookOf(this.root);
    if (this.store.scene) arrange(this);
    this.redraw();
  }

  tick(time) {
    this.request = null;
    const { root, store, stage, playhead, look } = this;
    if (!root.isConnected || !store.scene || !look) return;
    const seconds = Math.min(LONGEST_TICK_SECONDS, (time - (this.time ?? time)) / 1000);
    this.time = time;
    playhead.advance(seconds);
    if (stage.prepare()) {
      if (stage.follow(this.shown, playhead.evals, seconds)) this.redraw();
      const parts = [...this.panels.filter((panel) => !panel.root.hidden), ...this.parts];
      // Canvases first: text drawn after any change to the page has its styles worked out again.
      for (const part of parts) part.draw?.(look);
      for (const part of parts) part.describe();
    }
    this.toolbar.describe();
    this.requests.describe();
    this.announcer.announce();
    if (playhead.playing) this.redraw();
  }
}
