import { innerLayer, lattice, latticeSize, range, vectorsUsing } from "./kit/formulas.js";

const CORNERS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const flat = ([, b, c]) => [b + c / 2, (c * Math.sqrt(3)) / 2];
const counted = (number) => number.toLocaleString("en");

function drawTriangle(plot, { M, H, H2 }) {
  plot.setAxes({ title: M === 3 ? "The weight vectors" : "The same layers, if M were 3" });
  plot.areas([CORNERS.map(flat)], { opacity: 0.12 });
  plot.dots(lattice(3, H).map(flat), { hue: "blue", size: 6 });
  if (H2) {
    const rim = innerLayer(3, 1).map(flat);
    plot.line([...rim, rim[0]], { hue: "orange", dash: "4 4" });
    plot.dots(innerLayer(3, H2).map(flat), { hue: "orange", shape: "diamond", size: 6 });
  }
  for (const corner of CORNERS) {
    plot.label(flat(corner), `(${corner.join(", ")})`, { dy: corner[2] ? -20 : 22 });
  }
}

function drawTally(plot, { M, H, H2 }) {
  const places = range(1, M);
  const outer = places.map((used) => vectorsUsing(M, H, used));
  const totals = outer.with(M - 1, outer[M - 1] + latticeSize(M, H2));
  const tallest = Math.max(...totals);
  const xTicks = places.filter((used) => M < 12 || (M - used) % 2 === 0);
  plot.setAxes({ x: [0.4, M + 0.6], y: [0, 1.1 * tallest], xTicks });
  places.forEach((used, i) => {
    plot.box([used - 0.4, 0], [used + 0.4, outer[i]], { hue: "blue" });
    plot.box([used - 0.4, outer[i]], [used + 0.4, totals[i]], { hue: "orange" });
    const hasRoom = tallest * M < 5000 || i === totals.indexOf(tallest) || used === M;
    if (hasRoom) plot.label([used, totals[i]], counted(totals[i]), { dy: -12 });
  });
}

export function weights(figure, { paper }) {
  figure.begin({ M: 3, H: 12, H2: 0 });
  figure.slider("M", "M", "The number of objectives.", range(2, 15));
  figure.slider("H", "Shares, H", "How many equal shares a vector deals out.", range(1, 14));
  figure.slider("H2", "Inner layer, H₂", "The inner layer's shares; 0 is none.", range(0, 4));
  const triangle = figure.plot([20, 34, 450, 440], { bare: true, x: [-0.06, 1.06], y: [-0.1, 1] });
  const tally = figure.plot([520, 34, 340, 410], {
    title: "How many vectors",
    xTitle: "Objectives that get some weight",
    yTicks: [],
  });

  return (state) => {
    drawTriangle(triangle, state);
    drawTally(tally, state);
    const { M, H, H2 } = state;
    const [outer, inner] = [latticeSize(M, H), latticeSize(M, H2)];
    const layers = H2 ? `[${counted(outer)}](blue) + [${counted(inner)}](orange) = ` : "";
    const [paperH, paperH2] = paper[M] ?? [];
    const remark = paperH ? ` At M = ${M} the paper uses H = ${paperH} and H₂ = ${paperH2}.` : "";
    figure.say(
      `N = ${layers}[${counted(outer + inner)}](${H2 ? "bold" : "blue"}), as a layer holds` +
        ` “H + M − 1 choose M − 1” vectors.${remark}`,
    );
  };
}
