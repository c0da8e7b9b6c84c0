import { range, sum } from "./kit/formulas.js";

const STAGES = ["Parents", "Children", "Survivors"];
const FRONT = range(0, 30).map((i) => [Math.cos((i * Math.PI) / 60), Math.sin((i * Math.PI) / 60)]);
const DROPPED = { shape: "cross", size: 2.5, width: 1, opacity: 0.8 };

/** Draws one algorithm's panel, and returns the lines to write beside it. */
function drawSide(plot, hue, parents, { children, copies }, stage) {
  const asChild = { hue, shape: "diamond", size: 4 };
  plot.line(FRONT, { hue: "muted", dash: "5 4", width: 1 });
  if (stage !== "Survivors") {
    plot.dots(parents, { size: 4 });
    if (stage === "Parents") return [`${parents.length} parents`];
    plot.dots(children, asChild);
    return [`${parents.length} parents`, `${children.length} children`];
  }
  const pool = [...parents, ...children];
  const keptParents = parents.filter((_, i) => copies[i]);
  const keptChildren = children.filter((_, i) => copies[parents.length + i]);
  plot.dots(
    pool.filter((_, i) => !copies[i]),
    DROPPED,
  );
  plot.dots(keptParents, { size: 4.5 });
  plot.dots(keptChildren, { ...asChild, size: 5 });
  pool.forEach((f, i) => {
    if (copies[i] > 1)
      plot.label(f, `×${copies[i]}`, { hue, dx: 7, dy: -10, anchor: "start", bold: true });
  });
  return [
    `${keptParents.length} of ${parents.length} parents`,
    `${keptChildren.length} of ${children.length} children`,
    `${sum(copies)} places filled`,
  ];
}

export function generation(figure, { cases, algorithms }) {
  figure.begin({ stage: "Children", age: cases[1].age });
  figure.choice("stage", "Stage", "How far the generation has got.", STAGES);
  const ages = cases.map(({ age }) => age);
  figure.slider("age", "Parents' age in generations", "How long the parents have evolved.", ages);
  const plots = algorithms.map(({ title, hue }, i) => {
    const box = [50 + 440 * (i % 2), 26 + 246 * Math.floor(i / 2), 200, 188];
    return figure.plot(box, { title, hue, xTitle: i > 1 ? "f₁" : "", yTitle: "f₂" });
  });

  return ({ stage, age }) => {
    const { parents, sides } = cases[ages.indexOf(age)];
    // The axes fit whoever may survive; a child beyond them is hopeless.
    const lived = sides.flatMap(({ children, copies }) =>
      children.filter((_, i) => copies[parents.length + i]),
    );
    const reach = 1.12 * Math.max(...parents.flat(), ...lived.flat());
    const ticks = range(0, Math.floor(reach));
    const summaries = algorithms.map(({ title, rule, hue }, i) => {
      plots[i].setAxes({ x: [0, reach], y: [0, reach], xTicks: ticks, yTicks: ticks });
      const write = (text, row, look) =>
        plots[i].label([reach, reach], text, {
          anchor: "start",
          dx: 14,
          dy: 16 + 23 * row,
          ...look,
        });
      rule.forEach((text, row) => write(text, row, { hue: "ink" }));
      const counts = drawSide(plots[i], hue, parents, sides[i], stage);
      counts.forEach((text, row) => write(text, row + 3, { hue: row === 1 ? hue : "muted" }));
      return `[${title} ${sides[i].copies.filter(Boolean).length}](${hue})`;
    });
    figure.say(
      stage === "Survivors"
        ? `Different solutions kept: ${summaries.join(", ")}. Small crosses were dropped.`
        : `[Circles](grey) are parents of age ${age}${stage === "Children" ? ", and diamonds their children" : ""}.` +
            " The dashed arc is the front; the worst children may lie beyond the axes.",
    );
  };
}
