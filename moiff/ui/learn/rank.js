import { element } from "../draw/dom.js";
import { indices } from "../draw/scales.js";
import { cumulativeRank, ranksOf } from "./kit/formulas.js";
import { memberHandle } from "./kit/handles.js";
import { DASHED } from "./kit/pane.js";
import { RAY_PLANE } from "./kit/pictures.js";
import { letterOf, listed, numbered } from "./kit/words.js";

const OVERALL = "All";
const KINDS = {
  best: { hue: "green", shape: "square" },
  "": { hue: "grey", shape: "circle" },
  poor: { hue: "pink", shape: "diamond" },
};

/** All that share the least sum are best. Of others that tie, the later counts as worse. */
function kindsOf(sums) {
  const isPoor = ranksOf(sums).map((place) => place > (3 * sums.length) / 4);
  return sums.map((total, i) => (isPoor[i] ? "poor" : total === Math.min(...sums) ? "best" : ""));
}

export function verdict(by, sums) {
  const sharing = (total) => indices(sums.length).filter((i) => sums[i] === total);
  const [best, worst] = [Math.min, Math.max].map((extreme, end) => {
    const rows = sharing(extreme(...sums));
    const place = `${rows.length > 1 ? "tie for" : "is"} ${end ? "worst" : "best"}`;
    const hue = end ? "pink" : "green";
    return `[${listed(rows.map(letterOf))} ${place}](${hue}) with ${sums[rows[0]]}`;
  });
  return `By ${by}, ${best}, and ${worst}.`;
}

function tableRows(names, { ranks, sums }, kinds, column) {
  const places = ranks[column] ?? ranksOf(sums);
  const heading = (text, hue) => element("th", { style: `--hue: var(--${hue})` }, text);
  const rowOf = (i) => {
    const { hue } = KINDS[kinds[i]];
    const cells = ranks.map((ranking, j) => {
      const strength = (column < 0 || j === column ? 50 : 15) * (1 - ranking[i] / sums.length);
      const style = `background: color-mix(in srgb, var(--blue) ${strength}%, transparent)`;
      return element("td", { style }, ranking[i]);
    });
    const [name, total, kind] = [letterOf(i), sums[i], kinds[i]].map((text) => heading(text, hue));
    return element("tr", {}, name, ...cells, total, kind);
  };
  const rays = names.map((name) => heading(name, "blue"));
  return [
    element("caption", {}, "Ranks (less is better)"),
    element("tr", {}, element("td"), ...rays, heading("Sum", "ink"), element("td")),
    ...indices(sums.length)
      .sort((a, b) => places[a] - places[b])
      .map(rowOf),
  ];
}

export function rank(figure, { start, vectors }) {
  const names = vectors.map((_, j) => numbered("w", j));
  figure.begin({ points: start, by: "KNEE", column: OVERALL });
  figure.choice("by", "Score", "The score by which each vector ranks.", ["VOL", "KNEE"]);
  figure.choice("column", "Order", "Whose ranking orders the table.", [OVERALL, ...names]);
  const pane = figure.pane({ ...RAY_PLANE, x: [0, 1.4], y: [0, 1.4], share: 1.5 });
  const table = figure.add(element("table"));
  let kinds = [];
  start.forEach((_, i) => {
    const look = () => KINDS[kinds[i]];
    memberHandle(pane, i, { name: `Solution ${letterOf(i)}`, letter: letterOf(i), look });
  });

  return ({ points, by, column }) => {
    const ranking = cumulativeRank(points, vectors, by);
    kinds = kindsOf(ranking.sums);
    pane.segment([0, 1], [1, 0], { hue: "muted", dash: DASHED });
    pane.label([0.42, 0.58], "front", { dx: -2, dy: 0.4 });
    vectors.forEach((w, j) => {
      pane.ray(w, { hue: "blue", width: names[j] === column ? 4 : 1.3, label: names[j] });
    });
    table.replaceChildren(...tableRows(names, ranking, kinds, names.indexOf(column)));
    figure.say(verdict(by, ranking.sums));
  };
}
