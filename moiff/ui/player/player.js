// The player. It knows nothing of Streamlit, and needs only packets:
//
//   const player = new Player();
//   document.body.append(player.root);
//   player.receive(bytes);
//
// Its root sends a "moiff-pause" event, with { entrant, iteration, evals }, when it comes to rest.

import { Brushes } from "./brushes.js";
import { Curves } from "./curves.js";
import { element, setAttributes, setText } from "./dom.js";
import { ExportMenu } from "./export.js";
import { legendEntries } from "./legend.js";
import { evalsAfter, iterationAt } from "./modes.js";
import { ObjectivesView } from "./objectives.js";
import { readPacket } from "./packet.js";
import { Panel } from "./panel.js";
import { Playhead } from "./playhead.js";
import { Requests } from "./requests.js";
import { Scale } from "./scale.js";
import { Camera } from "./scatter.js";
import { Store } from "./store.js";
import { Timeline } from "./timeline.js";
import { canShow, Toolbar, VIEWS } from "./toolbar.js";
import { Tooltip } from "./tooltip.js";
import { Transport } from "./transport.js";

// After a pause in drawing, such as a hidden tab, play on from where it was.
const LONGEST_TICK_SECONDS = 0.1;

export class Player {
  store = new Store();
  playhead = new Playhead(this.store);
  brushes = new Brushes();
  camera = new Camera();
  View = ObjectivesView;
  panels = [];
  // The entrant shown by itself, if any.
  alone = null;
  /** Called with the label of the status button, such as "Stop". */
  onAction = () => {};
  /** Set by a page that answers the buttons of requests.js. */
  onRequest = null;

  redraw = () => {
    this.request ??= requestAnimationFrame((time) => this.tick(time));
  };

  constructor() {
    this.requests = new Requests(this);
    this.exportMenu = new ExportMenu(this);
    this.toolbar = new Toolbar(this);
    this.tooltip = new Tooltip(this);
    const transport = new Transport(this);
    const timeline = new Timeline(this);
    const charts = [new Curves("igd", this), new Curves("hv", this)];
    this.parts = [this.toolbar, this.requests, this.exportMenu, transport, timeline, ...charts];
    this.transport = transport;
    this.grid = element("div", { class: "panels" });
    this.legend = element("div", { class: "legend" });
    this.splash = element("div", { class: "splash", role: "status" }, "Starting the run…");
    this.root = element(
      "div",
      {
        class: "player",
        tabindex: 0,
        role: "group",
        "aria-label": "Player",
        "data-moiff-player": "",
      },
      ...[this.toolbar.root, this.grid, transport.root, timeline.root],
      element("div", { class: "charts" }, ...charts.map((chart) => chart.root)),
      ...[this.legend, this.splash, this.tooltip.root],
    );
    Object.assign(this.root.dataset, { frame: 0, frames: 0 });
    this.root.addEventListener("keydown", (event) => this.press(event));
    document.fonts.addEventListener("loadingdone", () => this.restyle());
    // The CSS gives the text colour a transition, so that a change of theme is heard here.
    this.root.addEventListener("transitionend", () => this.restyle());
    new ResizeObserver(() => this.restyle()).observe(this.root);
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
    if (newRun) {
      this.playhead.restart();
      this.alone = entrants.find((entrant) => entrant.label === this.alone?.label) ?? null;
      this.panels = entrants.map((entrant) => new Panel(entrant, this));
      this.grid.replaceChildren(...this.panels.map((panel) => panel.root));
      this.tooltip.hide();
      if (scene.entrants[0].key === before?.entrants[0].key) this.startAtFork();
    }
    if (newRun || JSON.stringify(scene.cue) !== JSON.stringify(before.cue)) this.follow(scene.cue);
    if (scene.problem.id !== before?.problem.id) this.brushes.clear();
    if (!canShow(this.View, scene.problem)) this.View = ObjectivesView;
    this.scales = null;
    this.legend.replaceChildren(...legendEntries(this.store));
    this.arrange();
  }

  /** The past is the same in both futures. Until a value is changed, there is nothing to play. */
  startAtFork() {
    if (this.forkEvals === undefined) return;
    this.alone = null;
    Object.assign(this.playhead, { wanted: this.forkEvals, playing: this.forked.fork.changed });
  }

