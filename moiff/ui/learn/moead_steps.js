// One generation of MOEA/D as tasks. The engine has worked it out for each couple that the student
// may choose. Ray j holds row j at first, and turn j makes row N + j.

import { indices } from "../draw/scales.js";
import { distance, least } from "./kit/formulas.js";
import { action, several } from "./kit/tasks.js";
import { fixed, letterOf, listed, numbered } from "./kit/words.js";

export const REACH = 1.7;
export const LINES = [
  "Give each ray a neighbourhood: the T nearest rays, itself among them.",
  "Set the ideal point z to the best value of each objective.",
  "Choose two parents from one ray's neighbourhood.",
  "Make a child by crossover and mutation.",
  "Move z wherever the child is better.",
  "On each ray of the neighbourhood, the child replaces the holder unless its g is worse.",
  "Repeat from 3 for every other ray.",
];

export function namesOf(numbers) {
  const n = numbers.length;
  return {
    ray: (j) => numbered("w", numbers[j] - 1),
    solution: (row) => letterOf(row < n ? numbers[row] - 1 : row),
  };
}

/** A choice for the solution in each of these rows. */
const solutions = ({ F }, names, rows, whyNot) =>
  rows.map((row) => ({ id: row, name: names.solution(row), at: F[row], wrong: whyNot(row) }));

function* prepare(scene, { vectors }, names, { ray, duels }) {
  const { F, holders } = scene;
  const ideal = [0, 1].map((m) => Math.min(...holders.map((row) => F[row][m])));
  const neighbours = duels.map((duel) => duel.ray);
  const choices = vectors.map((w, j) => {
    const reach = Math.min(...w.map((value, m) => (REACH - ideal[m]) / value));
    const at = w.map((value, m) => ideal[m] + 0.95 * reach * value);
    const wrong = !neighbours.includes(j) && `Others are nearer to ${names.ray(ray)}.`;
    return { id: j, name: names.ray(j), from: ideal, at, wrong };
  });
  Object.assign(scene, { ideal, ray, neighbours: [ray], markedRays: true });
  const T = neighbours.length;
  const ask = `It is ${names.ray(ray)}'s turn, and T = ${T}. [Tap the rays nearest to it.](bold)`;
  yield* several(scene, T - 1, { line: 0, ask, choices: choices.toSpliced(ray, 1) });
  Object.assign(scene, { neighbours, markedRays: false });

  for (const m of [0, 1]) {
    const best = least(holders, (row) => F[row][m]);
    const why = (row) => row !== best && `Another has a lower ${numbered("f", m)}.`;
    const ask = `The rays start at z. [Tap the solution with the best ${numbered("f", m)}.](bold)`;
    yield { line: 1, ask, choices: solutions(scene, names, holders, why) };
    scene.setters.push(best);
  }
  scene.knowsIdeal = true;
  scene.news = `So z = (${ideal.map(fixed).join(", ")}).`;
}

function* updateIdeal(scene, { child, ideal }) {
  const [old, f] = [scene.ideal, scene.F[child]];
  const moves = distance(old, ideal) > 0;
  const m = least([0, 1], (each) => f[each] - old[each]);
  const name = numbered("f", m);
  const fact = moves
    ? `The child's ${name}, ${fixed(f[m])}, is below z's ${fixed(old[m])}.`
    : "The child is below z in neither objective.";
  const corners = [
    ["Where it is", old],
    ["At the child's f₁", old.with(0, f[0])],
    ["At the child's f₂", old.with(1, f[1])],
  ].map(([label, at]) => ({ name: label, at, wrong: distance(at, ideal) > 0 && fact }));
  scene.setters = [];
  const ask = "Is it a new best in either objective? [Tap where z now belongs.](bold)";
  yield { line: 4, ask, choices: corners };
  scene.ideal = ideal;
  scene.news = `${fact} So z ${moves ? "moves, and the rays with it" : "stays"}.`;
}

function* offer(scene, names, { child, duels }) {
  for (const duel of duels) {
    const [holder, ray] = [scene.holders[duel.ray], names.ray(duel.ray)];
    const [own, other] = [names.solution(child), names.solution(holder)];
    const winner = duel.replaced ? child : holder;
    const scores = `On ${ray}, ${own} has g = ${fixed(duel.childG)} and ${other} ${fixed(duel.g)}`;
    const why = (row) => row !== winner && `${scores}. Less wins.`;
    scene.duel = duel;
    const rule = `On ${ray}, anything in the [shade](green) has a lower g than ${other}.`;
    const ask = `${rule} [Tap who should hold ${ray}.](bold)`;
    yield { line: 5, ask, choices: solutions(scene, names, [holder, child], why) };
    scene.holders[duel.ray] = winner;
    scene.news = `${scores}, so ${duel.replaced ? `${own} takes over` : `${other} stays`}.`;
  }
  scene.duel = null;
}

function takeTurn(scene, names, { ray, child, parents, ideal, duels }) {
  const won = duels.filter((duel) => duel.replaced).map((duel) => duel.ray);
  for (const j of won) scene.holders[j] = child;
  Object.assign(scene, { ray, child, parents, ideal, neighbours: duels.map((duel) => duel.ray) });
  scene.news =
    `For ${names.ray(ray)}, ${listed(parents.map(names.solution))} make ${names.solution(child)},` +
    ` which takes ${listed(won.map(names.ray)) || "no ray"}.`;
}

function* script(scene, data) {
  const { examples, numbers } = data;
  const names = namesOf(numbers);
  const holders = indices(numbers.length);
  Object.assign(scene, { F: examples[0].F, holders, setters: [], parents: [], marked: [] });
  yield* prepare(scene, data, names, examples[0].turns[0]);

  const why = (row) =>
    !scene.neighbours.includes(row) && `${names.solution(row)}'s ray is not a neighbour.`;
  const ask = "[Tap any two parents](bold) from the [neighbourhood](blue).";
  const choices = solutions(scene, names, holders, why);
  for (const row of examples[0].turns[0].parents) choices[row].engine = true;
  scene.parents = yield* several(scene, 2, { line: 2, ask, choices });
  const { F, turns } = examples.find((each) =>
    each.turns[0].parents.every((row) => scene.parents.includes(row)),
  );
  yield action(3, "Mix their variables, and nudge the result. [Press Breed.](bold)", "Breed");
  Object.assign(scene, { F, child: turns[0].child });
  scene.news = `[${names.solution(scene.child)}](orange) is their child.`;
  yield* updateIdeal(scene, turns[0]);
  scene.parents = [];
  yield* offer(scene, names, turns[0]);

  for (const turn of turns.slice(1)) {
    yield action(6, `[Press Next ray](bold) for ${names.ray(turn.ray)}'s turn.`, "Next ray");
    takeTurn(scene, names, turn);
  }
  const kept = `${new Set(holders).size} different solutions hold the ${holders.length} rays`;
  return `That was one generation: ${kept}. See [a real run](bold) in part 2.`;
}

export { script };
