// NSGA-III's selection as tasks. Where chance decides, the student does, so the last steps are
// worked out here. A test holds all their endings to the engine's.

import { indices } from "../draw/scales.js";
import { distance, normalise } from "./kit/formulas.js";
import { breedAndPeel, FIRST_LINES, solution } from "./kit/fronts.js";
import { action, several } from "./kit/tasks.js";
import { fixed, letterOf, numbered } from "./kit/words.js";

export const REACH = 1.65;
export const LINES = [
  ...FIRST_LINES,
  "Normalise: the ideal point becomes 0, and the line through the extreme points meets each " +
    "axis at 1.",
  "Associate each solution with its nearest ray.",
  "Count the safe solutions on each ray.",
  "Take a ray with the lowest count. If nobody waits there, close it.",
  "If its count is 0, keep the nearest that waits there, or else any. Repeat from 6 until N are " +
    "kept.",
];
const BY_HAND = 3; // associations, before the rest are done at once
const rayName = (j) => numbered("w", j);

function rayChoices({ vectors }, whyNot) {
  return vectors.map((w, j) => {
    const at = w.map((value) => (0.92 * REACH * value) / Math.max(...w));
    return { id: j, name: rayName(j), from: [0, 0], at, wrong: whyNot(j) };
  });
}

function* rescale(scene, { F, rows, ideal, span, extremes }) {
  const nadir = ideal.map((value, m) => value + span[m]);
  const corners = [
    ["Upper corner", nadir, "That is the worst value of each objective in front 1."],
    ["Middle", ideal.map((value, m) => value + span[m] / 5), "Some solutions have lower values."],
    ["Lower corner", ideal],
  ].map(([name, at, wrong]) => ({ name, at, wrong }));
  yield { line: 2, ask: "Their units differ. [Tap the ideal point.](bold)", choices: corners };
  scene.extremes = [];
  for (const [m, extreme] of extremes.entries()) {
    const why = "Another lies closer along that axis, seen from the ideal point.";
    const choices = rows.map((row) => solution(row, F[row], distance(F[row], extreme) > 0 && why));
    const way = m ? "straight above" : "straight to the right of";
    const name = numbered("f", m);
    const ask = `[Tap the extreme point of ${name}:](bold) the one most nearly ${way} the star.`;
    yield { line: 2, ask, choices };
    scene.extremes.push(extreme);
  }
  yield action(2, "Their line sets the range of each axis. [Press Normalise.](bold)", "Normalise");
  Object.assign(scene, { scaled: true, joined: [] });
  scene.news = `f₁ is divided by ${span[0]} and f₂ by ${span[1]}, so the rays fit.`;
}

function* associate(scene, pool, waiting, rayOf) {
  for (const row of waiting.slice(0, BY_HAND)) {
    scene.marked = [row];
    const why = `Another ray passes nearer to ${letterOf(row)}.`;
    const choices = rayChoices(pool, (j) => j !== rayOf(row) && why);
    yield { line: 3, ask: `[Tap the ray nearest to ${letterOf(row)}.](bold)`, choices };
    scene.joined.push(row);
  }
  scene.joined = pool.rows;
  scene.news = "The others join theirs in the same way.";
}

function* countSafe(scene, pool, rayOf) {
  const safe = pool.rows.filter((row) => scene.kind[row] === "safe");
  const count = pool.vectors.map((_, j) => safe.filter((row) => rayOf(row) === j).length);
  const choices = rayChoices(pool, (j) => !count[j] && "Only the safe count, and it has none.");
  const ask = "[Tap each ray that holds a safe solution.](bold)";
  scene.markedRays = true;
  yield* several(scene, count.filter(Boolean).length, { line: 4, ask, choices });
  Object.assign(scene, { count, closed: [], markedRays: false });
}

function* fill(scene, pool, waiting, rayOf) {
  const { F, n, rows, d2, ideal, span, kept } = pool;
  const { count, closed, kind } = scene;
  const gapOf = (row) => d2[rows.indexOf(row)];
  const waitingOn = (j) => waiting.filter((row) => rayOf(row) === j && kind[row] !== "safe");
  for (let free = n - (rows.length - waiting.length); free > 0; ) {
    const open = indices(count.length).filter((j) => !closed.includes(j));
    const lowest = Math.min(...open.map((j) => count[j]));
    const engines = kept.find((row) => kind[row] !== "safe");
    const tooFull = (j) => `${rayName(j)} counts ${count[j]}, and another only ${lowest}.`;
    const rays = rayChoices(pool, (j) => count[j] > lowest && tooFull(j))
      .filter(({ id }) => open.includes(id))
      .map((choice) => ({ ...choice, engine: choice.id === rayOf(engines) }));
    const places = free > 1 ? `${free} places are free.` : "One place is free.";
    const ask = `${places} [Tap a ray with the lowest count.](bold)`;
    const j = yield { line: 5, ask, choices: rays };
    if (!waitingOn(j).length) {
      closed.push(j);
      scene.news = `Nobody waits on ${rayName(j)}, so it is closed.`;
      continue;
    }

    scene.lit = j;
    const least = Math.min(...waitingOn(j).map(gapOf));
    const whyNot = (row) => {
      if (rayOf(row) !== j) return `${letterOf(row)} belongs to ${rayName(rayOf(row))}.`;
      const gaps = `${fixed(gapOf(row))} from the ray, and another only ${fixed(least)}.`;
      return !count[j] && gapOf(row) > least && `${letterOf(row)} is ${gaps}`;
    };
    const choices = waiting
      .filter((row) => kind[row] !== "safe")
      .map((row) => solution(row, normalise(F[row], ideal, span), whyNot(row)))
      .map((choice) => ({ ...choice, engine: choice.id === engines }));
    const which = count[j] ? "any solution that waits on it" : "the one that waits nearest to it";
    const rule = `${rayName(j)} counts ${count[j]}, so [tap ${which}.](bold)`;
    const row = yield { line: 6, ask: rule, choices };
    [kind[row], scene.lit] = ["safe", null];
    count[j] += 1;
    free -= 1;
    scene.news = `${letterOf(row)} is kept, and ${rayName(j)} counts ${count[j]}.`;
  }
}

function* script(scene, pool) {
  const rayOf = (row) => pool.ray[pool.rows.indexOf(row)];
  const waiting = yield* breedAndPeel(scene, pool);
  yield* rescale(scene, pool);
  yield* associate(scene, pool, waiting, rayOf);
  yield* countSafe(scene, pool, rayOf);
  yield* fill(scene, pool, waiting, rayOf);
  scene.kind = scene.kind.map((kind) => (kind === "safe" ? kind : "dropped"));
  scene.joined = pool.rows.filter((row) => scene.kind[row] === "safe");
  const held = scene.count.filter(Boolean).length;
  return `[These ${pool.n}](blue), on ${held} of the rays, are the next parents.`;
}

export { script };
