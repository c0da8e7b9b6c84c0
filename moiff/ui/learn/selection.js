import { range } from "./kit/formulas.js";
import { RAY_PLANE } from "./kit/pictures.js";

const FILLED = { hue: "green", shape: "square", radius: 8.5 };
const TRIMMED = { hue: "pink", shape: "cross", radius: 6 };
const BEATEN = { radius: 3.5 };

/** One rule's survivors on their rays. */
function drawSide(pane, { points, niche }, fates, vectors) {
  const { hue, name } = pane.axes;
  const having = (fate) => points.filter((_, i) => fates[i] === fate);
  const [winners, filled, trimmed] = ["winner", "filled in", "trimmed"].map(having);
  const kept = winners.length + filled.length;
  const reach = [0, Math.max(1.1, 1.05 * Math.max(...points.flat()))];
  pane.setAxes({ x: reach, y: reach, title: `${name}: ${kept} of ${vectors.length} places` });
  vectors.forEach((w, j) => {
    const lives = (fate, i) => niche[i] === j && ["winner", "filled in"].includes(fate);
    const label = fates.filter(lives).length;
    pane.ray(w, { label, ...(label ? { hue, width: 1.2, alpha: 0.7 } : { dash: [3, 5] }) });
  });
  const winner = { hue, radius: 6.5 };
  pane.dots(having("beaten"), BEATEN);
  pane.dots(filled, FILLED);
  pane.dots(winners, winner);
  pane.dots(trimmed, TRIMMED);
  pane.legend({ winner, "filled in": FILLED, "dropped winner": TRIMMED, beaten: BEATEN });
  return { kept, filled: filled.length, trimmed: trimmed.length };
}

export function selection(figure, { cases, vectors, start }) {
  figure.begin(start);
  const fronts = Object.keys(cases);
  figure.choice("front", "Front", "DTLZ2 has a whole front, DTLZ7 a broken one.", fronts);
  const iterations = range(1, cases[start.front].length);
  figure.slider("iteration", "Iteration", "Which selection of the run is shown.", iterations);
  const side = (name, hue) => figure.pane({ ...RAY_PLANE, xTitle: "f₁, normalised", name, hue });
  const [decal, moiff] = [side("DECAL's pick", "cyan"), side("Adaptive selection", "orange")];

  return ({ front, iteration }) => {
    const now = cases[front][iteration - 1];
    const picked = drawSide(decal, now, now.decal, vectors);
    const { kept, filled, trimmed } = drawSide(moiff, now, now.moiff, vectors);
    figure.say(
      `The number at a ray's end counts its survivors. Of the same ${now.points.length}` +
        ` contenders from a real run, [DECAL keeps ${picked.kept}](cyan).` +
        ` [MOIFF keeps ${kept}](orange): it [fills in ${filled}](green) and` +
        ` [trims ${trimmed}](pink).`,
    );
  };
}
