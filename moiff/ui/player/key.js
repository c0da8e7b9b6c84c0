// Keys: what the marks mean. An entry is { text, help } and one kind of sample: `line` (a style),
// `cell` (a colour, or null), `stairs` (a colour), `patch`, `dots` or `ramp`. Some have none.

import { element, svg } from "../draw/dom.js";
import { GREY, ramp } from "../draw/look.js";
import { polygon } from "../draw/marks.js";
import { Painter } from "../draw/painter.js";
import { indices } from "../draw/scales.js";
import { SvgContext } from "../draw/svg_context.js";

// In sizes of the type.
const WIDTHS = { cell: 1.1, line: 1.9, stairs: 1.5, patch: 1.5, dots: 1.5, ramp: 4 };

export function sampleWidth(entry, { size }) {
  return size * (WIDTHS[Object.keys(WIDTHS).find((kind) => kind in entry)] ?? 0);
}

/** Draw an entry's sample from `x` on, centred on `y`. */
export function drawSample(painter, entry, x, y) {
  const [width, { size }] = [sampleWidth(entry, painter.look), painter.look];
  const slices = (count, draw) =>
    indices(count).forEach((at) => draw(x + (at * width) / count, width / count, at / (count - 1)));
  if (entry.line) painter.segment(x, y, x + width, y, entry.line);
  if (entry.patch) painter.box(x, y - size * 0.4, width, size * 0.8, { alpha: 0.13 });
  if (entry.dots) slices(4, (left) => painter.dot(left + 2, y, size / 10, { color: GREY }));
  if (entry.ramp)
    slices(12, (left, wide, share) =>
      painter.box(left, y - size * 0.4, wide + 0.5, size * 0.8, { color: ramp(share) }),
    );
  if (entry.stairs)
    slices(3, (left, wide, share) => {
      const height = size * (0.3 + 0.6 * share);
      painter.box(left, y + size * 0.45 - height, wide, height, {
        color: entry.stairs,
        alpha: 0.7,
      });
    });
  if (!("cell" in entry)) return;
  const outline = polygon(6, size * 0.55).map(([dx, dy]) => [x + width / 2 + dx, y + dy]);
  if (entry.cell) painter.area(outline, { color: entry.cell });
  else painter.line(outline, { closed: true, alpha: 0.35, width: painter.hairline });
}

/** Show entries in an element, unless they are there already. */
export function showKey(root, entries, look) {
  const shown = JSON.stringify([entries, look]);
  if (shown === root.shown) return;
  root.shown = shown;
  const nodeOf = (entry) => {
    const [width, height] = [sampleWidth(entry, look), look.size * 1.3];
    const sample = svg("svg", { width, height, "aria-hidden": true });
    drawSample(new Painter(new SvgContext(sample), { width, height, look }), entry, 0, height / 2);
    return element("span", { title: entry.help ?? "" }, ...(width ? [sample] : []), entry.text);
  };
  root.replaceChildren(...entries.map(nodeOf));
}
