import { range } from "./kit/formulas.js";

const WINNERS = ["BOTH_WINNER", "VOL_WINNER", "KNEE_WINNER"];
const FILLED = { hue: "green", shape: "square", size: 8.5 };
const TRIMMED = { hue: "pink", shape: "cross", width: 2.5 };
const BEATEN = { size: 3.5 };
const HOLE = { hollow: true, size: 7, dash: "3 3" };

/** One rule's survivors on their rays, and under them the N places of the population. */
function drawSide({ plot, places, title, hue }, { points, niche }, fates, vectors) {
  const having = (...wanted) => points.filter((_, i) => wanted.includes(fates[i]));
  const reach = Math.max(1.1, 1.05 * Math.max(...points.flat()));
  plot.setAxes({ x: [0, reach], y: [0, reach] });
  plot.label([0, reach], title, { hue, anchor: "start", dy: -36, bold: true });
  vectors.forEach((w, j) => {
    const kept = fates.filter(
      (fate, i) => niche[i] === j && [...WINNERS, "FILLED_IN"].includes(fate),
    );
    const [end] = plot.rays([w], kept.length ? { hue, width: 1.2, opacity: 0.7 } : { dash: "3 5" });
    const outside = w[0] < w[1] ? { dy: -11 } : { dx: 11 };
    plot.label(end, kept.length, {
      hue: kept.length ? hue : "grey",
      bold: kept.length > 1,
      ...outside,
    });
  });
  const [winners, filled, trimmed] = [having(...WINNERS), having("FILLED_IN"), having("TRIMMED")];
  plot.dots(having("BEATEN"), BEATEN);
  plot.dots(filled, FILLED);
  plot.dots(winners, { hue, size: 6.5 });
  plot.dots(trimmed, TRIMMED);

  const seats = vectors.map((_, j) => [j, 0.5]);
  const kept = winners.length + filled.length;
  places.dots(seats.slice(0, winners.length), { hue, size: 7 });
  places.dots(seats.slice(winners.length, kept), FILLED);
  places.dots(seats.slice(kept), HOLE);
  places.label([-0.7, 0.5], "Population", { anchor: "end" });
  return { kept, filled: filled.length, trimmed: trimmed.length };
}

export function selection(figure, { cases, vectors, start }) {
  figure.begin(start);
  figure.choice(
    "front",
    "Front",
    "DTLZ2 has a whole front, DTLZ7 a broken one.",
    Object.keys(cases),
  );
  const iterations = range(1, cases[start.front].length);
  figure.slider("iteration", "Iteration", "Which selection of the run is shown.", iterations);
  const side = (left, title, hue) => ({
    hue,
    title,
    plot: figure.plot([left, 48, 347, 347], { xTitle: "f₁, normalised", yTitle: "f₂, normalised" }),
    places: figure.plot([left + 95, 444, 250, 20], { bare: true, x: [0, vectors.length - 1] }),
  });
  const [decal, moiff] = [
    side(55, "DECAL's pick", "cyan"),
    side(505, "Adaptive selection", "orange"),
  ];

  return ({ front, iteration }) => {
    const now = cases[front][iteration - 1];
    const picked = drawSide(decal, now, now.decal, vectors);
    const { kept, filled, trimmed } = drawSide(moiff, now, now.moiff, vectors);
    const winner = { hue: "muted", size: 6.5 };
    const entries = {
      winner,
      "filled in": FILLED,
      "dropped winner": TRIMMED,
      beaten: BEATEN,
      hole: HOLE,
    };
    decal.plot.legend(Object.entries(entries), 92);
    figure.say(
      `The number at a ray's end counts its survivors. Of ${now.points.length} contenders, [DECAL keeps ${picked.kept}](cyan).` +
        ` [MOIFF keeps ${kept}](orange): it [fills in ${filled}](green) and [trims ${trimmed}](pink).`,
    );
  };
}
