// The row of charts, each with a choice of what it shows, and their legend.

import { element, onDrag, setText } from "../draw/dom.js";
import { indices } from "../draw/scales.js";
import { CanvasSurface } from "../draw/surface.js";
import { Curves, curvesKey, measuresOf } from "./curves.js";
import { showKey } from "./key.js";

const MOST_CHARTS = 3;
// Wide, dashed lines are slow to draw, and during play the populations come first.
const REDRAW_SECONDS = 0.07;
// The share of vectors held is counted for this long at a time, between two frames.
const COUNTING_MS = { playing: 3, resting: 25 };

class Chart {
  constructor(player, choose) {
    this.player = player;
    this.surface = new CanvasSurface("A curve for each panel, against evaluations", player.redraw);
    const onchange = () => choose(this.choice.value);
    this.choice = element("select", { "aria-label": "What this chart shows", onchange });
    this.remark = element("span");
    const heading = element("header", {}, this.choice, this.remark);
    this.root = element("section", { class: "chart" }, heading, this.surface.root);
    const seek = ({ x }) => this.curves?.x && player.seek(this.curves.x.invert(x));
    onDrag(this.surface.node, (start) => {
      seek(start);
      return seek;
    });
  }

  draw(look, measure) {
    const { stage, store, playhead, forked, forkEvals } = this.player;
    const { occupancy } = stage;
    const counted = measure.name === "occupied" && occupancy.revision;
    const inputs = [measure, store.revision, occupancy, counted, playhead.evals];
    const painter = this.surface.begin(look, inputs);
    if (!painter) return;
    const { entrants, previous } = store;
    this.curves = new Curves(measure, { stage, entrants, previous, forked, forkEvals });
    this.curves.draw(painter, playhead.evals);
  }

  describe(measure, measures) {
    if (this.measures !== measures) {
      const option = ({ name, title }) => element("option", { value: name }, title);
      this.choice.replaceChildren(...measures.map(option));
    }
    if (this.measures !== measures || this.measure !== measure)
      Object.assign(this.choice, { value: measure.name, title: measure.meaning });
    Object.assign(this, { measure, measures });
    setText(this.remark, this.curves?.remark ?? "");
  }
}

export class Charts {
  constructor(player) {
    this.player = player;
    const choose = (at) => (name) => player.setOption("curves", this.names.with(at, name).join());
    this.charts = indices(MOST_CHARTS).map((at) => new Chart(player, choose(at)));
    this.root = element("div", { class: "charts" }, ...this.charts.map((chart) => chart.root));
    this.key = element("div", { class: "key" });
    this.ruler = element("span", { class: "aside" });
    this.legend = element("div", { class: "legend" }, this.key, this.ruler);
  }

  /** The first two indicators, unless others were chosen. The Weights view adds its own curve. */
  get names() {
    const { stage, view } = this.player;
    const usual = stage.scene.indicators.slice(0, 2).map((indicator) => indicator.name);
    return stage.options.curves ?? (view === "weights" ? [...usual, "occupied"] : usual);
  }

  get shown() {
    const { scene } = this.player.store;
    if (scene !== this.scene) Object.assign(this, { scene, measures: measuresOf(scene) });
    return this.names.map((name) => this.measures.find((measure) => measure.name === name));
  }

  draw(look) {
    const { stage, store, playhead, redraw } = this.player;
    const milliseconds = COUNTING_MS[playhead.playing ? "playing" : "resting"];
    const counting = this.names.includes("occupied");
    if (counting && stage.occupancy.extendCurves(store.entrants, milliseconds)) redraw();
    if (playhead.isDue(this, REDRAW_SECONDS))
      this.shown.forEach((measure, at) => this.charts[at].draw(look, measure));
  }

  describe() {
    const { store, look } = this.player;
    const { shown } = this;
    this.charts.forEach((chart, at) => {
      chart.root.hidden = at >= shown.length;
      if (shown[at]) chart.describe(shown[at], this.measures);
    });
    showKey(this.key, curvesKey(store.scene, store.previous), look);
    setText(this.ruler, store.scene.ruler.words);
    this.ruler.title = store.scene.ruler.meaning;
  }
}
