import { dominates, range } from "./kit/formulas.js";
import { pointHandle } from "./kit/handles.js";
import { PLANE } from "./kit/pictures.js";

const BETTER = { hue: "blue", shape: "square" };
const WORSE = { hue: "pink", shape: "triangle" };
const BEST = { hue: "green", hollow: true, radius: 9, width: 2 };

export function dominance(figure, { F, fronts }) {
  figure.begin({ M: 2, probe: [0.5, 0.5] });
  figure.slider("M", "Objectives, M", "How many objectives each solution has.", range(2, 15));
  const title = "The first two objectives (less is better)";
  const space = figure.pane({ ...PLANE, title, share: 1.4 });
  const tally = figure.pane({
    title: "Non-dominated, of 100",
    hue: "green",
    x: [1.4, 15.6],
    y: [0, 105],
    xTicks: [2, 5, 10, 15],
    xTitle: "Objectives, M",
  });
  pointHandle(space, "probe", { name: "Your solution", hue: "orange" });
  space.legend({ "dominates yours": BETTER, "dominated by yours": WORSE, "non-dominated": BEST });

  return ({ M, probe }) => {
    const yours = [...probe, ...Array(M - 2).fill(0.5)];
    const others = F.map((f) => f.slice(0, M));
    const better = others.filter((f) => dominates(f, yours));
    const worse = others.filter((f) => dominates(yours, f));
    const rest = others.filter((f) => !better.includes(f) && !worse.includes(f));
    const best = fronts[M].map((i) => F[i]);

    space.shade([0, 0], probe, { hue: "blue", alpha: 0.12 });
    space.shade(probe, [1, 1], { hue: "pink", alpha: 0.12 });
    space.dots(rest, { radius: 4 });
    space.dots(better, BETTER);
    space.dots(worse, WORSE);
    space.dots(best, BEST);

    for (const m of range(2, M)) {
      const style = { hue: "green", alpha: m < M ? 0.4 : 1 };
      tally.shade([m - 0.4, 0], [m + 0.4, fronts[m].length], style);
    }
    tally.label([M, best.length], best.length, { hue: "green", dy: -0.8, bold: true });
    figure.say(
      `At M = ${M}, yours [is dominated by ${better.length}](blue),` +
        ` [dominates ${worse.length}](pink) and [cannot be compared with ${rest.length}](grey).`,
    );
  };
}
