// Words in the colour of the thing that they name: "[some words](blue)".

import { element } from "../../draw/dom.js";

const MARKED = /\[([^[\]]+)\]\((\w+)\)/;

/** The nodes of a marked sentence. */
export function words(text) {
  // A formula stays on one line.
  const parts = text.replace(/ ([=−]) /g, "\u00a0$1\u00a0").split(MARKED);
  const nodes = [parts[0]];
  for (let i = 1; i < parts.length; i += 3) {
    const hue = parts[i + 1] === "bold" ? "ink" : parts[i + 1];
    nodes.push(element("b", { style: `--hue: var(--${hue})` }, parts[i]), parts[i + 2]);
  }
  return nodes;
}

export function percent(share) {
  return `${Math.round(100 * share)}%`;
}

/** Three significant digits, with a real minus sign. */
export function short(value) {
  const tiny = value !== 0 && Math.abs(value) < 0.001;
  return (tiny ? value.toExponential(1) : String(Number(value.toPrecision(3)))).replace(/-/g, "−");
}

export function subscript(number) {
  return [...String(number)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("");
}
