import { clamp } from "../draw/scales.js";
import { nicheOf, normalise, project, range } from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { IDEAL, PLANE, RAY_PLANE } from "./kit/pictures.js";
import { numbered } from "./kit/words.js";

const REACH = 1.3;
const NADIR = { hue: "purple", shape: "diamond", radius: 7 };
const NEARBY = { hue: "blue", shape: "square", radius: 7 };

export function association(figure, { F, ideal, span, vectors, neighbours }) {
  const inUnits = (point, unit) => point.map((value, m) => ideal[m] + value * unit[m]);
  const [nadir, far] = [inUnits([1, 1], span), inUnits([REACH, REACH], span)];
  // Without normalisation both axes share one unit, as distances on them do.
  const unitOf = ({ normalised }) => (normalised ? span : [span[1], span[1]]);
  const scaled = (f, state) => normalise(f, ideal, unitOf(state));

  figure.begin({ yours: inUnits([0.98, 0.78], span), T: 3, normalised: true });
  figure.toggle("normalised", "Normalise", "Divide each objective by its range.");
  const sizes = range(1, vectors.length);
  figure.slider("T", "Neighbourhood, T", "How many weight vectors make a neighbourhood.", sizes);
  const [x, y] = [0, 1].map((m) => [ideal[m] - 0.15 * span[m], far[m]]);
  const raw = figure.pane({ ...PLANE, square: false, title: "As measured", x, y });
  const pane = figure.pane({ ...RAY_PLANE, x: [0, REACH], y: [0, REACH], share: 1.6 });
  const look = { name: "Your solution", hue: "orange" };
  const bounded = (f) => ({ yours: f.map((value, m) => clamp(value, ideal[m], far[m])) });
  handle(raw, { ...look, at: ({ yours }) => yours, moved: bounded });
  handle(pane, {
    ...look,
    at: (state) => scaled(state.yours, state),
    moved: (point, state) => bounded(inUnits(point, unitOf(state))),
  });
  pane.legend({ "ideal point": IDEAL, nadir: NADIR, "in your neighbourhood": NEARBY });

  return (state) => {
    const title = state.normalised ? "Normalised" : "Moved to the ideal point, but not scaled";
    pane.setAxes({ title });
    const niche = (f) => nicheOf(scaled(f, state), vectors);
    const own = niche(state.yours);
    const nearby = neighbours[own].slice(0, state.T);
    const company = F.filter((f) => nearby.includes(niche(f)));
    const drop = (f) => [scaled(f, state), project(scaled(f, state), vectors[niche(f)]).foot];

    vectors.forEach((w, j) => {
      const hue = j === own ? "orange" : nearby.includes(j) ? "blue" : "grey";
      pane.ray(w, { hue, width: hue === "grey" ? 1.2 : 2.5, label: numbered("w", j) });
    });
    pane.lines(F.map(drop), { hue: "muted", width: 2 });
    pane.line(drop(state.yours), { hue: "orange", width: 3 });
    raw.shade(ideal, nadir, { alpha: 0.12 });
    for (const view of [raw, pane]) {
      const place = (f) => (view === raw ? f : scaled(f, state));
      view.dots(F.filter((f) => !company.includes(f)).map(place), { radius: 5.5 });
      view.dots(company.map(place), NEARBY);
      view.dots([place(ideal)], IDEAL);
      view.dots([place(nadir)], NADIR);
    }
    figure.say(
      `[Yours joins ${numbered("w", own)}](orange), and has [${company.length} others](blue) in` +
        ` its neighbourhood. The ${F.length} fixed solutions occupy ${new Set(F.map(niche)).size}` +
        ` of the ${vectors.length} rays.`,
    );
  };
}
