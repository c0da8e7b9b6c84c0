// All the numbers and names behind a moment, for those who ask. Every name is a button.

import { element } from "../draw/dom.js";
import { short } from "../draw/numbers.js";
import { listed } from "./iteration.js";
import { vectorName } from "./names.js";
import { filled, number, sentence } from "./sentence.js";

const MOST_EVENTS = 12;

const section = (title, ...content) => element("section", {}, element("h4", {}, title), ...content);
const paragraph = (...content) => element("p", {}, ...content);

function table(header, rows) {
  const line = (tag, cells) =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, ...[cell].flat())));
  const lines = [line("th", header), ...rows.map((cells) => line("td", cells))];
  return element("div", { class: "table", tabindex: 0 }, element("table", {}, ...lines));
}

export function details(moment, names) {
  const parts = moment.row === undefined ? [] : [story, relatives, birth, objectives];
  return [company, ...parts].map((part) => part(moment, names)).filter(Boolean);
}

/** The scores of those with whom the solution is compared, and what each score means. */
function company(moment, names) {
  const { stage, vector, isLocal } = moment;
  const among = (entry) =>
    vector === undefined
      ? [moment.row, moment.rival].includes(stage.rows[entry])
      : isLocal || stage.vector[entry] === vector;
  if (!stage.scores.length && vector === undefined) return null;
  const rows = moment.entries.filter(among).map((entry) => [
    names.solution(stage.rows[entry], entry),
    isLocal ? names.vector(stage.vector[entry]) : "",
    ...stage.scores.map(({ values }) => number(values[entry])),
    moment.lookOf(entry).label,
  ]);
  const centre = isLocal ? moment.litVectors[0] : vector;
  const weights = moment.vectors?.[centre]?.map((w) => (Math.abs(w) < 1e-5 ? 0 : short(w, 2)));
  const ray = weights && `${vectorName(centre)} = (${weights.join(", ")})`;
  return section(
    ray ? `${isLocal ? "Around" : "On"} ${ray}` : "Scores",
    table(["", "", ...stage.scores.map(({ name }) => name), ""], rows),
    ...stage.scores.map(({ name, meaning }) =>
      element("p", { class: "muted" }, `${name} is ${meaning}.`),
    ),
  );
}

function story({ iteration, row }) {
  const plain = { solution: (each) => iteration.name(each), vector: vectorName };
  const events = iteration.stages.flatMap((stage) =>
    stage.rows.includes(row) ? [[stage, stage.rows.indexOf(row)]] : [],
  );
  const lines = events
    .slice(-MOST_EVENTS)
    .map(([stage, entry]) => element("li", {}, ...sentence(stage, entry, plain)));
  const title = `${iteration.name(row)} in this iteration`;
  const cut = events.length > MOST_EVENTS ? `: the last ${MOST_EVENTS} events` : "";
  return section(title + cut, element("ol", {}, ...lines));
}

function relatives({ related }, names) {
  const lists = related.map(([role, rows]) =>
    paragraph(`Its ${role} (${rows.length}): `, ...rows.map((row) => names.solution(row))),
  );
  return lists.length ? element("section", {}, ...lists) : null;
}

/** A child's variables beside its parents', with the arithmetic if the algorithm gives it. */
function birth({ iteration, row }) {
  const { X, searchX, variables } = iteration;
  const isBornIn = ({ parents, rows }) => listed(parents, rows.indexOf(row)).length > 0;
  const stage = iteration.stages.find(isBornIn);
  const entry = stage?.rows.indexOf(row);
  const family = [...listed(stage?.parents, entry), row];
  const working = (j) => {
    const { formula, factor, unrepaired, repair } = stage.working;
    const isKept = searchX[row][j] === searchX[family[0]][j];
    if (Number.isNaN(factor[entry][j]))
      return isKept ? `as ${iteration.name(family[0])}'s` : repair;
    const operand = (blank) => {
      const value = blank === "factor" ? factor[entry][j] : searchX[family[blank.at(-1) - 1]][j];
      return value < 0 ? `(${number(value)})` : number(value);
    };
    const result = unrepaired[entry][j];
    const read = X[row][j] === searchX[row][j] ? "" : `, read as ${number(X[row][j])}`;
    const remark = result === searchX[row][j] ? read : `, ${repair}`;
    return `${filled(formula, operand).join("")} = ${number(result)}${remark}`;
  };
  const rows = variables.map((name, j) => [
    name,
    ...family.map((each) => number(X[each][j])),
    stage?.working ? working(j) : "",
  ]);
  return section("Variables", table(["", ...family.map((each) => iteration.name(each)), ""], rows));
}

function objectives(moment) {
  const { iteration, row } = moment;
  const [F, violation] = [iteration.F[row], iteration.violation[row]];
  if (!iteration.hasPlace(row))
    return section("Objectives", paragraph("The problem gave no number here."));
  const seen = moment.scaled(F);
  const rows = iteration.objectives.map((name, m) => [name, number(F[m]), number(seen[m])]);
  const remark = violation ? `It breaks the constraints by ${number(violation)}.` : "";
  const header = ["", "value", "as the algorithm sees it"];
  return section("Objectives", table(header, rows), paragraph(remark));
}
