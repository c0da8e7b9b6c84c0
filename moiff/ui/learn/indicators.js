import { distance, dominatedBoxes, hv, igd, least, nonDominated } from "./kit/formulas.js";
import { handle, memberHandle } from "./kit/handles.js";

const AXES = { xTitle: "f₁", yTitle: "f₂" };
const thinned = (points) => points.filter((_, i) => i % Math.ceil(points.length / 60) === 0);

export function indicators(figure, { start, rulers }) {
  // A corner of the reader's own holds only for the ruler under which it was dragged.
  const cornerOf = ({ ruler, corners }) => corners[ruler] ?? rulers[ruler].corner;
  figure.begin({ points: start, ruler: "dense", corners: {} });
  figure.choice(
    "ruler",
    "Ruler",
    "Fixes IGD's reference points and HV's box.",
    Object.keys(rulers),
  );
  const near = figure.plot([55, 40, 365, 365], { ...AXES, x: [0, 1.4], y: [0, 1.4], hue: "blue" });
  const wide = figure.plot([495, 40, 365, 365], {
    ...AXES,
    x: [0, 2.1],
    y: [0, 2.1],
    hue: "green",
  });
  let counted = start;
  start.forEach((_, i) => {
    const hue = ({ points }) => (counted.includes(points[i]) ? "orange" : "grey");
    const look = { name: `Solution ${i + 1}`, hue };
    memberHandle(near, i, look);
    memberHandle(wide, i, look, near.axes.x[1]);
  });
  handle(wide, {
    name: "Corner",
    hue: "purple",
    at: cornerOf,
    moved: (corner, { ruler, corners }) => ({ corners: { ...corners, [ruler]: corner } }),
  });
  const front = thinned(rulers.dense.reference).concat(rulers.dense.reference.slice(-1));

  return (state) => {
    const { points, ruler } = state;
    const { reference } = rulers[ruler];
    const corner = cornerOf(state);
    counted = nonDominated(points);
    const [distanceScore, volumeScore] = [igd(points, reference), hv(points, corner)];
    near.setAxes({ title: `IGD ${distanceScore.toFixed(3)} (less is better)` });
    wide.setAxes({ title: `HV ${volumeScore.toFixed(3)} (more is better)` });

    const drawn = thinned(reference);
    const toNearest = (r) => [r, counted[least(counted, (point) => distance(r, point))]];
    for (const plot of [near, wide]) plot.line(front, { hue: "muted", dash: "6 5" });
    near.lines(drawn.map(toNearest), { hue: "blue", width: drawn.length > 10 ? 1 : 2.5 });
    near.dots(drawn, { hue: "blue", size: drawn.length > 10 ? 2.5 : 6 });
    const boxes = dominatedBoxes(points, corner).map(([a, b]) => [
      a,
      [b[0], a[1]],
      b,
      [a[0], b[1]],
    ]);
    wide.areas(boxes, { hue: "green", opacity: 0.3 });
    const shown = drawn.length < reference.length ? `${drawn.length} of the` : "the";
    near.legend(
      [[`${shown} reference points, each tied to its nearest`, { hue: "blue", size: 4 }]],
      66,
    );
    wide.legend(
      [["dominated, inside the box", { hue: "green", shape: "square", size: 7, opacity: 0.5 }]],
      66,
    );
    wide.line([[0, corner[1]], corner, [corner[0], 0]], { hue: "purple", width: 2 });

    const box = `[corner at (${corner.map((value) => value.toFixed(2)).join(", ")})](purple)`;
    const remarks = [
      state.corners[ruler] ? ", where you moved it." : ".",
      counted.length < points.length
        ? " A [dominated solution](grey) counts for neither score."
        : "",
      volumeScore === 0 ? " No solution is inside the box, so HV is 0." : "",
    ];
    figure.say(
      `The [${ruler}](bold) ruler: [IGD ${distanceScore.toFixed(3)}](blue) over` +
        ` ${reference.length.toLocaleString("en")} reference points, and` +
        ` [HV ${volumeScore.toFixed(3)}](green) with the ${box}${remarks.join("")}`,
    );
  };
}
