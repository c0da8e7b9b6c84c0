// MOIFF's search mode over time, read from its notes: one note an iteration.

import { indexAt } from "./store.js";

export function hasModes(entrant) {
  return entrant.thresholds !== null;
}

/** The note of the latest iteration that had ended by `evals`. */
export function noteAt(entrant, evals) {
  return entrant.notes[indexAt(entrant.notes, evals)];
}

/** How many iterations an entrant had done by `evals`. Without notes, its frames tell. */
export function iterationAt(entrant, evals) {
  return (noteAt(entrant, evals) ?? entrant.frameAt(evals))?.iteration ?? 0;
}

/** The evaluations that an entrant had spent after an iteration, if it has come that far. */
export function evalsAfter({ notes, frames }, iteration) {
  return (notes[iteration] ?? frames.find((frame) => frame.iteration >= iteration))?.evals;
}

/** c1 and c2 as they were in an iteration. A fork may have changed them. */
export function thresholdsIn({ thresholds, fork }, iteration) {
  return fork && iteration > fork.iteration ? fork.thresholds : thresholds;
}

export function inSubspace(note) {
  return note.variable >= 0;
}

/** The first iterations after each change of search mode, or from VOL to KNEE. */
export function switches(notes) {
  const differs = (a, b) => inSubspace(a) !== inSubspace(b) || a.knee !== b.knee;
  return notes.filter((note, index) => index > 0 && differs(notes[index - 1], note));
}

/** Runs of iterations with the same `valueOf`, as { value, from, to } in evaluations. */
export function stretches(notes, valueOf) {
  const found = [];
  notes.forEach((note, index) => {
    const value = valueOf(note);
    if (found.at(-1)?.value !== value) found.push({ value, from: note.evals });
    found.at(-1).to = (notes[index + 1] ?? note).evals;
  });
  return found;
}

export function describeMode(note, variables) {
  const mode = inSubspace(note) ? `subspace, changing ${variables[note.variable]}` : "full space";
  return `${mode} · ranked by ${note.knee ? "KNEE" : "VOL"}`;
}
