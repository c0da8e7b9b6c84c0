// An indicator against evaluations, for every algorithm: bold up to the playhead, pale after it.

import { element, onDrag, setText } from "./dom.js";
import { linearTicks, logTicks, short, thousands } from "./numbers.js";
import { indexAt } from "./store.js";
import { GREY, Surface } from "./surface.js";

export const PREVIOUS_STYLE = { color: GREY, dash: [], alpha: 0.75, width: 1.3 };
export const TARGETS_STYLE = { color: GREY, dash: [2, 3], width: 1.3 };

const INDICATORS = {
  igd: { name: "IGD", remark: "lower is better, log scale", log: true },
  hv: { name: "HV", remark: "higher is better", log: false },
};

export class Curves {
  constructor(indicator, player) {
    this.indicator = indicator;
    this.player = player;
    Object.assign(this, INDICATORS[indicator]);
    this.surface = new Surface(`${this.name} against evaluations`, player.redraw);
    this.caption = element("span");
    const heading = element("header", {}, element("strong", {}, this.name), this.caption);
    this.root = element("section", { class: "chart" }, heading, this.surface.root);
    const seek = ({ x }) =>
      player.seek(((x - this.left) / (this.right - this.left)) * this.maxEvals);
    onDrag(this.surface.canvas, (start) => {
      seek(start);
      return seek;
    });
  }

  get maxEvals() {
    return this.player.store.scene.maxEvals;
  }

  drawable(value) {
    return Number.isFinite(value) && (!this.log || value > 0);
  }

  x(evals) {
    return this.left + (evals / this.maxEvals) * (this.right - this.left);
  }

  y(value) {
    const measure = this.log ? Math.log : Number;
    const share = (measure(value) - measure(this.low)) / (measure(this.high) - measure(this.low));
    return this.bottom - share * (this.bottom - this.top);
  }

  pointsOf(scores) {
    const shown = scores.filter((score) => this.drawable(score[this.indicator]));
    return shown.map((score) => [this.x(score.evals), this.y(score[this.indicator])]);
  }

  describe() {
    setText(this.caption, `${this.remark} · ${this.player.store.scene.ruler.name} ruler`);
  }

  draw(look) {
    const { store, playhead } = this.player;
    const { surface } = this;
    const { ruler } = store.scene;
    if (!surface.begin(look, [store.revision, playhead.evals])) return;
    const entrants = store.previous ? [...store.entrants, store.previous] : store.entrants;
    const values = entrants.flatMap((entrant) => entrant.scores.map((score) => score[this.indicator]));
    const target = ruler.targets?.[this.indicator];
    this.layOut([...values, target].filter((value) => this.drawable(value)));
    this.drawAxes(values.some((value) => this.drawable(value)));
    if (this.drawable(target)) surface.rule(this.left, this.right, this.y(target), TARGETS_STYLE);
    if (store.previous) surface.line(this.pointsOf(store.previous.scores), PREVIOUS_STYLE);
    for (const entrant of [...store.entrants].reverse()) this.drawEntrant(entrant, playhead.evals);
    this.drawFork(this.player.forkEvals);
    surface.post(this.x(playhead.evals), this.top, this.bottom, { alpha: 0.7 });
    this.drawRemark(values, ruler);
  }

  layOut(values) {
    const { width, height, look } = this.surface;
    [this.left, this.right] = [look.size * 3.6, width - 8];
    [this.top, this.bottom] = [5, height - look.size * 1.7];
    const [least, most] = values.length ? [Math.min(...values), Math.max(...values)] : [0.1, 1];
    if (this.log) [this.low, this.high] = [least / 1.25, most * 1.15];
    else [this.low, this.high] = [0, most > 0 ? most * 1.06 : 1];
  }

  drawAxes(withValues) {
    const { surface, left, right, bottom } = this;
    const ticks = this.log ? logTicks(this.low, this.high) : linearTicks(this.low, this.high, 5);
    for (const tick of withValues ? ticks : []) {
      surface.rule(left, right, this.y(tick), { alpha: 0.08 });
      surface.text(short(tick), left - 6, this.y(tick), { align: "right" });
    }
    surface.rule(left, right, bottom, { alpha: 0.3 });
    const y = bottom + surface.look.size;
    const free = right - surface.widthOf("evaluations") - surface.look.size * 2;
    for (const tick of linearTicks(0, this.maxEvals, 6)) {
      if (this.x(tick) < free) surface.text(thousands(tick), this.x(tick), y);
    }
    surface.text("evaluations", right, y, { align: "right" });
  }

  drawEntrant({ scores, color, dash }, evals) {
    const reached = indexAt(scores, evals) + 1;
    const past = this.pointsOf(scores.slice(0, reached));
    const ahead = this.pointsOf(scores.slice(Math.max(0, reached - 1)));
    this.surface.line(ahead, { color, alpha: 0.4, width: this.surface.hairline });
    this.surface.line(past, { color, dash, width: 2 });
    if (past.length) this.surface.dot(...past.at(-1), 3.2, { color });
  }

  drawFork(evals) {
    if (evals === undefined) return;
    const { color } = this.player.forked;
    this.surface.post(this.x(evals), this.top, this.bottom, { color, dash: [3, 3] });
    const style = { color, alpha: 1, align: "left", halo: true };
    this.surface.text("fork", this.x(evals) + 4, this.top + 6, style);
  }

  /** Say why a chart is empty or flat. */
  drawRemark(values, ruler) {
    const scored = this.player.store.entrants.filter((entrant) => entrant.scores.length > 0);
    const atZero = scored.filter(
      (entrant) => entrant.complete && entrant.scores.every((score) => score.hv === 0),
    );
    let remark = "";
    if (values.length === 0) remark = ruler.pending;
    else if (this.indicator === "hv" && atZero.length > 0) {
      remark = `0 for ${atZero.map((entrant) => entrant.label).join(", ")}: no solution inside the reference box`;
    }
    const text = this.surface.fit(remark, this.right - this.left - 8);
    this.surface.text(text, (this.left + this.right) / 2, (this.top + this.bottom) / 2, {
      halo: true,
    });
  }
}
