// The facts about the solution or weight vector in focus. Every name in them is a button.

import { element } from "../player/dom.js";
import { count, short } from "../player/numbers.js";

const [KEPT, REPAIRED] = [0, 2];
const MOST_NAMES = 24;

const number = (value) => short(value, 4).replace("-", "−");
const section = (title, ...content) => element("section", {}, element("h4", {}, title), ...content);
const paragraph = (...content) => element("p", {}, ...content);

function table(header, rows) {
  const line = (tag, cells) =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, ...[cell].flat())));
  return element("table", {}, line("th", header), ...rows.map((cells) => line("td", cells)));
}

/** A text's pieces, with each {name} replaced by its value. */
function fill(template, values) {
  return template.split(/\{(\w+)\}/).map((piece, index) => (index % 2 ? values[piece] : piece));
}

export class Details {
  constructor(scene, choose) {
    Object.assign(this, { scene, choose, stage: scene.stage });
  }

  solution(row) {
    const onclick = () => this.choose({ row });
    return element("button", { class: "name", onclick }, this.scene.name(row));
  }

  vector(vector) {
    const empty = this.scene.members[vector].length === 0;
    const attributes = {
      class: `name ${empty ? "empty" : ""}`,
      onclick: () => this.choose({ vector }),
    };
    return element("button", attributes, `w${vector + 1}`);
  }

  /** A long list shows its start, and the rest on request. */
  names(rows) {
    const buttons = rows.map((row) => this.solution(row));
    if (rows.length <= MOST_NAMES) return buttons;
    const onclick = () => more.replaceWith(...buttons.slice(MOST_NAMES));
    const more = element(
      "button",
      { class: "name", onclick },
      `and ${rows.length - MOST_NAMES} more`,
    );
    return [...buttons.slice(0, MOST_NAMES), more];
  }

  /** What the step is about comes first. */
  draw() {
    const { row, vector, step, n } = this.scene;
    if (row === undefined) {
      return [
        element("h3", {}, `Weight vector w${vector + 1}`),
        this.associated(),
        this.neighbourhood(),
      ];
    }
    const orders = {
      rank: ["scores", "associated", "memories"],
      memories: ["memories", "scores", "associated"],
      births: ["birth", "fate", "scores", "memories"],
      fates: ["fate", "scores", "associated", ...(row >= n ? ["birth"] : []), "memories"],
    };
    const parts = [...orders[step.kind], "neighbourhood", "objectives"];
    return [element("h3", {}, this.title()), ...parts.map((part) => this[part]())];
  }

  title() {
    const { row, n, step, iteration } = this.scene;
    if (row >= n) return `Child ${this.scene.name(row)}`;
    const earlier = this.scene.name(iteration.stages[0].survivors[row]);
    return `Parent ${this.scene.name(row)}${step.stage ? `, which was ${earlier} in the first selection` : ""}`;
  }

  scores() {
    const { row, n, placed, vector } = this.scene;
    const { cumulativeRank, order } = this.stage;
    const rank =
      row < n
        ? `${count(cumulativeRank[row])} (place ${order.indexOf(row) + 1} of ${n})`
        : "not ranked yet";
    const scores = [placed.d1, placed.d2, placed.vol, placed.knee].map((values) =>
      number(values[row]),
    );
    const header = ["on", "d1", "d2", "VOL", "KNEE", "cumulative rank"];
    return section(
      "Scores (less is better)",
      table(header, [[this.vector(vector), ...scores, rank]]),
    );
  }

  associated() {
    const { vector, placed, step, iteration } = this.scene;
    const components = iteration.vectors[vector].map((value) =>
      value < 1e-5 ? 0 : short(value, 2),
    );
    const title = `Associated with w${vector + 1} = (${components.join(", ")})`;
    const decided = step.kind === "fates";
    const rows = this.scene
      .on(vector)
      .map((row) => [
        this.solution(row),
        ...[placed.d1, placed.d2, placed.vol, placed.knee].map((values) => number(values[row])),
        decided ? this.scene.fateOf(row).label : "",
      ]);
    const header = ["", "d1", "d2", "VOL", "KNEE", decided ? "fate" : ""];
    return section(
      title,
      rows.length ? table(header, rows) : paragraph("Nobody: this weight vector is empty."),
    );
  }

