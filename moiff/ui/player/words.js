// What the player says about a race, from the race's own numbers.

import { count, counted, percent, short } from "../draw/numbers.js";
import { extent } from "../draw/scales.js";
import { inSubspace, noteAt } from "./modes.js";

// Scores within this share of each other count as level.
const LEVEL = 0.02;
// A panel is worth a remark if it holds this much less than the fullest: as a share of that
// one's vectors, and of all.
const [FEWER, FEWER_OF_ALL] = [0.4, 0.1];
const list = new Intl.ListFormat("en-GB");

export const titleOf = ({ problem }) =>
  `${problem.title} · ${problem.objectives.length} objectives`;

export const positionOf = ({ maxEvals }, evals) =>
  `${count(evals)} of ${count(maxEvals)} evaluations`;

export const heldOf = (held, size) =>
  `${count(held)} of ${count(size)} vectors ${held === 1 ? "holds" : "hold"} a solution`;

/** An entrant's scores at a moment, such as "IGD 0.054 · HV 0.56". */
export function scoresOf(scene, entrant, evals, names) {
  const score = entrant.scoreAt(evals, scene.maxEvals);
  const known = scene.indicators.filter(
    ({ name }) => names.includes(name) && name in (score ?? {}),
  );
  return known.map(({ name, title }) => `${title} ${short(score[name])}`).join(" · ");
}

/** What the entrant itself is doing, if there is anything to tell. */
function activity({ scene, subject, evals, ended }) {
  const { label } = subject;
  const { size, iteration, infeasible } = subject.frameAt(evals);
  if (infeasible.size) {
    const verb = infeasible.size === 1 ? "breaks" : "break";
    return `${count(infeasible.size)} of ${label}'s ${count(size)} solutions ${verb} a constraint`;
  }
  if (ended) return scene.archive ? "These are the archive's picks from the whole run" : null;
  if (iteration === 0) return `${label} starts from ${counted(size, "solution")}`;
  const note = noteAt(subject, evals);
  if (!note) return null;
  return `${label} is changing ${inSubspace(note) ? "one variable at a time" : "all variables at once"}`;
}

/** Who leads by the first indicator; or for one entrant, how that has moved of late. */
function leaders({ scene, entrants, evals }) {
  const { name, title } = scene.indicators[0];
  // A lead would then only tell who follows the focus least.
  if (scene.weights.focus && scene.ruler.name === "dense")
    return `the weights aim at one part of the front, while ${title} asks for all of it`;
  const valueAt = (entrant, moment) => entrant.scoreAt(moment, scene.maxEvals)?.[name] ?? NaN;
  const values = entrants.map((entrant) => valueAt(entrant, evals));
  const best = Math.min(...values.filter(Number.isFinite));
  const unscored = entrants.some((entrant) => !entrant.scoreAt(evals, scene.maxEvals));
  if (unscored || !Number.isFinite(best)) return null;
  if (entrants.length === 1) {
    const change = best / valueAt(entrants[0], evals - scene.maxEvals / 10) - 1;
    const front = scene.front?.known ? "the front" : "the best solutions found";
    const distance = `${entrants[0].label}'s distance from ${front} (${title})`;
    if (evals < scene.maxEvals / 10 || !Number.isFinite(change) || Math.abs(change) < LEVEL)
      return `${distance} is ${short(best)}`;
    const trend = `${change < 0 ? "fell" : "rose"} by ${percent(Math.abs(change))}`;
    return `${distance} ${trend} over the last tenth of the budget`;
  }
  const leaders = entrants.filter((_, at) => values[at] <= best * (1 + LEVEL));
  const score = `(${title} ${leaders.length > 1 ? "from " : ""}${short(best)})`;
  const [verb, verbs] = scene.front?.known
    ? ["match the front", "matches the front"]
    : ["score", "scores"];
  if (leaders.length === entrants.length) return `all ${verb} about equally well ${score}`;
  const names = list.format(leaders.map((entrant) => entrant.label));
  return `${names} ${leaders.length > 1 ? verb : verbs} best ${score}`;
}

function collapse({ entrants, evals, occupancy }) {
  const held = entrants.map((entrant) => occupancy.of(entrant.frameAt(evals)).held);
  const [least, most] = extent(held);
  if (most - least < Math.max(FEWER * most, FEWER_OF_ALL * occupancy.size)) return null;
  const { label } = entrants[held.indexOf(least)];
  return `${label} holds only ${count(least)} of ${count(occupancy.size)} vectors`;
}

/** One sentence on a moment: { scene, entrants, subject, evals, ended, occupancy }. */
export function sentenceOf(moment) {
  const race = [leaders(moment), collapse(moment)].filter(Boolean).join(", and ");
  const clauses = [activity(moment), race].filter(Boolean).join("; ");
  const { label } = moment.subject;
  const sentence = clauses || `${label} ${moment.ended ? "has ended" : "is searching"}`;
  return `${sentence.replace(/^(all|the) /, (word) => word[0].toUpperCase() + word.slice(1))}.`;
}
