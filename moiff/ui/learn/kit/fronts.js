// What NSGA-II and NSGA-III share: breeding and peeling, as tasks and as a picture.
// `pool` is { F, n, front, family }: n parents, then n children; the front of each, from 1; and
// the rows of two parents and their child.

import { indices } from "../../draw/scales.js";
import { dominates } from "./formulas.js";
import { DASHED } from "./pane.js";
import { RINGED } from "./pictures.js";
import { action, several } from "./tasks.js";
import { letterOf } from "./words.js";

const KINDS = {
  parent: { radius: 6 },
  child: { shape: "diamond", radius: 6 },
  safe: { hue: "blue", shape: "square", radius: 7 },
  "last front": { hue: "orange", shape: "triangle", radius: 6.5 },
  dropped: { shape: "cross", radius: 4.5, alpha: 0.6 },
};
export const FIRST_LINES = [
  "Make N children by crossover and mutation, and pool them with the parents.",
  "Peel off fronts until they hold N or more. Drop the rest.",
];

export const solution = (row, at, wrong) => ({ id: row, name: letterOf(row), at, wrong });

/** One child by hand. It takes f₁ from one parent and f₂ from the other. */
function* breed(scene, { F, n, family: [a, b, child] }) {
  const [first, second] = [a, b].map(letterOf);
  const crossed = [F[a][0], F[b][1]];
  const why = `It must be straight above or below ${first}, and level with ${second}.`;
  const choices = [
    { name: "Halfway", at: F[a].map((value, m) => (value + F[b][m]) / 2), wrong: why },
    { name: `Level with ${first}`, at: [F[b][0], F[a][1]], wrong: why },
    { name: `Level with ${second}`, at: crossed },
  ];
  scene.marked = [a, b];
  scene.news = `Here are N = ${n} parents. In this toy, their variables are just f₁ and f₂.`;
  const recipe = `Crossover gives a child ${first}'s f₁ and ${second}'s f₂.`;
  yield { line: 0, ask: `${recipe} [Tap where it lands.](bold)`, choices };
  scene.birth = [crossed];
  yield action(0, "Now nudge it at random. [Press Mutate.](bold)", "Mutate");
  scene.birth = [crossed, F[child]];
  yield action(0, `That is one child of ${n}. [Press Breed](bold) for the others.`, "Breed");
  Object.assign(scene, { birth: [], marked: [] });
  scene.kind.push(...Array(n).fill("child"));
  scene.news = `Now ${2 * n} compete for ${n} places.`;
}

/** Returns the rows of the last front. `scene.kind` has a key of KINDS for each row. */
function* breedAndPeel(scene, pool) {
  const { F, n, front } = pool;
  Object.assign(scene, { kind: Array(n).fill("parent"), fronts: [], birth: [] });
  yield* breed(scene, pool);

  let [left, free] = [indices(2 * n), n];
  for (let number = 1; ; number++) {
    const members = left.filter((row) => front[row] === number);
    const choices = left.map((row) => {
      const better = left.find((other) => dominates(F[other], F[row]));
      const why = `${letterOf(better)} dominates ${letterOf(row)}: it lies left of it, and lower.`;
      return solution(row, F[row], better === undefined ? "" : why);
    });
    const ask = `[Tap front ${number}:](bold) each grey one that no other grey one dominates.`;
    yield* several(scene, members.length, { line: 1, ask, choices });
    scene.fronts.push(members.toSorted((a, b) => F[a][0] - F[b][0]));
    left = left.filter((row) => !members.includes(row));
    const fits = members.length < free;
    for (const row of members) scene.kind[row] = fits ? "safe" : "last front";
    if (!fits) {
      for (const row of left) scene.kind[row] = "dropped";
      scene.news = `The [last front](orange) has ${members.length} for ${free} places.`;
      return members;
    }
    free -= members.length;
    scene.news = `Front ${number} fits whole, so it is [safe](blue).`;
  }
}

/** `points` has a place for each row. */
export function drawPool(pane, points, { kind, fronts, birth, marked, markedRays }) {
  const placesOf = (rows) => rows.map((row) => points[row]);
  fronts.forEach((rows, at) => {
    const hue = at && at === fronts.length - 1 ? "orange" : "blue";
    pane.line(placesOf(rows), { hue, alpha: 0.5 });
  });
  const present = Object.entries(KINDS).filter(([name]) => kind.includes(name));
  for (const [name, style] of present) {
    const rows = indices(kind.length).filter((row) => kind[row] === name);
    pane.dots(placesOf(rows), style);
  }
  if (birth.length) {
    const trails = placesOf(marked).map((parent) => [parent, birth[0]]);
    pane.lines(trails, { dash: DASHED });
    pane.line(birth, { hue: "ink", width: 2.5 });
    pane.dots(birth.slice(-1), { ...KINDS.child, hue: "ink" });
  }
  if (!markedRays) pane.dots(placesOf(marked), RINGED);
  kind.forEach((name, row) => {
    const style = name === "dropped" ? { alpha: 0.6, dx: 0.8, dy: -0.7 } : { dx: 1.2, dy: -1.1 };
    pane.label(points[row], letterOf(row), style);
  });
  pane.legend(Object.fromEntries(present));
}

export { breedAndPeel };