  neighbourhood() {
    const { neighbours, members, vector } = this.scene;
    const entries = neighbours.map((each) =>
      element(
        "span",
        { class: "neighbour" },
        this.vector(each),
        ...(members[each].length ? this.names(members[each]) : [" empty"]),
      ),
    );
    return section(
      `The T = ${neighbours.length} nearest to w${vector + 1}, and who is on them`,
      paragraph(...entries),
    );
  }

  memories() {
    const parent = this.scene.row % this.scene.n;
    const { localMemory, globalMemory } = this.stage;
    return section(
      `Memories of ${this.scene.name(parent)}, best first`,
      paragraph(`Local (${localMemory[parent].length}): `, ...this.names(localMemory[parent])),
      paragraph(`Global (${globalMemory.length}): `, ...this.names(globalMemory)),
    );
  }

  birth() {
    const { n, iteration } = this.scene;
    const { births } = this.stage;
    const parent = this.scene.row % n;
    const equation = births.equations[births.case[parent]];
    const words = { parent: "parent", leader: "leader", factor: "factor" };
    const variables = [...iteration.variables.keys()];
    const changed = variables.filter((variable) => births.how[parent][variable] !== KEPT);
    const lines = changed.map((variable) => [
      iteration.variables[variable],
      ...this.working(parent, variable, equation),
    ]);
    const kept = variables
      .filter((variable) => !changed.includes(variable))
      .map(
        (variable) =>
          `${iteration.variables[variable]}\u00a0=\u00a0${number(this.stage.X[parent][variable])}`,
      );
    return section(
      `How ${this.scene.name(parent + n)} was made: ${equation.name}`,
      paragraph(
        "Parent ",
        this.solution(parent),
        ". Leader ",
        this.solution(births.leader[parent]),
        `, ${equation.leader}.`,
      ),
      paragraph(
        element("strong", {}, "child = ", ...fill(equation.formula, words)),
        `, with factor = ${equation.factor}`,
      ),
      element("div", { class: "working" }, table(["", "with the numbers", "child"], lines)),
      element(
        "p",
        { class: "muted" },
        kept.length ? `${births.otherwise}: ${kept.join(", ")}` : "",
      ),
    );
  }

  /** One variable's equation with its numbers, and the value that the child got. */
  working(parent, variable, equation) {
    const { births, X } = this.stage;
    const how = births.how[parent][variable];
    const value = number(X[parent + this.scene.n][variable]);
    const operand = (each) => (each < 0 ? `(${number(each)})` : number(each));
    const factor = births.factor[parent];
    const sum = fill(equation.formula, {
      parent: operand(X[parent][variable]),
      leader: operand(X[births.leader[parent]][variable]),
      factor: operand(Array.isArray(factor) ? factor[variable] : factor),
    }).join("");
    const repair = how === REPAIRED ? [element("em", {}, ` ${this.scene.iteration.repair}`)] : [];
    return [[`${sum} = ${number(births.unrepaired[parent][variable])}`, ...repair], value];
  }

  fate() {
    const { row, vector } = this.scene;
    const { label, reason } = this.scene.fateOf(row);
    const rival = this.stage.rival[row];
    const values = {
      vector: this.vector(vector),
      rival: rival < 0 ? "another" : this.solution(rival),
    };
    return section(
      `${this.scene.lives(row) ? "It lives" : "It dies"}: ${label}`,
      paragraph(...fill(reason, values)),
    );
  }

  objectives() {
    const { row, iteration, placed } = this.scene;
    const violation = this.stage.violation[row];
    if (violation === null)
      return section("Objectives", paragraph("The problem gave no number here."));
    const rows = iteration.objectives.map((name, m) => [
      name,
      number(this.stage.F[row][m]),
      number(placed.points[row][m]),
    ]);
    const remark = violation
      ? [paragraph(`Infeasible: its violation is ${number(violation)}.`)]
      : [];
    return section("Objectives", ...remark, table(["", "value", "normalised"], rows));
  }
}
