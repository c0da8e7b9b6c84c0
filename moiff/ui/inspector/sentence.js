// The sentence of a fate, with the names and numbers of one solution filled in.

import { count, short } from "../draw/numbers.js";
import { listed, NOBODY } from "./iteration.js";

const [FEWEST_DIGITS, MOST_DIGITS] = [3, 15];
const BLANK = /\{([^}]*)\}/;
const COMPARISON = /\{([^}]*)\} ([≤≥]) \{([^}]*)\}/g;

export function number(value, digits = 4) {
  if (Math.abs(value) === Infinity) return value > 0 ? "∞" : "−∞";
  const isCount = Number.isInteger(value) && Math.abs(value) < 1e9;
  return (isCount ? count(value + 0) : short(value, digits)).replace(/^-/, "−");
}

/** So many that no two different values read the same. */
function digitsFor(values) {
  const distinct = (digits) => new Set(values.map((value) => number(value, digits))).size;
  let digits = FEWEST_DIGITS;
  while (digits < MOST_DIGITS && distinct(digits) < new Set(values).size) digits++;
  return digits;
}

/** A text's pieces, with each {blank} replaced by what `valueOf(blank)` gives. */
export function filled(template, valueOf) {
  return template.split(BLANK).flatMap((piece, at) => (at % 2 ? valueOf(piece) : piece));
}

const blanksOf = (template) => template.split(BLANK).filter((_, at) => at % 2);
const scoreIn = (stage, blank) =>
  stage.scores.find(({ name }) => name === blank.replace(/^rival\./, ""));

/** The scores whose values a fate's sentence gives. */
export function quotedScores(stage, fate) {
  const scores = blanksOf(stage.fates[fate].reason).map((blank) => scoreIn(stage, blank));
  return [...new Set(scores)].filter(Boolean);
}

/** The pieces of an entry's sentence. `names.solution(row)` and `.vector(index)` make names. */
export function sentence(stage, entry, names) {
  const { reason } = stage.fates[stage.fate[entry]];
  const [rival, parents] = [stage.rival?.[entry] ?? NOBODY, listed(stage.parents, entry)];
  const valueOf = (blank) =>
    scoreIn(stage, blank)?.values[blank.startsWith("rival.") ? stage.rows.indexOf(rival) : entry];
  const digits = digitsFor(blanksOf(reason).map(valueOf).filter(Number.isFinite));
  const solution = (row = NOBODY) => (row === NOBODY ? "another" : names.solution(row));
  const joint = (at) => (at === 0 ? "" : at < parents.length - 1 ? ", " : " and ");
  const strictly = (whole, a, sign, b) =>
    valueOf(a) === valueOf(b) ? whole : `{${a}} ${sign === "≤" ? "<" : ">"} {${b}}`;
  return filled(reason.replace(COMPARISON, strictly), (blank) => {
    if (blank === "it") return solution(stage.rows[entry]);
    if (blank === "rival") return solution(rival);
    if (blank === "vector") return names.vector(stage.vector[entry]);
    if (blank === "parents") return parents.flatMap((row, at) => [joint(at), solution(row)]);
    if (/^parent\d$/.test(blank)) return solution(parents[blank.at(-1) - 1]);
    return number(valueOf(blank), digits);
  });
}
