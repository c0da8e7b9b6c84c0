import { percent, short } from "../draw/numbers.js";
import { least } from "./kit/formulas.js";
import { handle } from "./kit/handles.js";
import { DASHED } from "./kit/pane.js";
import { logAxis } from "./kit/pictures.js";

// Movements span orders of magnitude and reach 0, so they are drawn as their square roots.
const height = Math.sqrt;

function drawMovement(pane, { movement, c1 }) {
  const known = movement.flatMap((moved, i) => (moved === null ? [] : [[i + 1, height(moved)]]));
  const end = pane.axes.x[1];
  pane.shade([0, 0], [end, height(c1)], { hue: "pink", alpha: 0.14 });
  pane.line(known, { hue: "purple", width: 1.8 });
  pane.segment([0, height(c1)], [end, height(c1)], { hue: "pink", width: 2 });
}

function drawVariables(pane, { variable }, nVar) {
  const column = (i, low, high) => [Array.of(i, low), Array.of(i + 1, high)];
  const all = variable.flatMap((j, i) => (j < 0 ? [column(i, 0.5, nVar + 0.5)] : []));
  const one = variable.flatMap((j, i) => (j < 0 ? [] : [column(i, j + 0.5, j + 1.5)]));
  pane.boxes(all, { hue: "blue", alpha: 0.55 });
  pane.boxes(one, { hue: "orange" });
  return one.length / variable.length;
}

export function modes(figure, { runs, c1s, c2s, defaults, nVar }) {
  figure.begin(defaults);
  figure.slider("c1", "Stall below, c1", "A smaller mean move counts as a stall.", c1s);
  figure.slider("c2", "Stalls in a row, c2", "How many stalls start a sweep.", c2s);
  const x = [0, runs[0].variable.length];
  const moves = figure.pane({
    title: "Mean move of the rays' best",
    hue: "purple",
    x,
    y: [0, 1.1],
    yTicks: [0, 0.1, 0.5, 1].map(height),
    yFormat: (root) => short(root ** 2),
  });
  const strip = figure.pane({
    title: "Variables that may change",
    x,
    y: [0.5, nVar + 0.5],
    yTicks: [1, nVar],
    under: true,
  });
  const scores = figure.pane({
    title: "IGD (less is better)",
    x,
    xTitle: "Iteration",
    ...logAxis(runs.flatMap((run) => run.igd.map(([, value]) => value))),
    under: true,
  });
  handle(moves, {
    name: "c1",
    hue: "pink",
    at: ({ c1 }) => [x[1], height(c1)],
    moved: ([, y]) => ({ c1: c1s[least(c1s, (c1) => Math.abs(height(c1) - y))] }),
    stepped: ([, down], { c1 }) => ({ c1: c1s[c1s.indexOf(c1) - down] ?? c1 }),
  });

  const runAt = ({ c1, c2 }) => runs.find((run) => run.c1 === c1 && run.c2 === c2);
  return (state) => {
    const [run, usual] = [runAt(state), runAt(defaults)];
    drawMovement(moves, run);
    const share = drawVariables(strip, run, nVar);
    scores.line(usual.igd, { dash: DASHED, width: 2 });
    scores.line(run.igd, { hue: "ink", width: 2.5 });
    const endOf = ({ igd }) => short(igd.at(-1)[1]);
    const others = `[The defaults](grey) end at ${endOf(usual)}.`;
    figure.say(
      `This run spends [${percent(share)} of its iterations in subspace](orange) and ends at` +
        ` [IGD ${endOf(run)}](bold). ${run === usual ? "These are the defaults." : others}`,
    );
  };
}
