// What the reader can take hold of, by mouse, finger or arrow keys.

import { element, onDrag, setAttributes } from "../../draw/dom.js";
import { short } from "../../draw/numbers.js";
import { nearest } from "../../draw/scales.js";
import { distance } from "./formulas.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
export const REACH_PIXELS = 26;
const grips = new WeakMap();

/** A press takes the nearest of a pane's grips, each { gapTo(pixels), moved(point, state) }. */
function addGrip(pane, grip) {
  const { figure, surface } = pane;
  if (grips.has(pane)) return grips.get(pane).push(grip);
  grips.set(pane, [grip]);
  onDrag(surface.root, (start) => {
    const held = nearest(grips.get(pane), ({ gapTo }) => gapTo([start.x, start.y]), REACH_PIXELS);
    const move = (pixels) => held && figure.set(held.moved(pane.fromPixels(pixels), figure.state));
    move(start);
    return move;
  });
}

/** Put an element of the pane's surface on a point. */
export function standAt(pane, node, point) {
  const [x, y] = pane.toPixels(point);
  Object.assign(node.style, { left: `${x}px`, top: `${y}px` });
}

/**
 * A point to drag. `at(state)` is where it is, and `moved(point, state)` the change of state.
 * One that snaps to a few places also needs `stepped(arrow, state)`, for the keys. `look(state)`
 * may give it another `hue`, and a `shape`.
 */
export function handle(pane, { name, hue, look, letter = "", at, moved, stepped }) {
  const { figure } = pane;
  const pixels = () => pane.toPixels(at(figure.state));
  const onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    if (stepped) return figure.set(stepped(arrow, figure.state));
    const [x, y] = pixels().map((value, axis) => value + (event.shiftKey ? 30 : 6) * arrow[axis]);
    figure.set(moved(pane.fromPixels({ x, y }), figure.state));
  };
  const title = `${name}: drag it, or use the arrow keys`;
  const attributes = { class: "handle", tabindex: 0, role: "slider", "aria-label": name, title };
  const node = element("div", { ...attributes, onkeydown }, element("span", {}, letter));
  pane.surface.root.append(node);
  addGrip(pane, { gapTo: (press) => distance(press, pixels()), moved });
  figure.follow((state) => {
    const now = { hue, shape: "circle", ...look?.(state) };
    const place = at(state).map((value) => short(value));
    node.style.setProperty("--hue", `var(--${now.hue})`);
    setAttributes(node, { "data-shape": now.shape, "aria-valuetext": place.join(", ") });
    standAt(pane, node, at(state));
  });
}

/** A handle for the point `state[key]`. */
export function pointHandle(pane, key, options) {
  handle(pane, { ...options, at: (state) => state[key], moved: (point) => ({ [key]: point }) });
}

/** A handle for the point `state.points[i]`, whose values may be capped. */
export function memberHandle(pane, i, options, most = Infinity) {
  const capped = (point) => point.map((value) => Math.min(value, most));
  const moved = (point, state) => ({ points: state.points.with(i, capped(point)) });
  handle(pane, { ...options, at: (state) => state.points[i], moved });
}

/** Pressing or dragging anywhere on the pane. Give the keyboard a slider for the same thing. */
export function touchable(pane, moved) {
  pane.surface.root.classList.add("touchable");
  addGrip(pane, { gapTo: () => REACH_PIXELS - 1, moved });
}
