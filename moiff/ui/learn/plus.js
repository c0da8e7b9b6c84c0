import { logAxis } from "./kit/plot.js";
import { short } from "./kit/words.js";

function drawScores(plot, steps, on) {
  plot.setAxes(logAxis(steps.flatMap((step) => step.igd)));
  const at = (value, place) => [place, Math.log10(value)];
  const medians = steps.map((step, place) => at(step.median, place));
  plot.line(medians.slice(0, on + 1), { hue: "purple", width: 2.5 });
  steps.slice(0, on + 1).forEach((step, place) => {
    const seeds = step.igd.map((value) => at(value, place));
    plot.dots(seeds, { hue: place ? "purple" : "orange", size: 4 });
  });
}

export function plus(figure, { problems, switches }) {
  const counts = [...Array(switches.length + 1).keys()];
  figure.begin({ problem: Object.keys(problems)[0], on: 0 });
  figure.slider("on", "Changes on", "Each step keeps those before it.", counts);
  figure.choice("problem", "Problem", "Each has its own difficulty.", Object.keys(problems));
  const population = figure.plot([10, 40, 420, 400], {
    title: "The median run's result, over the true front",
    x: [-1.15, 1.15],
    y: [-1.05, 1.15],
    bare: true,
  });
  const scores = figure.plot([510, 40, 350, 400], {
    title: "IGD, dense ruler (less is better)",
    x: [-0.4, switches.length + 0.4],
    y: [0, 1],
    xTicks: counts,
    xTitle: "Changes on",
  });

  return ({ problem, on }) => {
    const { steps, front } = problems[problem];
    const inView = steps[on].points.filter((point) => point.every((v) => Math.abs(v) < 1.15));
    population.dots(front, { hue: "grey", size: 4, opacity: 0.22 });
    population.dots(inView, { hue: on ? "purple" : "orange", size: 4.5 });
    drawScores(scores, steps, on);
    const outside = steps[on].points.length - inView.length;
    const change = switches[on - 1];
    figure.say(
      (change ? `[${change.label}.](purple) ${change.reason}` : "This is [MOIFF](orange).") +
        ` Median [IGD ${short(steps[on].median)}](bold)` +
        (outside ? `; ${outside} solutions are too far away to show.` : "."),
    );
  };
}
