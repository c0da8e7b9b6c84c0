import { cumulativeRank, ranksOf } from "./kit/formulas.js";
import { memberHandle } from "./kit/handles.js";
import { subscript } from "./kit/words.js";

const LETTERS = "ABCDEFGH";
const OVERALL = "All";

function hueOf(place) {
  if (place <= LETTERS.length / 4) return "green";
  return place > (3 * LETTERS.length) / 4 ? "pink" : "grey";
}

function drawTable(table, names, { ranks, sums }, column) {
  const places = ranksOf(sums);
  const rows = ranks[column] ?? places;
  const sumAt = names.length + 1.8;
  names.forEach((name, j) =>
    table.label([j + 1.5, 0.5], name, { hue: "blue", bold: j === column }),
  );
  table.label([sumAt, 0.5], "s_sort", { hue: "ink", bold: true });
  sums.forEach((total, i) => {
    const [top, hue] = [rows[i], hueOf(places[i])];
    table.label([0.5, top + 0.5], LETTERS[i], { hue, bold: true });
    ranks.forEach((ranking, j) => {
      const strength =
        (column < 0 || j === column ? 0.5 : 0.15) * (1 - ranking[i] / (sums.length + 1));
      table.box([j + 1.04, top + 0.04], [j + 1.96, top + 0.96], { hue: "blue", opacity: strength });
      table.label([j + 1.5, top + 0.5], ranking[i], { hue: "ink", flat: true });
    });
    table.label([sumAt, top + 0.5], total, { hue, bold: true });
  });
}

export function rank(figure, { start, vectors }) {
  const names = vectors.map((_, j) => `w${subscript(j + 1)}`);
  figure.begin({ points: start, by: "KNEE", column: OVERALL });
  figure.choice("by", "Score", "The score by which each vector ranks.", ["VOL", "KNEE"]);
  figure.choice("column", "Order", "Whose ranking orders the table.", [OVERALL, ...names]);
  const plot = figure.plot([55, 34, 410, 410], {
    x: [0, 1.4],
    y: [0, 1.4],
    xTitle: "f₁",
    yTitle: "f₂",
  });
  const table = figure.plot([530, 34, 340, 410], {
    title: "Ranks (less is better)",
    bare: true,
    x: [0, names.length + 2.5],
    y: [start.length + 1, 0],
  });
  let places = [];
  start.forEach((_, i) => {
    const hue = () => hueOf(places[i]);
    memberHandle(plot, i, { name: `Solution ${LETTERS[i]}`, letter: LETTERS[i], hue });
  });

  return ({ points, by, column }) => {
    const ranking = cumulativeRank(points, vectors, by);
    places = ranksOf(ranking.sums);
    plot.line(
      [
        [0, 1],
        [1, 0],
      ],
      { hue: "muted", dash: "6 5", width: 2 },
    );
    plot.label([0.42, 0.58], "front", { dx: -28, dy: 6 });
    vectors.forEach((w, j) => {
      const [end] = plot.rays([w], { hue: "blue", width: names[j] === column ? 4 : 1.3 });
      plot.label(end, names[j], { hue: "blue", ...(w[0] <= w[1] ? { dy: -14 } : { dx: 18 }) });
    });
    drawTable(table, names, ranking, names.indexOf(column));
    const spelled = (i) =>
      `${ranking.ranks.map((ranks) => ranks[i]).join(" + ")} = ${ranking.sums[i]}`;
    const [best, worst] = [places.indexOf(1), places.indexOf(points.length)];
    figure.say(
      `By ${by}, [${LETTERS[best]} is best](green) with ${spelled(best)}, and` +
        ` [${LETTERS[worst]} is worst](pink) with ${spelled(worst)}.`,
    );
  };
}
