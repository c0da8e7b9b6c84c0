// Words in the colour of the thing that they name: "[some words](blue)".

import { element } from "../../draw/dom.js";
import { explained } from "../../glossary/explain.js";

const MARKED = /\[([^[\]]+)\]\((\w+)\)/;

/** The nodes of a marked sentence. Terms explain themselves, except those in the set `known`. */
export function words(text, known = new Set()) {
  // A formula stays on one line.
  const parts = text.replace(/ ([=−]) /g, "\u00a0$1\u00a0").split(MARKED);
  const nodes = explained(parts[0], known);
  for (let i = 1; i < parts.length; i += 3) {
    const style = `--hue: var(--${parts[i + 1] === "bold" ? "ink" : parts[i + 1]})`;
    nodes.push(element("b", { style }, ...explained(parts[i], known)));
    nodes.push(...explained(parts[i + 2], known));
  }
  return nodes;
}

/** Two decimals, with a real minus sign. */
export const fixed = (value) => value.toFixed(2).replace("-", "−");

/** A name such as w₁, for the index 0. */
export const numbered = (letter, index) =>
  letter + [...String(index + 1)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("");

// I, M, N and O would be misread.
export const letterOf = (index) => "ABCDEFGHJKLPQRS"[index];

export const listed = (names) => new Intl.ListFormat("en-GB").format(names);
