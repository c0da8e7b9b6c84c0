import { percent } from "../draw/numbers.js";
import { DASHED } from "./kit/pane.js";
import {
  cellsOf,
  drawCells,
  drawCorner,
  drawOctant,
  linesUpTo,
  parallelAxes,
  seen,
  spaceUpTo,
} from "./kit/pictures.js";

const REACH = 1.5;
const SIDES = [
  { name: "Yours", hue: "orange" },
  { name: "The rival", hue: "blue", shape: "square" },
];

export function spread(figure, { cases, distances, bunchings, rivalBunching, vectors }) {
  figure.begin({ distance: 0.35, bunching: 0.2 });
  const far = "How far beyond the front your solutions lie.";
  figure.slider("distance", "Distance from the front", far, distances, percent);
  figure.slider("bunching", "Bunching", "How close they draw together.", bunchings, percent);
  figure.root.classList.add("paired");
  const column = (view, axes) =>
    SIDES.map(({ name, hue }, side) =>
      figure.pane({ ...axes, title: `${name}, as ${view}`, hue, under: side > 0 }),
    );
  const spaces = column("points", spaceUpTo(REACH));
  const parallels = column("lines", linesUpTo(REACH));
  const maps = column("cells", { bare: true });
  const cells = cellsOf(vectors);

  const drawSide = (side, distance, bunching) => {
    const { onFront, counts, igd } = cases[bunchings.indexOf(bunching)];
    const F = onFront.map((f) => f.map((value) => value * (1 + distance)));
    const [style, space, pane] = [SIDES[side], spaces[side], parallels[side]];
    const places = F.map((f) => seen(f));
    drawOctant(space);
    drawCorner(space, REACH);
    space.dots(places, { ...style, radius: 3 });
    const thin = pane.styled({ ...style, width: 1, alpha: 0.55 });
    parallelAxes(pane, F).drawRows(pane.painter, F.keys(), thin);
    pane.segment([0, 1], [2, 1], { hue: "muted", dash: DASHED });
    pane.label([0.5, 1], "the front's top", { dy: -0.7 });
    drawCells(maps[side], cells, counts, style.hue);
    return { igd: igd[distances.indexOf(distance)], held: counts.filter(Boolean).length };
  };

  return ({ distance, bunching }) => {
    const [yours, rival] = [drawSide(0, distance, bunching), drawSide(1, 0, rivalBunching)];
    const verdicts = ["[yours is better](orange)", "they tie", "[the rival is better](blue)"];
    figure.say(
      `[Yours](orange) holds ${yours.held} of ${vectors.length} rays, and [the rival](blue)` +
        ` ${rival.held}. IGD is [${yours.igd.toFixed(3)}](orange) against` +
        ` [${rival.igd.toFixed(3)}](blue), and less is better: ` +
        `${verdicts[1 + Math.sign(yours.igd - rival.igd)]}.`,
    );
  };
}
