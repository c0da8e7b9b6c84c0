import { count } from "../draw/numbers.js";
import { clamp } from "../draw/scales.js";
import {
  distance,
  innerLayer,
  lattice,
  latticeSize,
  least,
  range,
  unit,
  vectorsUsing,
} from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { drawArc, drawCorner, drawOctant, IDEAL, PLANE, seen, spaceUpTo } from "./kit/pictures.js";
import { fixed } from "./kit/words.js";

const OUTER = { hue: "blue" };
const INNER = { hue: "orange", shape: "diamond" };
const FLAT = { ...PLANE, bare: false, x: [0, 1.2], y: [0, 1.2] };
const placeOf = (f) => (f.length === 2 ? f : seen(f));
const onFront = (w) => placeOf(unit(w));

/** Above three objectives, the picture keeps to three. */
const layersOf = ({ M, H, H2 }) => [lattice(Math.min(M, 3), H), innerLayer(Math.min(M, 3), H2)];

/** The vectors that are drawn, and the index of the one whose solution is nearest to the mark. */
function marked(state) {
  const vectors = layersOf(state).flat();
  return [vectors, least(vectors, (w) => distance(onFront(w), state.mark))];
}

function drawRays(pane, state) {
  const { M } = state;
  const title = M > 3 ? "The same layers, if M were 3" : "Each ray meets the front once";
  pane.setAxes({ title, ...(M === 2 ? FLAT : spaceUpTo(1.2)) });
  if (M === 2) drawArc(pane);
  else [drawOctant, drawCorner].forEach((draw) => draw(pane, 1.2));
  const origin = [0, 0];
  const rayOf = (w) => [origin, onFront(w).map((value) => value * (M === 2 ? 1.18 : 1))];
  layersOf(state).forEach((vectors, layer) => {
    const style = layer ? INNER : OUTER;
    pane.lines(vectors.map(rayOf), { ...style, width: 1, alpha: M === 2 ? 0.7 : 0.2 });
    pane.dots(vectors.map(onFront), style);
  });
  const [vectors, index] = marked(state);
  pane.line(rayOf(vectors[index]), { hue: "pink", width: 3 });
  pane.dots([origin], IDEAL);
  if (M === 2) pane.label(unit([1, 1.25]), "front", { dx: 1.6, dy: -1 });
  pane.legend({ "ideal point": IDEAL, "one ray's solution": OUTER, "inner layer": INNER });
  return vectors[index];
}

function drawTally(pane, { M, H, H2 }) {
  const places = range(1, M);
  const outer = places.map((used) => vectorsUsing(M, H, used));
  const totals = outer.with(M - 1, outer[M - 1] + latticeSize(M, H2));
  const tallest = Math.max(...totals);
  pane.setAxes({ x: [0.4, M + 0.6], y: [0, 1.1 * tallest], xTicks: places });
  places.forEach((used, i) => {
    pane.shade([used - 0.4, 0], [used + 0.4, outer[i]], OUTER);
    pane.shade([used - 0.4, outer[i]], [used + 0.4, totals[i]], INNER);
    const hasRoom = tallest * M < 5000 || i === totals.indexOf(tallest) || used === M;
    if (hasRoom) pane.label([used, totals[i]], count(totals[i]), { dy: -0.8 });
  });
}

export function weights(figure, { paper }) {
  figure.begin({ M: 2, H: 6, H2: 0, mark: [0.5, 0.8] });
  figure.slider("M", "M", "The number of objectives.", range(2, 15));
  figure.slider("H", "Shares, H", "How many equal shares a vector deals out.", range(1, 14));
  figure.slider("H2", "Inner layer, H₂", "The inner layer's shares; 0 is none.", range(0, 4));
  const rays = figure.pane({ ...FLAT, share: 1.5 });
  const xTitle = "Objectives that get some weight";
  const tally = figure.pane({ title: "How many vectors", xTitle, yTicks: [] });
  const stepAway = (state, step) => {
    const [vectors, index] = marked(state);
    return onFront(vectors[clamp(index + step, 0, vectors.length - 1)]);
  };
  handle(rays, {
    name: "Marked solution",
    hue: "pink",
    at: (state) => stepAway(state, 0),
    moved: (mark) => ({ mark }),
    stepped: ([right, down], state) => ({ mark: stepAway(state, right + down) }),
  });

  return (state) => {
    const w = drawRays(rays, state);
    drawTally(tally, state);
    const { M, H, H2 } = state;
    const [outer, inner] = [latticeSize(M, H), latticeSize(M, H2)];
    const layers = H2 ? `[${count(outer)}](blue) + [${count(inner)}](orange) = ` : "";
    const [paperH, paperH2] = paper[M] ?? [];
    const spelled = (values) => `(${values.map(fixed).join(", ")})`;
    const sentences = [
      `N = ${layers}[${count(outer + inner)}](${H2 ? "bold" : "blue"}) subproblems.`,
      M <= 3 && `That of [w = ${spelled(w)}](pink) is solved at f = ${spelled(unit(w))}.`,
      paperH && `At M = ${M} the MOIFF paper uses H = ${paperH} and H₂ = ${paperH2}.`,
    ];
    figure.say(sentences.filter(Boolean).join(" "));
  };
}
