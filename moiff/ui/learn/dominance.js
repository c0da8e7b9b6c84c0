import { dominates, range } from "./kit/formulas.js";
import { pointHandle } from "./kit/handles.js";

export function dominance(figure, { F, fronts }) {
  figure.begin({ M: 2, probe: [0.5, 0.5] });
  figure.slider("M", "Objectives, M", "How many objectives each solution has.", range(2, 15));
  const space = figure.plot([55, 34, 410, 410], {
    title: "The first two objectives",
    xTitle: "f₁ (less is better)",
    yTitle: "f₂ (less is better)",
  });
  const tally = figure.plot([545, 34, 325, 410], {
    title: "Non-dominated, of 100",
    hue: "green",
    x: [1.4, 15.6],
    y: [0, 105],
    xTicks: [2, 5, 10, 15],
    xTitle: "Objectives, M",
  });
  pointHandle(space, "probe", { name: "Your solution", hue: "orange" });

  return ({ M, probe }) => {
    const yours = [...probe, ...Array(M - 2).fill(0.5)];
    const others = F.map((f) => f.slice(0, M));
    const better = others.filter((f) => dominates(f, yours));
    const worse = others.filter((f) => dominates(yours, f));
    const rest = others.filter((f) => !better.includes(f) && !worse.includes(f));
    const seen = (points) => points.map((f) => f.slice(0, 2));

    space.box([0, 0], probe, { hue: "blue", opacity: 0.12 });
    space.box(probe, [1, 1], { hue: "pink", opacity: 0.12 });
    space.dots(seen(rest), { size: 4 });
    space.dots(seen(better), { hue: "blue", shape: "square" });
    space.dots(seen(worse), { hue: "pink", shape: "triangle" });
    space.dots(seen(fronts[M].map((i) => F[i])), { hue: "green", hollow: true, size: 9, width: 2 });

    for (const m of range(2, M)) {
      tally.box([m - 0.4, 0], [m + 0.4, fronts[m].length], {
        hue: "green",
        opacity: m < M ? 0.4 : 1,
      });
    }
    tally.label([M, fronts[M].length], fronts[M].length, { hue: "green", dy: -12, bold: true });
    figure.say(
      `At M = ${M}, yours [is dominated by ${better.length}](blue), [dominates ${worse.length}](pink)` +
        ` and [cannot be compared with ${rest.length}](grey).`,
    );
  };
}
