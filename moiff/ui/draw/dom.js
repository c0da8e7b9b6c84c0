// Building elements. Text always goes in as text, so a user's names can never become markup.

const SHORTEST_DRAG = 3;

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function icon(path) {
  return svg("svg", { viewBox: "0 0 24 24", class: "icon" }, svg("path", { d: path }));
}

/** Setting the same text again would still cost a layout. */
export function setText(node, text) {
  if (!node.firstChild) node.append(text);
  else if (node.firstChild.data !== text) node.firstChild.data = text;
}

/** Likewise for attributes, each change of which has styles worked out again. */
export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (node.getAttribute(name) !== String(value)) node.setAttribute(name, value);
  }
}

/** A sample of a line's colour and dash, for legends. */
export function swatch({ color, dash }) {
  const stroke = { stroke: color, "stroke-width": 2.5, "stroke-dasharray": dash.join(" ") };
  return svg(
    "svg",
    { viewBox: "0 0 24 8", class: "swatch" },
    svg("path", { d: "M0 4H24", ...stroke }),
  );
}

export function pointIn(node, event) {
  const box = node.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

/**
 * Follow drags by mouse, pen or finger. `begin(point)` returns the handler for the moves, or
 * nothing. `end(point, moved)` hears of the release; a click has not `moved`.
 */
export function onDrag(node, begin, end) {
  let drag = null;
  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    node.setPointerCapture(event.pointerId);
    const start = pointIn(node, event);
    drag = { start, moved: false, move: begin(start) };
  });
  node.addEventListener("pointermove", (event) => {
    if (!drag) return;
    const point = pointIn(node, event);
    drag.moved ||= Math.hypot(point.x - drag.start.x, point.y - drag.start.y) >= SHORTEST_DRAG;
    if (drag.moved) drag.move?.(point);
  });
  node.addEventListener("pointerup", (event) => drag && end?.(pointIn(node, event), drag.moved));
  node.addEventListener("lostpointercapture", () => (drag = null));
}

/** Have the browser save a file. */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
