import { indices } from "../draw/scales.js";
import { PLANE } from "./kit/pictures.js";

const STAGES = ["Parents", "Children", "Survivors"];
const DROPPED = { shape: "cross", radius: 3, alpha: 0.7 };

/** The rays and the fronts, as far as the algorithm has them. */
function drawGrounds(pane, { F, front, ideal, vectors = [] }, hue) {
  for (const w of vectors) pane.ray(w, { from: ideal, width: 1, alpha: 0.5 });
  for (const number of new Set(front)) {
    const members = F.filter((_, row) => front[row] === number).sort((a, b) => a[0] - b[0]);
    pane.line(members, { hue, alpha: 0.45 });
  }
}

export function generation(figure, { cases, ages, n, algorithms }) {
  figure.begin({ stage: "Children", age: ages[0] });
  figure.choice("stage", "Stage", "How far the generation has got.", STAGES);
  figure.slider("age", "Parents' age in generations", "How long the parents have evolved.", ages);
  const panes = algorithms.map(({ title, rule, hue }, i) => {
    const axes = { ...PLANE, square: false, xTitle: i % 2 ? "f₁" : "", under: i % 2 > 0 };
    return figure.pane({ ...axes, title: `${title}: ${rule}`, hue });
  });

  return ({ stage, age }) => {
    const sides = cases[ages.indexOf(age)];
    const reach = [0, 1.05 * Math.max(...sides.flatMap(({ F }) => F.flat()))];
    const summaries = sides.map((side, i) => {
      const [{ F, copies }, { title, hue }, pane] = [side, algorithms[i], panes[i]];
      const rows = indices(stage === "Parents" ? n : 2 * n);
      const isGone = (row) => stage === "Survivors" && !copies[row];
      const having = (test) => rows.filter(test).map((row) => F[row]);
      const parents = having((row) => row < n && !isGone(row));
      const children = having((row) => row >= n && !isGone(row));
      pane.setAxes({ x: reach, y: reach });
      if (stage !== "Parents") drawGrounds(pane, side, hue);
      pane.dots(having(isGone), DROPPED);
      pane.dots(parents, { hue: "muted", radius: 4.5 });
      pane.dots(children, { hue, shape: "diamond" });
      for (const row of rows.filter((each) => stage === "Survivors" && copies[each] > 1)) {
        pane.label(F[row], `×${copies[row]}`, { hue, dx: 1.1, dy: -0.8, bold: true });
      }
      return `[${title} ${parents.length} + ${children.length}](${hue})`;
    });
    figure.say(
      stage === "Survivors"
        ? `Parents + children kept: ${summaries.join(", ")}. Crosses are dropped.`
        : `Circles are parents of age ${age}` +
            (stage === "Children" ? ", and diamonds their children. Lines join each front." : "."),
    );
  };
}
