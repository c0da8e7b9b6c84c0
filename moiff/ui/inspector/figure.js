// The pictures of a moment side by side, and their legend. What a stage holds decides which.

import { Camera } from "../draw/camera.js";
import { element, onDrag } from "../draw/dom.js";
import { CanvasSurface } from "../draw/surface.js";
import { Layers, SortedScores } from "./bars.js";
import { Board } from "./board.js";
import { CloseUp } from "./close_up.js";
import { Lines } from "./lines.js";
import { BLUE, BYSTANDER, GOLD } from "./moment.js";
import { markOf } from "./names.js";
import { Range, RangeOfBox } from "./range.js";
import { quotedScores } from "./sentence.js";
import { landmarkLook, Space } from "./space.js";
import { Variables } from "./variables.js";

const MOST_PICTURES = 3;
const TO_A_RAY = ["d2", "angle"];

/** A picture has `draw(painter)`, `pick(point)`, a `title`, and perhaps a `caption`. */
function picturesOf(moment, camera) {
  const { stage, geometry, vectors, iteration } = moment;
  const nObjectives = iteration.objectives.length;
  const overview = (range) => {
    const picture = new (nObjectives > 3 ? Lines : Space)(moment, range, camera);
    const beyond = range.nBeyond ? `${range.nBeyond} far off: drawn at the edge.` : "";
    const caption = `${picture.caption ?? ""} ${beyond}`;
    const title = `Objectives${range.isScaled ? ", rescaled" : ""}: less is better`;
    return Object.assign(picture, { title, caption, isMain: true });
  };
  const pictures = [overview(new Range(moment))];
  const [score] = quotedScores(stage, 0);
  const measuresToRays = stage.contours || stage.scores.some(({ name }) => TO_A_RAY.includes(name));
  if (stage.boxes && nObjectives === 2 && moment.entry !== undefined) {
    const title = `The box around ${iteration.name(moment.row)}`;
    pictures.push(Object.assign(new Space(moment, new RangeOfBox(moment)), { title }));
  }
  if (geometry && !vectors && stage.landmarks.some(({ joined }) => joined)) {
    const unscaled = { origin: geometry.origin, span: geometry.span.map(() => 1) };
    pictures.unshift(overview(new Range(moment, unscaled, true)));
    pictures[0].title = "Objectives, in their own units";
  } else if (stage.front && stage.scores[0]?.name === "front") pictures.push(new Layers(moment));
  else if (vectors && stage.vector && measuresToRays) pictures.push(new CloseUp(moment));
  else if (stage.parents) pictures.push(new Variables(moment));
  else if (score && !stage.neighbours) pictures.push(new SortedScores(moment, score));
  if (vectors && stage.vector && nObjectives > 2) pictures.push(new Board(moment));
  return pictures;
}

class Panel {
  constructor(figure) {
    this.figure = figure;
    this.surface = new CanvasSurface("", () => this.draw());
    this.title = element("h4");
    this.caption = element("p", { class: "muted" });
    this.root = element("div", { class: "picture" }, this.title, this.surface.root, this.caption);
    onDrag(
      this.surface.node,
      (start) => this.picture.turns && figure.camera.beginTurn(start, () => figure.draw()),
      (point, moved) => {
        const focus = !moved && this.picture.pick(point);
        if (focus) figure.choose(focus);
      },
    );
  }

  show(picture) {
    this.picture = picture;
    this.root.hidden = !picture;
    if (!picture) return;
    this.title.textContent = picture.title;
    this.caption.textContent = picture.caption ?? "";
    this.surface.node.setAttribute("aria-label", picture.title);
    this.root.classList.toggle("main", Boolean(picture.isMain));
    this.root.classList.toggle("turns", Boolean(picture.turns));
  }

  draw() {
    const painter = this.picture && this.figure.look && this.surface.begin(this.figure.look);
    if (painter) this.picture.draw(painter);
  }
}

export class Figure {
  camera = new Camera();

  constructor(choose) {
    this.choose = choose;
    this.panels = Array.from({ length: MOST_PICTURES }, () => new Panel(this));
    this.legend = element("div", { class: "groups" });
    const pictures = element("div", { class: "pictures" }, ...this.panels.map(({ root }) => root));
    this.root = element("div", { class: "figure" }, pictures, this.legend);
  }

  restyle(look) {
    this.look = look;
    this.draw();
  }

  show(moment) {
    const pictures = picturesOf(moment, this.camera);
    this.panels.forEach((panel, at) => panel.show(pictures[at]));
    const buttons = moment.groups.map((group) => this.legendButton(moment, group));
    const keys = keysOf(moment).map(([look, label]) => element("span", {}, markOf(look), label));
    this.legend.replaceChildren(...buttons, ...keys);
    this.draw();
  }

  draw() {
    for (const panel of this.panels) panel.draw();
  }

  /** A press goes to the group's next member, so that the keyboard reaches every solution. */
  legendButton(moment, { look, entries }) {
    const entry = entries[(entries.indexOf(moment.entry) + 1) % entries.length];
    const attributes = { title: "Show the next of these", "data-name": look.label };
    const label = `${look.label} (${entries.length})`;
    const onclick = () => this.choose({ entry });
    return element("button", { ...attributes, onclick }, markOf(look), label);
  }
}

/** [look, label] of what else the pictures hold. */
function keysOf({ stage, bystanders, related }) {
  const plane = { color: GOLD, shape: "triangle", hollow: true };
  return [
    ...(bystanders.length ? [[BYSTANDER, BYSTANDER.label]] : []),
    ...related.map(([role]) => [{ color: BLUE, hollow: true }, `its ${role}`]),
    ...stage.landmarks.map(({ label, joined }) => [joined ? plane : landmarkLook(1), label]),
  ];
}