  follow({ frame, view }) {
    if (frame !== null) this.playhead.cue(frame);
    this.View = VIEWS.find((View) => View.title.toLowerCase() === view) ?? this.View;
  }

  get forked() {
    return this.store.entrants.find((entrant) => entrant.fork);
  }

  get forkEvals() {
    return this.forked && evalsAfter(this.store.entrants[0], this.forked.fork.iteration);
  }

  /** Panels stand in one row while their axes have room, and in two rows after that. */
  arrange() {
    const shown = this.panels.filter((panel) => !this.alone || panel.entrant === this.alone);
    for (const panel of this.panels) panel.root.hidden = !shown.includes(panel);
    const axes = this.store.scene?.problem.objectives.length ?? 0;
    const fitting = Math.floor(this.root.clientWidth / Math.max(165, 55 + axes * 13));
    const columns = shown.length <= fitting ? shown.length : Math.ceil(shown.length / 2);
    this.grid.style.setProperty("--columns", columns);
    this.redraw();
  }

  /** The entrant whose iterations and search mode the timeline tells. */
  get subject() {
    return this.alone ?? this.store.entrants[0];
  }

  get iteration() {
    return iterationAt(this.subject, this.playhead.evals);
  }

  toggleAlone(entrant) {
    this.alone = this.alone ? null : entrant;
    this.arrange();
  }

  setView(View) {
    this.View = View;
    this.redraw();
  }

  seek(evals) {
    this.playhead.seek(evals);
    this.redraw();
  }

  press(event) {
    const target = event.composedPath()[0];
    const pressable = ["BUTTON", "SUMMARY"].includes(target.tagName);
    const ownKey = target.tagName === "SELECT" || (pressable && event.key === " ");
    if (ownKey || event.ctrlKey || event.metaKey || event.altKey || !this.store.scene) return;
    if (!this.transport.press(event)) return;
    event.preventDefault();
    this.redraw();
  }

  restyle() {
    if (!this.root.isConnected) return;
    const style = getComputedStyle(this.root);
    const size = Math.round(parseFloat(style.fontSize) * 0.82);
    this.look = { ink: style.color, paper: style.backgroundColor, font: style.fontFamily, size };
    this.arrange();
  }

  /** Until a front is known, the first population gives the axes their range. */
  makeScales() {
    const box =
      this.store.scene.front ?? this.store.entrants.find((entrant) => entrant.frames.length)?.frames[0];
    if (!box) return null;
    const { low, high } = box.axes ?? box;
    return { parallel: new Scale(low, high), scatter: new Scale(box.low, box.high) };
  }

  tick(time) {
    this.request = null;
    if (!this.root.isConnected || !this.store.scene || !this.look) return;
    const seconds = Math.min(LONGEST_TICK_SECONDS, (time - (this.time ?? time)) / 1000);
    this.time = time;
    this.playhead.advance(seconds);
    const gliding = this.update(seconds);
    this.announce();
    if (this.playhead.playing || gliding) this.redraw();
  }

  /** Show the playhead's moment; return whether the axes are still gliding. */
  update(seconds) {
    this.scales ??= this.makeScales();
    const { entrants } = this.store;
    const shown = this.alone ? [this.alone] : entrants;
    const scales = Object.values(this.scales ?? {});
    const gliding = scales.filter((scale) => scale.follow(shown, this.playhead.evals, seconds));
    const parts = [...this.parts, ...this.panels];
    // Canvases first: text drawn after any change to the page has its styles worked out again.
    for (const part of parts) part.draw?.(this.look);
    for (const part of parts) part.describe();
    return gliding.length > 0;
  }

  announce() {
    const { playhead, store, root } = this;
    setAttributes(root, {
      "data-frame": playhead.frame,
      "data-frames": store.frames.length,
      "data-playing": playhead.playing,
      "data-run": store.entrants[0].key,
    });
    const rest = playhead.playing ? null : `${this.subject.key} ${playhead.evals}`;
    if (rest && rest !== this.lastRest) {
      const detail = {
        entrant: store.entrants.indexOf(this.subject),
        iteration: this.iteration,
        evals: playhead.evals,
      };
      root.dispatchEvent(new CustomEvent("moiff-pause", { detail, bubbles: true, composed: true }));
    }
    this.lastRest = rest;
  }
}
