// Text whose terms show their meaning on pointing, tapping or focus. It needs no style sheet.

import { element } from "../draw/dom.js";
import { clamp } from "../draw/scales.js";
import { termsIn } from "./terms.js";

const TERM_STYLE = `cursor: help; text-underline-offset: 0.2em;
  text-decoration: underline dotted color-mix(in srgb, currentColor 45%, transparent) 1px`;
const TIP_STYLE = `inset: auto; margin: 0; width: max-content; max-width: min(21em, 100vw - 40px);
  padding: 0.45em 0.7em; border: 1px solid #8690a2; border-radius: 0.4em; pointer-events: none;
  background: #22262e; color: #fff; font-size: max(13px, 0.9em); font-weight: 400;
  line-height: 1.35; text-align: left; white-space: normal`;
const GAP = 6;

function termNode(words, { term, meaning }) {
  // A popover lies above all else, and no scrolling box cuts it off.
  const tip = element("span", { popover: "manual", role: "tooltip", style: TIP_STYLE });
  const hide = () => tip.remove();
  const show = () => {
    if (tip.isConnected) return;
    tip.replaceChildren(element("strong", {}, term), `: ${meaning}`);
    node.append(tip);
    tip.showPopover();
    const [word] = node.getClientRects();
    const { width, height } = tip.getBoundingClientRect();
    const fitsBelow = word.bottom + height + GAP < innerHeight;
    tip.style.left = `${clamp(word.left, GAP, innerWidth - width - GAP)}px`;
    tip.style.top = `${fitsBelow ? word.bottom + GAP : word.top - height - GAP}px`;
    addEventListener("scroll", hide, { capture: true, once: true });
  };
  const attributes = { "data-term": term, tabindex: 0, style: TERM_STYLE };
  const showing = { onmouseenter: show, onfocus: show, onclick: show };
  const onkeydown = ({ key }) => key === "Escape" && hide();
  const hiding = { onmouseleave: hide, onblur: hide, onkeydown };
  const node = element("span", { ...attributes, ...showing, ...hiding }, words);
  return node;
}

/** The nodes of a text. A term is marked only once, and not at all if it is in `marked`. */
export function explained(text, marked = new Set()) {
  const nodes = [];
  let done = 0;
  for (const { entry, index, words } of termsIn(text)) {
    if (marked.has(entry)) continue;
    marked.add(entry);
    nodes.push(text.slice(done, index), termNode(words, entry));
    done = index + words.length;
  }
  return [...nodes, text.slice(done)];
}

const shown = new WeakMap();

/** Like `setText`. The same text again leaves an open meaning as it is. */
export function setExplained(node, text) {
  if (shown.get(node) !== text) node.replaceChildren(...explained(text));
  shown.set(node, text);
}
