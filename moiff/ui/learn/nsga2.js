import { drill } from "./kit/drill.js";
import { sum } from "./kit/formulas.js";
import { breedAndPeel, drawPool, FIRST_LINES, solution } from "./kit/fronts.js";
import { DASHED } from "./kit/pane.js";
import { linesUpTo, parallelAxes, PLANE } from "./kit/pictures.js";
import { fixed, letterOf } from "./kit/words.js";

const LINES = [
  ...FIRST_LINES,
  "In the last front, each one's two neighbours span a box. Its sides, as shares of that " +
    "front's ranges, add up to the crowding distance. The ends have infinite room.",
  "Drop the most crowded, until N remain.",
];

function* script(scene, pool) {
  const { F, n, rows, crowding, boxes } = pool;
  let waiting = yield* breedAndPeel(scene, pool);
  const roomOf = (row) => crowding[rows.indexOf(row)] ?? Infinity;
  const spelled = (row) => (roomOf(row) < Infinity ? fixed(roomOf(row)) : "∞");

  scene.measured = [];
  for (let open = waiting; open.length; ) {
    const choices = open.map((row) => solution(row, F[row]));
    const ask = "[Tap each of the last front](bold) to measure its room.";
    const row = yield { line: 2, ask, choices };
    open = open.filter((other) => other !== row);
    const box = roomOf(row) < Infinity ? boxes[rows.indexOf(row)] : null;
    scene.measured.push({ row, box, text: spelled(row) });
    scene.news = box
      ? `The box around ${letterOf(row)} gives a crowding distance of ${spelled(row)}.`
      : `${letterOf(row)} is an end of its front, so its room is infinite.`;
  }

  for (let spare = rows.length - n; spare > 0; spare--) {
    const tightest = Math.min(...waiting.map(roomOf));
    const why = (row) => `${letterOf(row)} has ${spelled(row)}, and another has less room.`;
    const choices = waiting.map((row) => solution(row, F[row], roomOf(row) > tightest && why(row)));
    const row = yield { line: 3, ask: `${spare} must go. [Tap the most crowded.](bold)`, choices };
    scene.kind[row] = "dropped";
    waiting = waiting.filter((other) => other !== row);
  }
  for (const row of waiting) scene.kind[row] = "safe";
  return `[These ${n}](blue) are the next parents. Now [add objectives](bold), in part 2.`;
}

export function nsga2ByHand(figure, { example }) {
  const pane = figure.pane({ ...PLANE, x: [0, 1.15], y: [0, 1.15], share: 1.5 });
  const drawScene = (scene) => {
    const { measured = [] } = scene;
    for (const { box } of measured) if (box) pane.shade(...box, { hue: "orange", alpha: 0.14 });
    drawPool(pane, example.F, scene);
    for (const { row, text } of measured) {
      pane.label(example.F[row], text, { hue: "orange", dx: -1.1, dy: 0.9, align: "right" });
    }
  };
  return drill(figure, pane, { lines: LINES, script: (s) => script(s, example), drawScene });
}

export function nsga2(figure, { runs, generations }) {
  const sizes = runs.map(({ M }) => M);
  figure.begin({ M: sizes[0] });
  figure.slider("M", "Objectives, M", "How many objectives the problem has.", sizes);
  const pool = sum(runs[0].sizes);
  const title = `The population after ${generations} generations`;
  const pane = figure.pane({ title, share: 1.3 });
  const bars = figure.pane({
    title: `The fronts in generation 1`,
    x: [0.4, sizes.length + 0.6],
    y: [0, pool],
    xTicks: sizes.map((_, at) => at + 1),
    xFormat: (place) => String(sizes[place - 1]),
    xTitle: "Objectives, M",
  });
  bars.legend({ "front 1": { hue: "blue", shape: "square" }, "later fronts": { shape: "square" } });
  const top = Math.max(...runs.flatMap(({ F }) => F.flat()));

  return ({ M }) => {
    const run = runs[sizes.indexOf(M)];
    pane.setAxes(linesUpTo(top, M));
    const thin = pane.styled({ hue: "nsga2", width: 1, alpha: 0.5 });
    parallelAxes(pane, run.F).drawRows(pane.painter, run.F.keys(), thin);
    pane.segment([0, 1], [M - 1, 1], { hue: "ink", dash: DASHED });
    pane.label([(M - 1) / 2, 1], "the Pareto front's top", { hue: "ink", dy: -0.8 });
    runs.slice(0, sizes.indexOf(M) + 1).forEach((each, at) => {
      each.sizes.forEach((size, front) => {
        const below = sum(each.sizes.slice(0, front));
        const style = { hue: front ? "grey" : "blue", alpha: each === run ? 1 : 0.45 };
        bars.shade([at + 0.6, below], [at + 1.4, below + size - 0.7], style);
      });
    });
    bars.segment([0.4, pool / 2], [sizes.length + 0.6, pool / 2], { hue: "ink", dash: DASHED });
    bars.label([sizes.length + 0.6, pool / 2], "N", { hue: "ink", dx: 0.5 });
    const [before, after] = run.distances;
    figure.say(
      `At M = ${M}, [front 1 starts with ${run.sizes[0]}](blue) of ${pool}. The mean distance` +
        ` from the Pareto front ${after < before ? "fell" : "rose"} from ${fixed(before)} to` +
        ` [${fixed(after)}](bold).`,
    );
  };
}

export { script };
