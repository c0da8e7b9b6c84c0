// Lays a strip under each slider of the sidebar, and asks the server for more until they settle.
//
// One component serves all the sliders, which are Streamlit's, so it draws outside its own root.

import { element, pointIn, setAttributes } from "../draw/dom.js";
import { lookOf } from "../draw/look.js";
import { short } from "../draw/numbers.js";
import { indices, linearScale, nearest } from "../draw/scales.js";
import { SvgSurface } from "../draw/surface.js";
import { askAfter, stop } from "../polling.js";
import { drawStrip, scoreScale } from "./strip.js";

const MARGIN = 5;

class SliderStrip {
  constructor() {
    this.surface = new SvgSurface("", () => this.draw());
    this.root = element("div", { class: "effect-strip" }, this.surface.root);
    this.root.addEventListener("pointermove", (event) => this.describe(this.valueAt(event)));
    this.root.addEventListener("click", (event) => {
      const index = this.valueAt(event);
      if (index >= 0) this.onPick({ name: this.strip.name, x: this.strip.picture.values[index] });
    });
  }

  get x() {
    return linearScale([0, 1], [MARGIN, this.surface.width - MARGIN]);
  }

  valueAt(event) {
    const places = this.strip.picture?.places ?? [];
    const across = pointIn(this.root, event).x;
    return nearest(indices(places.length), (i) => Math.abs(this.x(places[i]) - across)) ?? -1;
  }

  show(strip, { color, title }) {
    Object.assign(this, { strip, color, title });
    setAttributes(this.root, {
      "data-effect": strip.name,
      "data-settled": String(strip.settled),
      "data-stale": String(strip.stale),
      "data-matters": String((strip.picture?.best ?? null) !== null),
    });
    this.surface.node.setAttribute("aria-label", this.summary);
    this.draw();
  }

  get summary() {
    const { picture, stale } = this.strip;
    if (!picture) return "Its effect is not measured yet.";
    if (stale) return "Measured with earlier settings.";
    const best = picture.best === null ? "" : `; best at ${picture.texts[picture.best]}`;
    return `${picture.symbol}: ${picture.words}${best}.`;
  }

  describe(index) {
    const { picture } = this.strip;
    if (index < 0) return;
    const median = picture.median[index] === null ? "∞" : short(picture.median[index]);
    const setting = `${picture.symbol} = ${picture.texts[index]}`;
    this.root.title = `${this.summary}\nClick for ${setting}: median ${this.title} ${median}.`;
  }

  draw() {
    const painter = this.root.isConnected && this.surface.begin(lookOf(this.root));
    const { picture, scale } = this.strip;
    if (!painter || !picture) return;
    const y = scoreScale(scale, MARGIN, this.surface.height - MARGIN);
    drawStrip(painter, picture, { x: this.x, y, color: this.color });
  }
}

export default function strips({ data, parentElement, setStateValue }) {
  const state = (window.moiffStrips ??= { byKey: new Map(), asked: 0 });
  // As state, because a trigger is lost if it crosses another component's call.
  const pick = (value) => setStateValue("pick", { ...value, at: Date.now() });
  const wanted = new Map(data.strips.map((strip) => [strip.key, strip]));
  for (const [key, { root }] of state.byKey) if (!wanted.has(key)) root.remove();
  for (const [key, strip] of wanted) {
    if (!state.byKey.has(key)) state.byKey.set(key, new SliderStrip());
    state.byKey.get(key).onPick = pick;
    state.byKey.get(key).show(strip, data);
  }

  // A slider may be drawn after this component, or drawn anew at any time.
  function attach() {
    for (const key of wanted.keys()) {
      const { root } = state.byKey.get(key);
      const slider = document.getElementsByClassName(`st-key-${key.replace(/[^\w-]/g, "-")}`)[0];
      if (slider && slider.lastElementChild !== root) slider.append(root);
    }
  }
  state.watcher?.disconnect();
  state.watcher = new MutationObserver(attach);
  const controls = parentElement.closest(".st-key-moiff-controls");
  if (controls) state.watcher.observe(controls, { childList: true, subtree: true });
  attach();

  const ask = () => setStateValue("asked", { count: (state.asked += 1), pageRun: data.pageRun });
  if (data.pause === null) stop(state);
  else askAfter(state, data.pause, ask, () => parentElement.isConnected);
}
