// The button below a Plotly figure. It exports the figure as it stands, zoom and all.

import { element } from "../draw/dom.js";
import { lookOf } from "../draw/look.js";
import { asPng } from "../draw/picture.js";
import { openExportDialog } from "./dialog.js";
import { forExport } from "./restyle.js";
import { SMALLEST_TYPE } from "./uses.js";

/** Plotly sets exponents and minor labels smaller than the font that it is given. */
function enlargeSmallType(root, size) {
  for (const node of root.querySelectorAll("text, tspan")) {
    const given = node.style.fontSize;
    const points = given.endsWith("%") ? (parseFloat(given) / 100) * size : parseFloat(given);
    if (points < SMALLEST_TYPE) node.style.fontSize = `${SMALLEST_TYPE}px`;
  }
}

async function draw(figure, choices) {
  const { data, layout } = forExport(figure, choices);
  const { width, height } = layout;
  // A figure in three dimensions is a bitmap within the SVG, so it gets the finest grain.
  const made = { data, layout, config: { plotGlPixelRatio: 4 } };
  const options = { format: "svg", width, height, imageDataOnly: true };
  const source = await window.Plotly.toImage(made, options);
  const root = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  root.setAttribute("viewBox", `0 0 ${width} ${height}`);
  root.setAttribute("width", `${width}pt`);
  root.setAttribute("height", `${height}pt`);
  enlargeSmallType(root, choices.look.size);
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

function open(button, { key, caption }) {
  const plot = document.querySelector(`.st-key-${CSS.escape(key)} .js-plotly-plot`);
  if (!plot?.data) return;
  // A study under way draws its figure again, and the file must be what the preview showed.
  const figure = { data: [...plot.data], layout: { ...plot.layout } };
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
