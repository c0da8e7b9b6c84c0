// The button below a Plotly figure. It exports the figure as it stands, zoom and all.

import { element } from "../draw/dom.js";
import { openExportDialog } from "../draw/export_dialog.js";
import { lookOf } from "../draw/look.js";
import { asPng } from "../draw/picture.js";
import { SMALLEST_TYPE } from "../draw/uses.js";
import { flattened } from "./flatten.js";
import { TYPE, forExport } from "./restyle.js";

/** Plotly sets exponents and minor labels smaller than the font that it is given. */
function enlargeSmallType(root, least) {
  for (const node of root.querySelectorAll("text, tspan")) {
    const given = node.style.fontSize;
    const pixels = parseFloat(given) * (given.endsWith("%") ? TYPE / 100 : 1);
    if (pixels < least) node.style.fontSize = `${least}px`;
  }
}

async function draw(figure, choices) {
  const flat = figure.scene ? flattened(figure, choices.look) : figure;
  const { data, layout, width, height } = forExport(flat, choices);
  const options = { format: "svg", width: layout.width, height: layout.height };
  const source = await window.Plotly.toImage({ data, layout }, { ...options, imageDataOnly: true });
  const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  root.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
  root.setAttribute("width", `${width}pt`);
  root.setAttribute("height", `${height}pt`);
  enlargeSmallType(root, Math.ceil((SMALLEST_TYPE * layout.width) / width));
  const svg = new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
  return { svg, width, height };
}

async function drawPng(figure, choices) {
  const { svg, width, height } = await draw(figure, choices);
  const image = element("img", { src: URL.createObjectURL(svg) });
  try {
    await image.decode();
    const paint = (painter) => painter.context.drawImage(image, 0, 0, width, height);
    return await asPng({ width, height, look: choices.look, paint }, choices.use.density);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** A copy, because a study under way draws its figure again while the dialog is open. */
function snapshot(plot) {
  const { scene } = plot._fullLayout;
  if (scene) return { scene, traces: plot._fullData };
  return { data: [...plot.data], layout: { ...plot.layout } };
}

function open(button, { key, caption }) {
  const plot = document.querySelector(`.st-key-${CSS.escape(key)} .js-plotly-plot`);
  if (!plot?.data) return;
  const figure = snapshot(plot);
  const asSvg = async (choices) => (await draw(figure, choices)).svg;
  openExportDialog(document.body, {
    name: key,
    caption: () => caption,
    theme: lookOf(button),
    preview: asSvg,
    formats: [
      { label: "Save SVG", ending: "svg", make: asSvg },
      { label: "Save PNG", ending: "png", make: (choices) => drawPng(figure, choices) },
    ],
  });
}

export default function ({ parentElement, data }) {
  const title = "Save this figure for a slide or a paper, as SVG or PNG";
  const button =
    parentElement.querySelector("button") ??
    parentElement.appendChild(element("button", { type: "button", title }, "Export"));
  button.dataset.exportOf = data.key;
  button.onclick = () => open(button, data);
}
