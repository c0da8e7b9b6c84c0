// The player as it stands, without its buttons, painted on a canvas or as SVG.

import { SvgContext } from "./svg_context.js";

const MARGIN = 10;
const LABELS = [
  ".title, .heading strong, .detail, .panel footer span, .mode, .position",
  ".labels div, .chart header > *, .legend > span",
].join(", ");

export function sizeOf({ root }) {
  return [root.clientWidth + 2 * MARGIN, root.clientHeight + 2 * MARGIN];
}

export function asCanvas(player, density, canvas = document.createElement("canvas")) {
  [canvas.width, canvas.height] = sizeOf(player).map((length) => Math.round(length * density));
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.scale(density, density);
  context.within = ({ x, y, width, height }, draw) => {
    context.save();
    context.translate(x, y);
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    draw();
    context.restore();
  };
  new Picture(player, context).paint();
  return canvas;
}

export function asSvg(player) {
  const context = new SvgContext(...sizeOf(player));
  new Picture(player, context).paint();
  return new XMLSerializer().serializeToString(context.root);
}

class Picture {
  constructor(player, context) {
    this.player = player;
    this.context = context;
    this.look = player.look;
    this.origin = player.root.getBoundingClientRect();
  }

  boxOf(thing) {
    const { left, top, width, height } = thing.getBoundingClientRect();
    const [x, y] = [left - this.origin.left + MARGIN, top - this.origin.top + MARGIN];
    return { x: Math.round(x), y: Math.round(y), width, height };
  }

  /** The elements that match and can be seen, each with its box. */
  visible(selector) {
    const found = [...this.player.root.querySelectorAll(selector)];
    return found.map((node) => [node, this.boxOf(node)]).filter(([, box]) => box.width > 0);
  }

  pen(color, alpha, width = 1, dash = []) {
    const style = { fillStyle: color, strokeStyle: color, globalAlpha: alpha, lineWidth: width };
    Object.assign(this.context, style).setLineDash(dash);
  }

  block({ x, y, width, height }, color, alpha) {
    this.pen(color, alpha);
    this.context.fillRect(x, y, width, height);
  }

  paint() {
    const { player, context, look } = this;
    const [width, height] = sizeOf(player);
    this.block({ x: 0, y: 0, width, height }, look.paper, 1);
    for (const part of [...player.parts, ...player.panels].filter((each) => each.surface)) {
      const box = this.boxOf(part.surface.root);
      if (box.width > 0)
        context.within(box, () => part.surface.lend(context, look, () => part.draw(look)));
    }
    this.paintMarks();
    for (const [node, box] of this.visible(LABELS)) this.paintLabel(node, box);
  }

  paintMarks() {
    const { context, look } = this;
    const { store, playhead } = this.player;
    this.pen(look.ink, 0.15);
    for (const [, { x, y, width, height }] of this.visible(".panel"))
      context.strokeRect(x + 0.5, y + 0.5, Math.round(width) - 1, Math.round(height) - 1);
    for (const [, box] of this.visible(".needle")) this.block(box, look.ink, 1);
    for (const [, box] of this.visible(".patch")) this.block(box, look.ink, 0.12);
    for (const [, box] of this.visible(".stairs")) this.block(box, store.entrants[0].color, 0.6);
    for (const [, { x, y, width }] of this.visible(".transport input")) {
      const track = { x: x + 7, y: y + 6, width: width - 14, height: 3 };
      const played = (track.width * playhead.evals) / store.scene.maxEvals;
      this.block(track, look.ink, 0.12);
      this.block({ ...track, width: played }, look.ink, 0.6);
    }
    for (const [{ firstChild: path }, { x, y, width, height }] of this.visible(".swatch")) {
      const dash = path.getAttribute("stroke-dasharray").split(" ").filter(Boolean).map(Number);
      this.pen(path.getAttribute("stroke"), 1, 2.5, dash);
      context.beginPath();
      context.lineTo(x, y + height / 2);
      context.lineTo(x + width, y + height / 2);
      context.stroke();
    }
  }

  paintLabel(node, box) {
    if (!node.textContent) return;
    const { context, look } = this;
    const style = getComputedStyle(node);
    const range = document.createRange();
    range.selectNode(node.lastChild);
    let { x } = this.boxOf(range);
    // With the buttons beside it gone, the iteration stands at the start of the timeline.
    if (node.matches(".mode")) x = this.boxOf(node.parentNode).x;
    const size = parseFloat(style.fontSize);
    context.font = `${style.fontWeight} ${size}px ${look.font}`;
    const room = box.x + box.width - x + size / 2;
    // An SVG may be shown in a wider font, and what ends at an edge must not cross it.
    const atEdge = node.matches(".position, .size, .aside");
    if (atEdge) x = box.x + box.width;
    Object.assign(context, { textAlign: atEdge ? "right" : "left", textBaseline: "middle" });
    this.pen(look.ink, style.color === look.ink ? 1 : 0.72);
    const lines = node.textContent.split("\n");
    lines.forEach((line, index) => {
      const y = box.y + box.height / 2 + (index - (lines.length - 1) / 2) * size * 1.25;
      context.fillText(this.cut(line, room), x, y);
    });
  }

  cut(text, room) {
    let kept = text;
    while (kept.length > 1 && this.context.measureText(kept).width > room)
      kept = `${kept.slice(0, -2)}…`;
    return kept;
  }
}
