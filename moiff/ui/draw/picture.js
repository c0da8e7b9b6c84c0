// Pictures to save. A figure is { width, height, look, paint(painter) }, measured in points.

import { svg } from "./dom.js";
import { Painter } from "./painter.js";
import { SvgContext } from "./svg_context.js";

const POINTS_A_METRE = 72 / 0.0254;
// A PNG's signature and its first chunk.
const PNG_HEADER_BYTES = 33;

function paintOn(context, figure) {
  const painter = new Painter(context, figure);
  painter.box(0, 0, figure.width, figure.height, { color: figure.look.paper });
  figure.paint(painter);
}

/** `density` is the number of pixels to a point. */
export function asCanvas(figure, density, canvas = document.createElement("canvas")) {
  // Video encoders want even sides.
  canvas.width = 2 * Math.floor((figure.width * density) / 2);
  canvas.height = 2 * Math.floor((figure.height * density) / 2);
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.scale(density, density);
  paintOn(context, figure);
  return canvas;
}

export function asSvg(figure) {
  const { width, height } = figure;
  const size = { width: `${width}pt`, height: `${height}pt`, viewBox: `0 0 ${width} ${height}` };
  const root = svg("svg", size);
  paintOn(new SvgContext(root), figure);
  return new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
}

/** The file states its resolution, so that programs place it at the size it was made for. */
export async function asPng(figure, density) {
  const png = await new Promise((resolve) => asCanvas(figure, density).toBlob(resolve));
  const parts = [png.slice(0, PNG_HEADER_BYTES), resolution(density), png.slice(PNG_HEADER_BYTES)];
  return new Blob(parts, { type: "image/png" });
}

/** PNG's pHYs chunk: a length, the name, pixels a metre across and down, the unit, a CRC-32. */
function resolution(density) {
  const bytes = new Uint8Array(21);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, 9);
  bytes.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(density * POINTS_A_METRE));
  bytes[16] = 1;
  let check = ~0;
  for (const byte of bytes.subarray(4, 17)) {
    check ^= byte;
    for (let bit = 0; bit < 8; bit++) check = (check >>> 1) ^ (check & 1 ? 0xedb88320 : 0);
  }
  view.setInt32(17, ~check);
  return bytes;
}
