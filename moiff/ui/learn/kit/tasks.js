// An algorithm as a script that the student carries out.
//
// A script is a generator over a scene, which it changes as it goes. It yields tasks, each
// { line, ask, choices }, and gets back the `id` of the choice that was taken. It returns a last
// word. A choice is { id, name }, with `at` if it is a point and `from` too if it is a ray. A
// wrong one has `wrong`, which says why. `scene.news` may tell what the last move did.

import { indices } from "../../draw/scales.js";

/** The choice that the engine took, or else any that is right. */
export function rightChoice({ choices }) {
  const right = choices.filter(({ wrong }) => !wrong);
  return right.find(({ engine }) => engine) ?? right[0];
}

/** The scene and the open task, after the steps before `line` and then the `moves`, by name. */
export function replay(script, line, moves) {
  const scene = {};
  const steps = script(scene);
  let now = steps.next();
  const take = ({ id }) => {
    scene.news = "";
    now = steps.next(id);
  };
  while (!now.done && (line === "last" || now.value.line < line)) take(rightChoice(now.value));
  for (const move of moves) take(now.value.choices.find(({ name }) => name === move));
  return { scene, task: now.done ? { line: Infinity, ask: now.value, choices: [] } : now.value };
}

/** Ask for `count` right choices, in any order. They gather in `scene.marked`. */
function* several(scene, count, { line, ask, choices }) {
  scene.marked = [];
  for (const done of indices(count)) {
    const open = choices.filter(({ id }) => !scene.marked.includes(id));
    const progress = count > 1 ? ` (${done} of ${count})` : "";
    scene.marked.push(yield { line, ask: ask + progress, choices: open });
  }
  return scene.marked.splice(0);
}

/** A step that needs no decision. */
export const action = (line, ask, name) => ({ line, ask, choices: [{ name }] });

export { several };
