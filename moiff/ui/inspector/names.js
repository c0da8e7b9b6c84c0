// Names as buttons, each with the mark that its solution has in the pictures.

import { element, svg } from "../draw/dom.js";
import { Painter } from "../draw/painter.js";
import { SvgContext } from "../draw/svg_context.js";

export const vectorName = (vector) => `w${vector + 1}`;

export function markOf({ color, shape, hollow }) {
  const node = svg("svg", { viewBox: "-7 -7 14 14", class: "mark", "aria-hidden": true });
  const painter = new Painter(new SvgContext(node), { look: {} });
  painter.marks([[0, 0]], { color, shape, hollow, radius: 4.6, width: 1.6 });
  return node;
}

/** `choose(focus)` is called when one is pressed. */
export function namesFor(moment, choose) {
  const button = (focus, ...content) =>
    element(
      "button",
      { class: "name", "data-name": content.at(-1), onclick: () => choose(focus) },
      ...content,
    );
  return {
    solution: (row, entry = moment.entryOf(row)) => {
      const look = entry === undefined ? moment.lookOfRow(row) : moment.lookOf(entry);
      return button({ row, entry }, markOf(look), moment.iteration.name(row));
    },
    vector: (vector) => button({ vector }, vectorName(vector)),
  };
}
