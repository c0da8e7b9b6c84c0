// Building elements. Text always goes in as text, so a user's names can never become markup.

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

/** Follow drags by mouse, pen or finger. `begin(point)` returns the handler for the moves. */
export function onDrag(node, begin) {
  let move = null;
  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    node.setPointerCapture(event.pointerId);
    move = begin(pointIn(node, event));
  });
  node.addEventListener("pointermove", (event) => move?.(pointIn(node, event)));
  node.addEventListener("lostpointercapture", () => (move = null));
}
