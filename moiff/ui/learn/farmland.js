import { contour } from "./kit/contours.js";
import { distance, least, range } from "./kit/formulas.js";
import { logAxis } from "./kit/plot.js";
import { short } from "./kit/words.js";

const SECTIONS = [
  { hue: "blue", shape: "circle" },
  { hue: "green", shape: "square" },
  { hue: "pink", shape: "triangle" },
  { hue: "gold", shape: "diamond" },
];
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

function drawLand(plot, curve, { reach, heights, steps }) {
  plot.setAxes({ x: [-reach, reach], y: [-reach, reach] });
  plot.setBackdrop(() => {
    for (const level of [15, 60, 150, 280, 440, 620, 810]) {
      plot.areas(contour(plot, heights, level).below, { opacity: 0.085 });
    }
  });
  curve.setAxes(logAxis(steps.map(({ best }) => best)));
}

function drawStep(plot, { sections }, step, share) {
  const now = step.from.map((x, i) => x.map((value, j) => value + share * (step.to[i][j] - value)));
  const isKept = (i) => distance(step.tried[i], step.to[i]) === 0;
  const path = (i) => [step.from[i], step.tried[i]];
  sections.forEach((rows, s) => {
    const { hue } = SECTIONS[s];
    plot.lines(rows.filter(isKept).map(path), { hue, width: 2 });
    plot.lines(rows.filter((i) => !isKept(i)).map(path), { hue, dash: "2 4" });
    plot.dots(
      rows.map((i) => now[i]),
      { ...SECTIONS[s], size: 6.5 },
    );
  });
  if (step.stage === 0) {
    const local = { hue: "ink", hollow: true, shape: "square", size: 11, width: 1.2 };
    const global = { hue: "orange", hollow: true, size: 15, width: 2 };
    plot.dots(
      step.localMemories.map((i) => now[i]),
      local,
    );
    plot.dots(
      step.globalMemory.map((i) => now[i]),
      global,
    );
    plot.legend(
      [
        ["global memory", { ...global, size: 7 }],
        ["local memories", { ...local, size: 7 }],
      ],
      54,
    );
  }
  return step.from.filter((_, i) => isKept(i)).length;
}

function drawQuality(plot, { quality }) {
  const worst = least(quality, (mean) => -mean);
  plot.setAxes({ y: [0, 1.2 * quality[worst]] });
  quality.forEach((mean, s) => {
    plot.box([s + 0.15, 0], [s + 0.85, mean], SECTIONS[s]);
    const text = s === worst ? `${short(mean)}, worst` : short(mean);
    plot.label([s + 0.5, mean], text, { hue: SECTIONS[s].hue, dy: -12, bold: s === worst });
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
  const plot = figure.plot([55, 10, 422, 422], { xTitle: "x₁", yTitle: "x₂" });
  const bars = figure.plot([580, 34, 280, 150], {
    title: "Each section's mean f",
    x: [0, SECTIONS.length],
    xTicks: [],
    yTicks: [],
  });
  const curve = figure.plot([580, 250, 280, 182], {
    title: "Best f so far (less is better)",
    x: [0, lastStep],
    xTitle: "Step",
  });

  let drawnLand = null;
  return (state) => {
    const field = fields[state.land];
    if (drawnLand !== field) drawLand(plot, curve, field);
    drawnLand = field;
    const step = field.steps[state.step];
    plot.dots([[field.optimum, field.optimum]], { hue: "ink", shape: "cross", width: 2 });
    const kept = drawStep(plot, field, step, state.playing ? Math.min(1, 1.6 * state.glide) : 1);
    drawQuality(bars, step);
    const history = field.steps
      .slice(0, state.step + 1)
      .map(({ best }, i) => [i, Math.log10(best)]);
    curve.line(history, { hue: "orange", width: 2.5 });
    curve.dots(history.slice(-1), { hue: "orange" });
    const news = step.stage
      ? `${kept} of ${step.from.length} moves are kept; the dotted ones were worse.`
      : `The [global memory](orange) holds the best ${step.globalMemory.length}, a size drawn at random.`;
    figure.say(
      `[Iteration ${step.iteration}, ${STAGES[step.stage]}.](bold) ${news}` +
        " Greyer ground is lower, and × marks the lowest point.",
    );
  };
}
