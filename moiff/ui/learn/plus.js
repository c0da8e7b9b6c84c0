import { element } from "../draw/dom.js";
import { short } from "../draw/numbers.js";
import { indices } from "../draw/scales.js";
import { drawCorner, logAxis, seen, spaceUpTo } from "./kit/pictures.js";

const REACH = 1.2;
const ticked = (ticks) => ticks.replaceAll("0", "").length;

/** A box for each change. `ticks` has a 0 or a 1 for each. */
function addBoxes(figure, changes) {
  const boxes = changes.map(([label, reason], at) => {
    const onchange = () => {
      const { ticks, tried } = figure.state;
      const next = [...ticks].with(at, Number(input.checked)).join("");
      figure.set({ ticks: next, tried: [...tried, ticks] });
    };
    const input = element("input", { type: "checkbox", onchange });
    figure.follow(({ ticks }) => (input.checked = ticks[at] === "1"));
    return element("label", {}, input, element("span", {}, label, element("small", {}, reason)));
  });
  figure.add(element("div", { class: "changes" }, ...boxes));
}

export function plus(figure, { problems, changes }) {
  const none = "0".repeat(changes.length);
  figure.begin({ problem: Object.keys(problems)[0], ticks: none, tried: [] });
  figure.choice("problem", "Problem", "Each has its own difficulty.", Object.keys(problems));
  addBoxes(figure, changes);
  const scores = figure.pane({
    title: "IGD of what you have tried (less is better)",
    x: [-0.4, changes.length + 0.4],
    xTicks: indices(changes.length + 1),
    xTitle: "Boxes ticked",
    under: true,
  });
  const space = figure.pane({ title: "The result, over the true front", ...spaceUpTo(REACH) });

  return ({ problem, ticks, tried }) => {
    const { results, front } = problems[problem];
    const { F, igd } = results[ticks];
    const hue = ticks === none ? "orange" : "purple";
    const near = F.filter((f) => Math.max(...f) <= REACH);
    const placesOf = (points) => points.map((f) => seen(f));
    drawCorner(space, REACH);
    space.dots(placesOf(front), { radius: 5, alpha: 0.22 });
    space.dots(placesOf(near), { hue, radius: 4.5 });

    const scoreOf = (each) => [ticked(each), results[each].igd];
    scores.setAxes(logAxis(Object.values(results).map((result) => result.igd)));
    scores.dots(tried.map(scoreOf), { hue: "purple", hollow: true });
    scores.dots([scoreOf(none)], { hue: "orange", shape: "square" });
    scores.dots([scoreOf(ticks)], { hue, radius: 7 });
    const name = ticks === none ? "MOIFF" : ticks.includes("0") ? "Your variant" : "MOIFF+";
    figure.say(
      `[${name}](${hue}) ends at [IGD ${short(igd)}](bold) on ${problem}` +
        (ticks === none ? "." : `, and [MOIFF](orange) at ${short(results[none].igd)}.`) +
        (near.length < F.length ? ` Too far away to show: ${F.length - near.length}.` : ""),
    );
  };
}
