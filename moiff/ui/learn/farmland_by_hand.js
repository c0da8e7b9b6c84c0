import { indices } from "../draw/scales.js";
import { addGround, GLOBAL, LAND, SECTIONS } from "./farmland.js";
import { drill } from "./kit/drill.js";
import { distance, least } from "./kit/formulas.js";
import { solution } from "./kit/fronts.js";
import { DASHED } from "./kit/pane.js";
import { action, several } from "./kit/tasks.js";
import { letterOf, listed } from "./kit/words.js";

const LINES = [
  "Find the section whose mean is worst.",
  "Put the best few into the global memory.",
  "Soil optimisation: each steps along the line to another, and goes back if that is worse.",
  "Soil fusion: each approaches the best of all, or steps away from its section's best.",
];
// The ground is a bowl around the origin.
const heightOf = (x) => x[0] ** 2 + x[1] ** 2;

function* judgeMove(scene, row, { leader, tried, to }, reason) {
  const [name, from] = [letterOf(row), scene.X[row]];
  const isKept = distance(to[row], tried[row]) === 0;
  const [before, after] = [from, tried[row]].map((x) => heightOf(x).toFixed(1));
  const fact = `The step takes ${name}'s f from ${before} to ${after}`;
  scene.move = { from, to: tried[row], other: scene.X[leader[row]] };
  const choices = [
    { name: "Where it was", at: from, wrong: isKept && `${fact}.` },
    { name: "Where it stepped", at: tried[row], wrong: !isKept && `${fact}.` },
  ];
  const ask = `${name} ${reason} ${letterOf(leader[row])}. [Tap where it ends up.](bold)`;
  yield { line: 2, ask, choices };
  scene.X = scene.X.with(row, to[row]);
  scene.news = `${fact}, so it ${isKept ? "stays there" : "goes back"}.`;
}

function* script(scene, { X, sections, quality, globalMemory, moves: [first, second] }) {
  Object.assign(scene, { X, memory: [], marked: [] });
  const rows = indices(X.length);
  const choicesOf = (whyNot) => rows.map((row) => solution(row, scene.X[row], whyNot(row)));
  const meanOf = (row) => quality[sections.findIndex((each) => each.includes(row))];
  const worst = sections[least(quality, (mean) => -mean)];
  yield {
    line: 0,
    ask: "Greyer ground is lower, and better. [Tap one of the worst section.](bold)",
    choices: choicesOf(
      (row) => !worst.includes(row) && `Its section's mean is only ${meanOf(row).toFixed(1)}.`,
    ),
  };
  scene.news = `${listed(worst.map(letterOf))} have a mean f of ${meanOf(worst[0]).toFixed(1)}.`;
  scene.memory = yield* several(scene, globalMemory.length, {
    line: 1,
    ask: `The memory has room for ${globalMemory.length} this time. [Tap the best.](bold)`,
    choices: choicesOf((row) => !globalMemory.includes(row) && "Others stand lower."),
  });

  const longest = (some) => some[least(some, (row) => -distance(X[row], first.tried[row]))];
  const isInLine = (row) => {
    const [from, to, other] = [X[row], first.tried[row], X[first.leader[row]]];
    return distance(to, other) > distance(to, from) + distance(from, other) - 1e-3;
  };
  yield* judgeMove(scene, longest(worst), first, "is in the worst section, so it learns from");
  const others = rows.filter((row) => !worst.includes(row) && isInLine(row));
  yield* judgeMove(scene, longest(others), first, "steps away from");
  Object.assign(scene, { X: first.to, move: null, memory: [] });

  const best = least(first.to, heightOf);
  const ask = "The others have moved too. [Tap the best of all.](bold)";
  yield { line: 3, ask, choices: choicesOf((row) => row !== best && "Another stands lower.") };
  scene.marked = [best];
  yield action(3, `Some will approach ${letterOf(best)}. [Press Fuse.](bold)`, "Fuse");
  scene.X = second.to;
  scene.trails = rows.map((row) => [first.to[row], second.to[row]]);
  const landed = rows.filter((row) => row !== best && !distance(second.to[row], first.to[best]));
  return `${listed(landed.map(letterOf))} went all the way. See [a whole search](bold) in part 2.`;
}

export function farmlandByHand(figure, { fields, example }) {
  const pane = figure.pane({ ...LAND, share: 1.5 });
  const showGround = addGround(pane);
  const sections = SECTIONS.map((style, s) => [`section ${s + 1}`, style]);
  pane.legend({ ...Object.fromEntries(sections), memory: GLOBAL });
  const drawScene = ({ X, memory, marked, move, trails = [] }) => {
    const placesOf = (rows) => rows.map((row) => X[row]);
    showGround(fields.Sphere);
    pane.lines(trails, { hue: "muted" });
    if (move) {
      pane.segment(move.from, move.other, { dash: DASHED });
      pane.segment(move.from, move.to, { hue: "ink", width: 2.5 });
      pane.dots([move.to], { hue: "ink", hollow: true, radius: 6.5 });
    }
    example.sections.forEach((rows, s) => pane.dots(placesOf(rows), { ...SECTIONS[s], radius: 7 }));
    pane.dots(placesOf([...memory, ...marked]), GLOBAL);
    X.forEach((x, row) => {
      const sharing = indices(X.length).filter((other) => !distance(X[other], x));
      const style = { hue: "ink", dx: 1.1, dy: -1.1, align: "left" };
      if (sharing[0] === row) pane.label(x, sharing.map(letterOf).join(" "), style);
    });
  };
  return drill(figure, pane, { lines: LINES, script: (s) => script(s, example), drawScene });
}

export { script };
