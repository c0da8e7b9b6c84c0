import { short } from "../draw/numbers.js";
import { distance, lattice } from "./kit/formulas.js";
import { drawArc, IDEAL, logAxis, PLANE } from "./kit/pictures.js";

export function moead(figure, { runs, sizes, generations }) {
  figure.begin({ by: "Tchebycheff", T: 5, generation: 5 });
  figure.choice("by", "Function", "The scalarising function.", Object.keys(runs));
  figure.slider("T", "T", "How many rays make a neighbourhood.", sizes);
  figure.slider("generation", "Generation", "How far the run has got.", generations);
  const moments = Object.values(runs).flatMap(Object.values).flat();
  const n = moments[0].F.length;
  const reach = [0, 1.05 * Math.max(...moments[0].F.flat())];
  const pane = figure.pane({ ...PLANE, x: reach, y: reach, share: 1.6 });
  const x = [0, generations.at(-1)];
  const igds = logAxis(moments.map(({ igd }) => igd));
  const curves = {
    igd: figure.pane({ title: "IGD (less is better)", x, ...igds }),
    different: figure.pane({
      title: "Different solutions",
      x,
      y: [0, n],
      xTitle: "Generation",
      under: true,
    }),
  };

  return ({ by, T, generation }) => {
    const [run, now] = [runs[by][T], generations.indexOf(generation)];
    const { F, ideal, igd, different } = run[now];
    for (const w of lattice(2, n - 1)) pane.ray(w, { from: ideal, width: 1, alpha: 0.45 });
    drawArc(pane);
    pane.dots([ideal], IDEAL);
    pane.dots(F, { hue: "moead", radius: 5.5 });
    F.forEach((f, row) => {
      const isSame = (other) => distance(f, other) === 0;
      const copies = F.filter(isSame).length;
      if (copies < 2 || F.findIndex(isSame) < row) return;
      pane.label(f, copies, { hue: "moead", dx: 0.9, dy: -0.9, bold: true });
    });
    for (const [key, curve] of Object.entries(curves)) {
      const points = run.map((moment, at) => [generations[at], moment[key]]);
      curve.line(points, { hue: "moead", width: 2 });
      curve.dots([points[now]], { hue: "moead" });
    }
    figure.say(
      `In generation ${generation}, with ${by} and T = ${T}, the ${n} subproblems hold` +
        ` [${different} different solutions](moead), and IGD is ${short(igd)}.`,
    );
  };
}
