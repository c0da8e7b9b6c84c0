import { element } from "../draw/dom.js";
import { short } from "../draw/numbers.js";
import { contour } from "./kit/contours.js";
import { distance, least, range } from "./kit/formulas.js";
import { Pane } from "./kit/pane.js";
import { logAxis } from "./kit/pictures.js";

export const SECTIONS = [
  { hue: "blue", shape: "circle" },
  { hue: "green", shape: "square" },
  { hue: "pink", shape: "triangle" },
  { hue: "gold", shape: "diamond" },
];
export const LAND = { square: true, xTitle: "x₁", yTitle: "x₂" };
export const GLOBAL = { hue: "orange", hollow: true, radius: 15, width: 2 };
const LOCAL = { hue: "ink", hollow: true, shape: "square", radius: 11, width: 1.2 };
const LOWEST = { hue: "ink", shape: "cross" };
const STAGES = ["sections and memories", "soil optimisation", "soil fusion"];
const STEP_MS = 1100;

/** While `playing`, individuals glide to their places, and then the next step begins. */
function addPlayback(figure, lastStep) {
  const button = figure.button("Pause", "Play or pause the search.", () => {
    const { playing, step } = figure.state;
    figure.set({ playing: !playing, glide: 0, step: !playing && step === lastStep ? 0 : step });
  });
  button.style.minWidth = "4.4em";
  let [shownStep, began] = [null, 0];
  figure.follow(({ playing, step }) => {
    button.textContent = playing ? "Pause" : "Play";
    if (step !== shownStep) began = performance.now();
    shownStep = playing ? step : null;
    if (!playing) return;
    const glide = (performance.now() - began) / STEP_MS;
    const next = step < lastStep ? { step: step + 1, glide: 0 } : { playing: false };
    // Later, so that the controls still show the step that has just been drawn.
    queueMicrotask(() => figure.set(glide < 1 ? { glide } : next));
  });
}

/** Gives `show(field)`. The ground lies under the pane, so that a frame need not paint it again. */
export function addGround(pane) {
  const blank = { xTitle: " ", yTitle: " ", xTicks: [], yTicks: [] };
  const ground = new Pane(pane.figure, { ...LAND, ...blank });
  const layer = element("div", { class: "ground", "aria-hidden": true }, ground.surface.root);
  pane.surface.root.prepend(layer);
  let drawn = [];
  return ({ reach, heights }) => {
    const inputs = [heights, pane.figure.look, ground.surface.width, ground.surface.height];
    if (inputs.every((input, at) => input === drawn[at])) return;
    drawn = inputs;
    for (const each of [pane, ground]) each.setAxes({ x: [-reach, reach], y: [-reach, reach] });
    ground.clear();
    for (const level of [15, 60, 150, 280, 440, 620, 810]) {
      ground.areas(contour(ground, heights, level).below, { alpha: 0.085 });
    }
  };
}

function drawStep(pane, { sections }, step, share) {
  const now = step.from.map((x, i) => x.map((value, j) => value + share * (step.to[i][j] - value)));
  const placesOf = (rows) => rows.map((i) => now[i]);
  const isKept = (i) => distance(step.tried[i], step.to[i]) === 0;
  const path = (i) => [step.from[i], step.tried[i]];
  sections.forEach((rows, s) => {
    const { hue } = SECTIONS[s];
    pane.lines(rows.filter(isKept).map(path), { hue, width: 2 });
    pane.lines(rows.filter((i) => !isKept(i)).map(path), { hue, dash: [2, 4] });
    pane.dots(placesOf(rows), { ...SECTIONS[s], radius: 6.5 });
  });
  if (step.stage === 0) {
    pane.dots(placesOf(step.localMemories), LOCAL);
    pane.dots(placesOf(step.globalMemory), GLOBAL);
  }
  return step.from.filter((_, i) => isKept(i)).length;
}

function drawQuality(pane, { quality }) {
  const worst = least(quality, (mean) => -mean);
  pane.setAxes({ y: [0, 1.2 * quality[worst]] });
  quality.forEach((mean, s) => {
    pane.shade([s + 0.15, 0], [s + 0.85, mean], SECTIONS[s]);
    const style = { hue: SECTIONS[s].hue, dy: -0.8, bold: s === worst };
    pane.label([s + 0.5, mean], short(mean, 2), style);
  });
}

export function farmland(figure, { fields }) {
  const lastStep = fields.Rastrigin.steps.length - 1;
  const playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  figure.begin({ land: "Rastrigin", step: 0, glide: 0, playing });
  figure.choice("land", "Landscape", "The function to minimise.", Object.keys(fields));
  addPlayback(figure, lastStep);
  figure.slider("step", "Step", "Three steps make an iteration.", range(0, lastStep));
  // Taking hold of the slider means "let me look".
  figure.controls.addEventListener("input", () => figure.set({ playing: false }));
  const pane = figure.pane({ ...LAND, share: 1.6 });
  const showGround = addGround(pane);
  pane.legend({ "global memory": GLOBAL, "local memories": LOCAL, "lowest point": LOWEST });
  const noTicks = { xTicks: [], yTicks: [] };
  const bars = figure.pane({ title: "Each section's mean f", x: [0, SECTIONS.length], ...noTicks });
  const title = "Best f so far (less is better)";
  const curve = figure.pane({ title, x: [0, lastStep], xTitle: "Step", under: true });

  return (state) => {
    const field = fields[state.land];
    showGround(field);
    const step = field.steps[state.step];
    pane.dots([[field.optimum, field.optimum]], LOWEST);
    const kept = drawStep(pane, field, step, state.playing ? Math.min(1, 1.6 * state.glide) : 1);
    drawQuality(bars, step);
    const bests = field.steps.map(({ best }) => best);
    const history = [...bests.entries()].slice(0, state.step + 1);
    curve.setAxes(logAxis(bests));
    curve.line(history, { hue: "orange", width: 2.5 });
    curve.dots(history.slice(-1), { hue: "orange" });
    const size = step.globalMemory.length;
    const news = step.stage
      ? `${kept} of ${step.from.length} moves are kept; the dotted ones were worse.`
      : `The [global memory](orange) holds the best ${size}, a size drawn at random.`;
    figure.say(
      `[Iteration ${step.iteration}, ${STAGES[step.stage]}.](bold) ${news} Greyer ground is lower.`,
    );
  };
}
