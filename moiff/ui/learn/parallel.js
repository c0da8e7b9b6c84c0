import { distance, least, range } from "./kit/formulas.js";
import { touchable } from "./kit/handles.js";
import { subscript } from "./kit/words.js";

const TILT = 0.42;
const AXES = [0, 1, 2];

/** Where a point of three objectives appears, seen from so many degrees around f₃. */
function view([x, y, z], turn) {
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  return [y * cos - x * sin, z * Math.cos(TILT) - (x * cos + y * sin) * Math.sin(TILT)];
}

function heightAt(f, x) {
  const left = Math.min(1, Math.floor(x));
  return f[left] + (x - left) * (f[left + 1] - f[left]);
}

export function parallel(figure, { fronts }) {
  figure.begin({ front: "Sphere", picked: 25, turn: 40 });
  figure.choice("front", "Front", "The shape of the Pareto front.", Object.keys(fronts));
  const solutions = range(0, fronts.Sphere.length - 1);
  figure.slider("picked", "Solution", "Which solution is marked.", solutions, (i) => `${i + 1}`);
  figure.slider("turn", "Turn", "Walk around the scatter.", range(10, 80, 5), (turn) => `${turn}°`);
  const scatter = figure.plot([10, 34, 460, 440], {
    title: "As points",
    bare: true,
    x: [-1.12, 1.12],
    y: [-0.62, 1.12],
  });
  const lines = figure.plot([535, 34, 310, 410], {
    title: "As lines",
    x: [0, 2],
    xTicks: [],
    yTitle: "Value (less is better)",
  });
  touchable(scatter, (point, { front, turn }) => ({
    picked: least(fronts[front], (f) => distance(view(f, turn), point)),
  }));
  touchable(lines, ([x, y], { front }) => ({
    picked: least(fronts[front], (f) => Math.abs(heightAt(f, x) - y)),
  }));

  return ({ front, picked, turn }) => {
    const F = fronts[front];
    const chosen = F[picked];
    const near = F.toSorted((a, b) => distance(a, chosen) - distance(b, chosen)).slice(1, 5);
    const seen = (points) => points.map((f) => view(f, turn));
    const asLines = (points) => points.map((f) => f.map((value, m) => [m, value]));

    for (const m of AXES) {
      const along = (length) => view([0, 0, 0].with(m, length), turn);
      scatter.line([along(0), along(1.1)], { hue: "muted" });
      scatter.label(along(1.1), `f${subscript(m + 1)}`, { dy: m < 2 ? 16 : -14, bold: true });
      lines.line(
        [
          [m, 0],
          [m, 1],
        ],
        { hue: "muted" },
      );
      lines.label([m, 0], `f${subscript(m + 1)}`, { dy: 20, bold: true });
    }
    const [x, y] = chosen;
    const guides = [
      [
        [x, 0, 0],
        [x, y, 0],
        [0, y, 0],
      ],
      [[x, y, 0], chosen],
    ];
    scatter.lines(guides.map(seen), { hue: "orange", dash: "4 4" });
    scatter.dots(seen(F), { opacity: 0.7 });
    scatter.dots(seen(near), { hue: "blue", shape: "square", size: 6.5 });
    scatter.dots(seen([chosen]), { hue: "orange", size: 9 });
    lines.lines(asLines(F), { width: 1, opacity: 0.55 });
    lines.lines(asLines(near), { hue: "blue", width: 2.2 });
    lines.lines(asLines([chosen]), { hue: "orange", width: 4.5 });
    lines.dots(asLines([chosen])[0], { hue: "orange", size: 7 });

    const values = chosen.map((value, m) => `f${subscript(m + 1)} = ${value.toFixed(2)}`);
    figure.say(`[Solution ${picked + 1}](orange) has ${values.join(", ")}.`);
  };
}
