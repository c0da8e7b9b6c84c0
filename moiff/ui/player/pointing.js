// How a panel is handled: by mouse, finger or keyboard, all of which end in a target or a drag.

import { onDrag, pointIn } from "../draw/dom.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const SAME_TAP_PIXELS = 16;

export class Pointing {
  // Where the pointer rests, or else the target that the keyboard has reached.
  point = null;
  keyed = null;
  // Goes up with every change.
  revision = 0;

  constructor(panel, player) {
    Object.assign(this, { panel, player });
    const { node } = panel.surface;
    node.tabIndex = 0;
    node.addEventListener("pointerdown", (event) => this.begin(event));
    const end = (point, moved) => this.release(point, moved);
    onDrag(node, (start) => panel.moment && panel.view.beginDrag(start), end);
    node.addEventListener("pointercancel", () => this.release(null));
    node.addEventListener("pointermove", (event) => this.move(event));
    node.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && this.rest());
    node.addEventListener("keydown", (event) => panel.moment && this.press(event));
    node.addEventListener("blur", () => this.keyed && this.rest());
    // After a click the arrow keys still step through the frames.
    node.addEventListener("focus", () => {
      if (!node.matches(":focus-visible")) player.root.focus({ preventScroll: true });
    });
  }

  begin({ pointerType }) {
    this.byTouch = pointerType === "touch";
    this.optionsBefore = this.player.stage.options.revision;
  }

  rest(point = null, keyed = null) {
    Object.assign(this, { point, keyed, revision: this.revision + 1 });
    this.player.redraw();
  }

  move(event) {
    const { surface, view, moment } = this.panel;
    if (event.pointerType === "touch") return this.rest(this.point);
    this.rest(event.buttons ? null : pointIn(surface.node, event));
    if (this.point && moment) surface.node.style.cursor = view.cursorAt(this.point);
  }

  /** A finger cannot hover, so its first tap points, and only a second one there counts. */
  release(point, moved) {
    const before = this.point;
    const again =
      before && point && Math.hypot(before.x - point.x, before.y - point.y) < SAME_TAP_PIXELS;
    const onlyPoints = this.byTouch && !moved && !again;
    this.panel.view?.endDrag(onlyPoints ? null : point);
    for (const { pointing } of this.player.panels) pointing.rest();
    if (onlyPoints) this.rest(point);
    this.tellOptions();
  }

  /** A drag or a key may have reordered the axes. */
  tellOptions() {
    const { stage, requests } = this.player;
    if (stage.options.revision !== this.optionsBefore) requests.tellView();
  }

  press(event) {
    const { view, moment } = this.panel;
    const arrow = ARROWS[event.key];
    this.begin(event);
    if (event.key === "Escape") return this.rest();
    if (arrow) this.rest(null, view.step(this.keyed, arrow, moment, event.shiftKey));
    else if (event.key === "Enter" && this.keyed) view.choose?.(this.keyed);
    else return;
    this.tellOptions();
    event.preventDefault();
    event.stopPropagation();
  }

  /** What is pointed at in a moment that has just been drawn. */
  target(moment) {
    if (this.point) return this.panel.view.pick(this.point, moment);
    return this.keyed?.row >= moment.frame.size ? null : this.keyed;
  }
}
