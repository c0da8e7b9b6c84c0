// All at a glance: a card for each parameter, on one scale. A click opens its sweep.

import { element, setText, swatch } from "../../draw/dom.js";
import { lookOf, watchLook } from "../../draw/look.js";
import { short } from "../../draw/numbers.js";
import { linearScale } from "../../draw/scales.js";
import { SvgSurface } from "../../draw/surface.js";
import { drawAxes } from "../../draw/axes.js";
import { drawStrip, scoreScale } from "../../strips/strip.js";

class Card {
  constructor(name, open) {
    this.surface = new SvgSurface("", () => this.draw());
    this.symbol = element("b");
    this.short = element("span");
    this.words = element("p");
    const heading = element("h3", {}, this.symbol, " ", this.short);
    const attributes = { class: "card", "data-parameter": name };
    this.root = element("button", attributes, heading, this.words, this.surface.root);
    this.root.addEventListener("click", () => open(name));
  }

  show(picture, data) {
    Object.assign(this, { picture, data });
    setText(this.symbol, picture.symbol);
    setText(this.short, picture.short);
    setText(this.words, picture.words);
    this.root.dataset.matters = String(picture.best !== null);
    this.draw();
  }

  draw() {
    const painter = this.surface.begin(lookOf(this.root));
    if (!painter) return;
    const { picture, data } = this;
    const { width, height } = this.surface;
    const box = { left: 42, right: width - 8, top: 8, bottom: height - 22 };
    const x = linearScale([0, 1], [box.left + 8, box.right - 8]);
    const y = scoreScale(data.scale, box.top, box.bottom - 4);
    const room = (box.right - box.left) / picture.places.length;
    const text = (place) => picture.texts[picture.places.indexOf(place)];
    const xFormat = (place) => painter.fit(text(place), picture.isChoice ? room : Infinity);
    drawAxes(painter, { box, x, y, xTicks: picture.places, xFormat });
    for (const { median, color, dash } of data.baselines)
      painter.rule(box.left, box.right, y(median), { color, dash });
    if (picture.default !== null)
      painter.post(x(picture.default), box.top, box.bottom, { alpha: 0.35, dash: [2, 3] });
    drawStrip(painter, picture, { x, y, color: data.color });
  }
}

function mount(parent) {
  const view = { cards: new Map(), legend: element("p", { class: "legend" }) };
  view.grid = element("div", { class: "cards" });
  const root = element("div", { class: "glance", "data-moiff-glance": "" }, view.legend, view.grid);
  parent.append(root);
  watchLook(root, () => view.cards.forEach((card) => card.draw()));
  return view;
}

export default function glance({ data, parentElement, setTriggerValue }) {
  const view = (parentElement.moiffGlance ??= mount(parentElement));
  view.open = (name) => setTriggerValue("open", name);
  const entries = data.baselines.map((each) => {
    const median = each.median === null ? "∞" : short(each.median);
    return element("span", {}, swatch(each), `${each.title} ${median}`);
  });
  view.legend.replaceChildren(element("span", {}, data.axis), ...entries);
  const names = data.pictures.map(({ name }) => name);
  for (const [name, { root }] of view.cards) if (!names.includes(name)) root.remove();
  data.pictures.forEach((picture, index) => {
    if (!view.cards.has(picture.name))
      view.cards.set(picture.name, new Card(picture.name, (name) => view.open(name)));
    const card = view.cards.get(picture.name);
    card.show(picture, data);
    // Only a card that is out of place moves, so that it keeps the keyboard's focus.
    const present = view.grid.children[index];
    if (present !== card.root) view.grid.insertBefore(card.root, present ?? null);
  });
}
