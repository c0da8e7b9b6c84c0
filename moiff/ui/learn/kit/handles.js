// What the reader can take hold of, by mouse, finger or arrow keys.

import { svg } from "../../draw/dom.js";
import { short } from "./words.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function followPointer(plot, node, move) {
  const report = (event) => {
    const toCanvas = plot.figure.canvas.getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toCanvas);
    move(plot.fromCanvas([x, y]));
  };
  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    node.setPointerCapture(event.pointerId);
    report(event);
  });
  node.addEventListener("pointermove", (event) => {
    if (node.hasPointerCapture(event.pointerId)) report(event);
  });
}

/**
 * A point to drag. `at(state)` is where it is, and `moved(point, state)` the change of state.
 * One that snaps to a few places also needs `stepped(arrow, state)`, for the keys.
 */
export function handle(plot, { name, hue, letter = "", at, moved, stepped }) {
  const { figure } = plot;
  const move = (point) => figure.set(moved(point, figure.state));
  const onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    if (stepped) return figure.set(stepped(arrow, figure.state));
    const step = event.shiftKey ? 30 : 6;
    const from = plot.toCanvas(at(figure.state));
    move(plot.fromCanvas(from.map((value, axis) => value + step * arrow[axis])));
  };
  const node = svg(
    "g",
    { class: "handle", tabindex: 0, role: "slider", "aria-label": name, onkeydown },
    svg("title", {}, `${name}: drag it, or use the arrow keys`),
    svg("circle", { class: "halo", r: 16 }),
    svg("circle", { r: letter ? 11 : 8 }),
    svg("text", { y: 5 }, letter),
  );
  followPointer(plot, node, move);
  plot.root.append(node);
  figure.follow((state) => {
    const point = at(state);
    node.style.setProperty("--hue", `var(--${typeof hue === "string" ? hue : hue(state)})`);
    node.setAttribute("transform", `translate(${plot.toCanvas(point)})`);
    node.setAttribute("aria-valuetext", point.map(short).join(", "));
  });
}

/** A handle for the point `state[key]`. */
export function pointHandle(plot, key, look) {
  handle(plot, { ...look, at: (state) => state[key], moved: (point) => ({ [key]: point }) });
}

/** A handle for the point `state.points[i]`, whose values may be capped. */
export function memberHandle(plot, i, look, most = Infinity) {
  const capped = (point) => point.map((value) => Math.min(value, most));
  const moved = (point, state) => ({ points: state.points.with(i, capped(point)) });
  handle(plot, { ...look, at: (state) => state.points[i], moved });
}

/** Pressing or dragging anywhere on the plot. Give the keyboard a slider for the same thing. */
export function touchable(plot, moved) {
  const { left: x, top: y, width, height, figure } = plot;
  const node = svg("rect", { class: "touchable", x, y, width, height });
  followPointer(plot, node, (point) => figure.set(moved(point, figure.state)));
  plot.root.append(node);
}
