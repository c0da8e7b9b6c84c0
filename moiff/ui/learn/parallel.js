import { Camera } from "../draw/camera.js";
import { indices } from "../draw/scales.js";
import { distance, least, range } from "./kit/formulas.js";
import { touchable } from "./kit/handles.js";
import { DASHED } from "./kit/pane.js";
import { drawCorner, linesUpTo, parallelAxes, seen, spaceUpTo } from "./kit/pictures.js";
import { fixed, numbered } from "./kit/words.js";

const cameraAt = (turn) => new Camera((turn * Math.PI) / 180);

export function parallel(figure, { fronts }) {
  figure.begin({ front: "Sphere", picked: 25, turn: 40 });
  figure.choice("front", "Front", "The shape of the Pareto front.", Object.keys(fronts));
  const rows = indices(fronts.Sphere.length);
  figure.slider("picked", "Solution", "Which solution is marked.", rows, (i) => `${i + 1}`);
  figure.slider("turn", "Turn", "Walk around the scatter.", range(20, 70, 5), (turn) => `${turn}°`);
  const scatter = figure.pane({ title: "As points", ...spaceUpTo(1.25), share: 1.3 });
  const pane = figure.pane({ title: "As lines (less is better)", ...linesUpTo(1) });
  let lines;
  touchable(scatter, (point, { front, turn }) => ({
    picked: least(fronts[front], (f) => distance(seen(f, cameraAt(turn)), point)),
  }));
  touchable(pane, (point) => {
    const [x, y] = pane.toPixels(point);
    return { picked: lines.rowAt({ x, y }, rows, Infinity) };
  });

  return ({ front, picked, turn }) => {
    const [F, camera] = [fronts[front], cameraAt(turn)];
    const chosen = F[picked];
    const gapOf = (row) => distance(F[row], chosen);
    const near = rows.toSorted((a, b) => gapOf(a) - gapOf(b)).slice(1, 5);
    const placesOf = (some) => some.map((row) => seen(F[row], camera));

    drawCorner(scatter, 1.1, camera);
    const foot = chosen.with(2, 0);
    for (const end of [chosen, foot.with(0, 0), foot.with(1, 0)]) {
      scatter.segment(seen(foot, camera), seen(end, camera), { hue: "orange", dash: DASHED });
    }
    scatter.dots(placesOf(rows), { alpha: 0.7 });
    scatter.dots(placesOf(near), { hue: "blue", shape: "square", radius: 6.5 });
    scatter.dots(placesOf([picked]), { hue: "orange", radius: 9 });
    lines = parallelAxes(pane, F);
    lines.drawRows(pane.painter, rows, pane.styled({ width: 1, alpha: 0.55 }));
    lines.drawRows(pane.painter, near, pane.styled({ hue: "blue", width: 2.2 }));
    lines.drawRows(pane.painter, [picked], pane.styled({ hue: "orange", width: 4.5 }));
    pane.dots([...chosen.entries()], { hue: "orange", radius: 7 });

    const values = chosen.map((value, m) => `${numbered("f", m)} = ${fixed(value)}`);
    figure.say(`[Solution ${picked + 1}](orange) has ${values.join(", ")}.`);
  };
}
