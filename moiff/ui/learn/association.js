import { nicheOf, normalise, project, range } from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { subscript } from "./kit/words.js";

const REACH = 1.3;
const vectorName = (j) => `w${subscript(j + 1)}`;

export function association(figure, { F, ideal, span, vectors, neighbours }) {
  const inUnits = (point, unit) => point.map((value, m) => ideal[m] + value * unit[m]);
  const [nadir, far] = [inUnits([1, 1], span), inUnits([REACH, REACH], span)];
  // Without normalisation both axes share one unit, as distances on them do.
  const unitOf = ({ normalised }) => (normalised ? span : [span[1], span[1]]);
  const seen = (f, state) => normalise(f, ideal, unitOf(state));

  figure.begin({ yours: inUnits([0.98, 0.78], span), T: 3, normalised: true });
  figure.toggle("normalised", "Normalise", "Divide each objective by its range.");
  const sizes = range(1, vectors.length);
  figure.slider("T", "Neighbourhood, T", "How many weight vectors make a neighbourhood.", sizes);
  const raw = figure.plot([55, 34, 270, 410], {
    title: "As measured",
    x: [ideal[0] - 0.15 * span[0], far[0]],
    y: [ideal[1] - 0.15 * span[1], far[1]],
    xTitle: "f₁",
    yTitle: "f₂",
  });
  const plot = figure.plot([420, 34, 410, 410], { x: [0, REACH], y: [0, REACH] });
  const look = { name: "Your solution", hue: "orange" };
  const bounded = (f) => ({
    yours: f.map((value, m) => Math.max(ideal[m], Math.min(far[m], value))),
  });
  handle(raw, { ...look, at: ({ yours }) => yours, moved: bounded });
  handle(plot, {
    ...look,
    at: (state) => seen(state.yours, state),
    moved: (point, state) => bounded(inUnits(point, unitOf(state))),
  });

  return (state) => {
    const title = state.normalised ? "Normalised" : "Moved to the ideal point, but not scaled";
    const divisor = (m) => `(f${subscript(m + 1)} − ${ideal[m]}) / ${unitOf(state)[m]}`;
    plot.setAxes({ title, xTitle: divisor(0), yTitle: divisor(1) });
    const niche = (f) => nicheOf(seen(f, state), vectors);
    const own = niche(state.yours);
    const nearby = neighbours[own].slice(0, state.T);
    const company = F.filter((f) => nearby.includes(niche(f)));
    const drop = (f) => [seen(f, state), project(seen(f, state), vectors[niche(f)]).foot];

    vectors.forEach((w, j) => {
      const hue = j === own ? "orange" : nearby.includes(j) ? "blue" : "grey";
      const [end] = plot.rays([w], { hue, width: hue === "grey" ? 1.2 : 2.5 });
      plot.label(end, vectorName(j), { hue, dx: 16, dy: w[0] < w[1] ? 12 : 0 });
    });
    plot.lines(F.map(drop), { hue: "muted", width: 2 });
    plot.line(drop(state.yours), { hue: "orange", width: 3 });
    raw.box(ideal, nadir, { opacity: 0.12 });
    for (const [view, place] of [
      [raw, (f) => f],
      [plot, (f) => seen(f, state)],
    ]) {
      view.dots(F.filter((f) => !company.includes(f)).map(place), { size: 5.5 });
      view.dots(company.map(place), { hue: "blue", shape: "square", size: 7 });
      view.dots([place(ideal)], { hue: "green", shape: "diamond", size: 7 });
      view.dots([place(nadir)], { hue: "purple", shape: "diamond", size: 7 });
    }
    raw.label(ideal, "ideal", { hue: "green", dy: 20 });
    raw.label(nadir, "nadir", { hue: "purple", dy: -20 });
    figure.say(
      `[Yours joins ${vectorName(own)}](orange), and has [${company.length} others](blue) in its` +
        ` neighbourhood. The ${F.length} fixed solutions occupy ${new Set(F.map(niche)).size}` +
        ` of the ${vectors.length} rays.`,
    );
  };
}
