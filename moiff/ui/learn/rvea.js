import { percent } from "../draw/numbers.js";
import { indices } from "../draw/scales.js";
import { angleBetween, apd, distance, least, nicheOf, range } from "./kit/formulas.js";
import { memberHandle } from "./kit/handles.js";
import { ARC, drawArc, IDEAL, PLANE, RAY_PLANE } from "./kit/pictures.js";
import { fixed, letterOf, numbered } from "./kit/words.js";

const M = 2;
const SHARES = range(0, 1, 0.05);

export function penalty(figure, { start, onAxes, vectors, gaps, alpha: usual }) {
  figure.begin({ points: start, spent: 0, alpha: usual });
  figure.slider("spent", "Budget spent, t", "How far the run has got.", SHARES, percent);
  figure.slider("alpha", "α", "The larger, the later the penalty sets in.", range(0.5, 6, 0.5));
  const pane = figure.pane({ ...RAY_PLANE, x: [0, 1.4], y: [0, 1.4], share: 1.7 });
  const curve = figure.pane({
    title: "APD of A and B (less is better)",
    xFormat: percent,
    xTitle: "Budget spent, t",
  });
  pane.legend({ winner: { hue: "pink", shape: "square" }, beaten: {} });
  let winners = [];
  start.forEach((_, i) => {
    const look = () => (winners.includes(i) ? { hue: "pink", shape: "square" } : {});
    const letter = letterOf(i);
    memberHandle(pane, i, { name: `Solution ${letter}`, letter, hue: "grey", look });
  });

  return ({ points, spent, alpha }) => {
    const F = [...points, ...onAxes];
    const rayOf = (f) => nicheOf(f, vectors);
    const score = (f, t = spent) => apd(f, vectors[rayOf(f)], gaps[rayOf(f)], M * t ** alpha);
    winners = vectors.map((w, j) => {
      const members = indices(F.length).filter((row) => rayOf(F[row]) === j);
      const winner = members[least(members, (row) => score(F[row]))];
      // APD grows in proportion along each direction, so one value there places the contour.
      const onContour = (way) => way.map((value) => (value * score(F[winner])) / score(way));
      const ways = members.length ? ARC.filter((way) => rayOf(way) === j) : [];
      pane.areas([[[0, 0], ...ways.map(onContour)]], { hue: "pink", alpha: j % 2 ? 0.2 : 0.32 });
      pane.ray(w, { width: 1, label: numbered("w", j) });
      return winner;
    });
    pane.dots(onAxes, { hue: "pink", shape: "square" });

    const pair = points.slice(0, 2);
    const lines = pair.map((f) => SHARES.map((t) => [t, score(f, t)]));
    curve.setAxes({ y: [0, 1.1 * Math.max(0.1, ...lines.map((line) => line.at(-1)[1]))] });
    lines.forEach((line, i) => {
      const [hue, now] = [winners.includes(i) ? "pink" : "grey", [spent, score(pair[i])]];
      curve.line(line.slice(0, SHARES.indexOf(spent) + 1), { hue, width: 2.5 });
      curve.dots([now], { hue });
      const isUpper = now[1] > score(pair[1 - i]);
      curve.label(now, letterOf(i), { hue, dy: isUpper ? -1.1 : 1.2, dx: 0.5, bold: true });
    });
    const spelled = pair.map((f, i) => {
      const degrees = Math.round((angleBetween(f, vectors[rayOf(f)]) * 180) / Math.PI);
      const fate = winners.includes(i) ? "[wins](pink)" : "loses";
      return (
        `[${letterOf(i)}](bold) is ${fixed(Math.hypot(...f))} long and ${degrees}° off:` +
        ` it ${fate} ${numbered("w", rayOf(f))} with ${fixed(score(f))}.`
      );
    });
    const formula = "APD = length × (1 + M · tᵅ · angle / angle to the next ray).";
    figure.say(`${formula} ${spelled.join(" ")}`);
  };
}

/** The widest step between neighbours along the front, once both objectives span 1. */
function widestGap(F, stretch) {
  const even = F.map(([x, y]) => [x, y / stretch]).sort((a, b) => a[0] - b[0]);
  return Math.max(...even.slice(1).map((f, before) => distance(f, even[before])));
}

export function adaptation(figure, { fixed: unadapted, adapted, stretch }) {
  figure.begin({ generation: adapted.length / 2 });
  figure.slider("generation", "Generation", "How far the runs have got.", range(1, adapted.length));
  const axes = { ...PLANE, x: [0, 1.5], y: [0, 1.5 * stretch] };
  const sides = [
    [unadapted, figure.pane({ ...axes, title: "Fixed vectors", hue: "grey" })],
    [adapted, figure.pane({ ...axes, title: "Adapted vectors", hue: "pink" })],
  ];

  return ({ generation }) => {
    const [without, withIt] = sides.map(([run, pane]) => {
      const [{ F, ideal, vectors }, { hue }] = [run[generation - 1], pane.axes];
      for (const w of vectors) pane.ray(w, { from: ideal, hue, width: 1 });
      drawArc(pane, stretch);
      pane.dots([ideal], IDEAL);
      pane.dots(F, { hue, radius: 6 });
      return `[${fixed(widestGap(F, stretch))}](${hue})`;
    });
    figure.say(
      `In generation ${generation}, the widest gap between neighbours is ${without} with fixed` +
        ` vectors and ${withIt} with adapted ones, as a share of the front's ranges.`,
    );
  };
}
