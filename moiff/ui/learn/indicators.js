import { count } from "../draw/numbers.js";
import { distance, dominatedBoxes, hv, igd, least, nonDominated } from "./kit/formulas.js";
import { handle, memberHandle } from "./kit/handles.js";
import { drawArc, PLANE } from "./kit/pictures.js";
import { fixed } from "./kit/words.js";

const thinned = (points) => points.filter((_, i) => i % Math.ceil(points.length / 60) === 0);

function drawDistances(pane, reference, counted) {
  const drawn = thinned(reference);
  const toNearest = (r) => [r, counted[least(counted, (point) => distance(r, point))]];
  pane.lines(drawn.map(toNearest), { hue: "blue", width: drawn.length > 10 ? 1 : 2.5 });
  pane.dots(drawn, { hue: "blue", radius: drawn.length > 10 ? 2.5 : 6 });
  const shown = drawn.length < reference.length ? `${drawn.length} of the` : "the";
  pane.legend({ [`${shown} reference points, each tied to its nearest`]: { hue: "blue" } });
}

export function indicators(figure, { start, rulers }) {
  // A corner of the reader's own holds only for the ruler under which it was dragged.
  const cornerOf = ({ ruler, corners }) => corners[ruler] ?? rulers[ruler].corner;
  figure.begin({ points: start, ruler: "dense", corners: {} });
  const help = "Fixes IGD's reference points and HV's box.";
  figure.choice("ruler", "Ruler", help, Object.keys(rulers));
  const near = figure.pane({ ...PLANE, x: [0, 1.4], y: [0, 1.4], hue: "blue" });
  const wide = figure.pane({ ...PLANE, x: [0, 2.1], y: [0, 2.1], hue: "green" });
  let counted = start;
  start.forEach((_, i) => {
    const look = ({ points }) => ({ hue: counted.includes(points[i]) ? "orange" : "grey" });
    const options = { name: `Solution ${i + 1}`, look };
    memberHandle(near, i, options);
    memberHandle(wide, i, options, near.axes.x[1]);
  });
  handle(wide, {
    name: "Corner",
    hue: "purple",
    at: cornerOf,
    moved: (corner, { ruler, corners }) => ({ corners: { ...corners, [ruler]: corner } }),
  });
  const covered = { hue: "green", shape: "square", alpha: 0.3 };
  wide.legend({ "dominated, inside the box": covered });

  return (state) => {
    const { points, ruler } = state;
    const { reference } = rulers[ruler];
    const corner = cornerOf(state);
    counted = nonDominated(points);
    const [distanceScore, volumeScore] = [igd(points, reference), hv(points, corner)];
    near.setAxes({ title: `IGD ${distanceScore.toFixed(3)} (less is better)` });
    wide.setAxes({ title: `HV ${volumeScore.toFixed(3)} (more is better)` });
    for (const pane of [near, wide]) drawArc(pane);
    drawDistances(near, reference, counted);
    wide.boxes(dominatedBoxes(points, corner), covered);
    wide.line([[0, corner[1]], corner, [corner[0], 0]], { hue: "purple", width: 2 });

    const box = `[corner at (${corner.map(fixed).join(", ")})](purple)`;
    const remarks = [
      state.corners[ruler] ? ", where you moved it." : ".",
      counted.length < points.length && " A [dominated solution](grey) counts for neither score.",
      volumeScore === 0 && " No solution is inside the box, so HV is 0.",
    ];
    figure.say(
      `The [${ruler}](bold) ruler: [IGD ${distanceScore.toFixed(3)}](blue) over` +
        ` ${count(reference.length)} reference points, and` +
        ` [HV ${volumeScore.toFixed(3)}](green) with the ${box}${remarks.filter(Boolean).join("")}`,
    );
  };
}
