import { least } from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { logAxis } from "./kit/plot.js";
import { percent, short } from "./kit/words.js";

// Movements span orders of magnitude and reach 0, so they are drawn as their square roots.
const height = Math.sqrt;

function drawMovement(plot, { movement, c1 }) {
  const known = movement.map((moved, i) => [i + 1, moved]).filter(([, moved]) => moved !== null);
  const end = plot.axes.x[1];
  plot.box([0, 0], [end, height(c1)], { hue: "pink", opacity: 0.14 });
  plot.line(
    known.map(([i, moved]) => [i, height(moved)]),
    { hue: "purple", width: 1.8 },
  );
  plot.line(
    [
      [0, height(c1)],
      [end, height(c1)],
    ],
    { hue: "pink", width: 2 },
  );
}

function drawVariables(plot, { variable }, nVar) {
  const column = (i, low, high) => [
    [i, low],
    [i + 1, low],
    [i + 1, high],
    [i, high],
  ];
  const all = variable.flatMap((j, i) => (j < 0 ? [column(i, 0.5, nVar + 0.5)] : []));
  const one = variable.flatMap((j, i) => (j < 0 ? [] : [column(i, j + 0.5, j + 1.5)]));
  plot.areas(all, { hue: "blue", opacity: 0.55 });
  plot.areas(one, { hue: "orange" });
  return one.length / variable.length;
}

export function modes(figure, { runs, c1s, c2s, defaults, nVar }) {
  figure.begin(defaults);
  figure.slider("c1", "Stall below, c1", "A smaller mean move counts as a stall.", c1s);
  figure.slider("c2", "Stalls in a row, c2", "How many stalls start a sweep.", c2s);
  const x = [0, runs[0].variable.length];
  const moves = figure.plot([70, 28, 780, 130], {
    title: "Mean move of the rays' best",
    hue: "purple",
    x,
    y: [0, 1.1],
    xTicks: [],
    yTicks: [0, 0.1, 0.5, 1].map(height),
    yFormat: (root) => short(root ** 2),
  });
  const strip = figure.plot([70, 200, 780, 84], {
    title: "Variables that may change",
    x,
    y: [0.5, nVar + 0.5],
    xTicks: [],
    yTicks: [1, nVar],
  });
  const scores = figure.plot([70, 326, 780, 128], {
    title: "IGD, dense ruler (less is better)",
    x,
    xTitle: "Iteration",
    ...logAxis(runs.flatMap((run) => run.igd.map(([, value]) => value))),
  });
  handle(moves, {
    name: "c1",
    hue: "pink",
    at: ({ c1 }) => [x[1], height(c1)],
    moved: ([, y]) => ({ c1: c1s[least(c1s, (c1) => Math.abs(height(c1) - y))] }),
    stepped: ([, down], { c1 }) => ({ c1: c1s[c1s.indexOf(c1) - down] ?? c1 }),
  });

  const runAt = ({ c1, c2 }) => runs.find((run) => run.c1 === c1 && run.c2 === c2);
  const curve = (run) => run.igd.map(([iteration, value]) => [iteration, Math.log10(value)]);
  return (state) => {
    const run = runAt(state);
    drawMovement(moves, run);
    const share = drawVariables(strip, run, nVar);
    scores.line(curve(runAt(defaults)), { dash: "5 4", width: 2 });
    scores.line(curve(run), { hue: "ink", width: 2.5 });
    figure.say(
      `This run spends [${percent(share)} of its iterations in subspace](orange) and ends at` +
        ` [IGD ${short(run.igd.at(-1)[1])}](bold). ` +
        (run === runAt(defaults)
          ? "These are the defaults."
          : "The [dashed curve](grey) has the defaults."),
    );
  };
}
