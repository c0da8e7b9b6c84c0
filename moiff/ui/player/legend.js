// What the marks that belong to no algorithm mean. The panels' headings explain the rest.

import { PREVIOUS_STYLE, TARGETS_STYLE } from "./curves.js";
import { element, swatch } from "./dom.js";

function entry(mark, text, help) {
  return element("span", { title: help }, mark, text);
}

export function legendEntries({ scene, previous }) {
  const entries = [];
  if (scene.front?.envelope) {
    const text = scene.front.note ? "reference front" : "true front";
    entries.push(entry(element("i", { class: "patch" }), text, "The best trade-offs possible."));
  }
  if (scene.entrants[0].thresholds) {
    const stairs = element("i", { class: "stairs", style: `background: ${scene.entrants[0].color}` });
    entries.push(
      entry(stairs, "subspace sweep", "One variable an iteration. A step's height says which."),
    );
  }
  if (scene.ruler.targets) {
    const help = "What one solution on each weight vector, exactly on the front, would score.";
    entries.push(
      entry(swatch(TARGETS_STYLE), `the ${scene.ruler.targets.count} target points`, help),
    );
  }
  if (previous) {
    const text = `previous ${previous.label}${previous.detail ? ` (${previous.detail})` : ""}`;
    entries.push(entry(swatch(PREVIOUS_STYLE), text, "The run before your last change."));
  }
  const range = scene.front?.envelope ? "the front" : "the labelled range";
  const axes = `Objective axes are linear across ${range}, logarithmic beyond.`;
  const aside = scene.front?.note || axes;
  entries.push(element("span", { class: "aside", title: aside }, aside));
  return entries;
}
