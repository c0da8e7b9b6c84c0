// Plotly draws three dimensions as a bitmap. For an export, the same view is projected onto a
// plane, so that its points and labels are vectors of the right size.

import { mix } from "../draw/look.js";
import { short } from "../draw/numbers.js";
import { linearScale, linearTicks } from "../draw/scales.js";

const AXES = ["x", "y", "z"];
// How far from the box's edge the labels stand, as a share of its side.
const TICK_OUT = 0.1;
const TITLE_OUT = 0.28;
// As a figure's on screen, such that it comes out about square in one column.
const HEIGHT = 500;

/** From a place in the box, which reaches from −0.5 to 0.5, to [across, up] as the eye sees it. */
function projection({ x, y, z }) {
  const [turn, tilt] = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))];
  return ([a, b, c]) => [
    b * Math.cos(turn) - a * Math.sin(turn),
    c * Math.cos(tilt) - (a * Math.cos(turn) + b * Math.sin(turn)) * Math.sin(tilt),
  ];
}

/** The grid on the three far walls, and the labels along three outer edges. */
function backdrop(axes, near, share) {
  const [lines, labels] = [[], []];
  const far = near.map((side) => -side);
  axes.forEach(({ range, title }, m) => {
    const outward = m === 0 ? 1 : 0;
    const at = (along, wall = m, out = 0) =>
      far.with(wall, near[wall] * (1 + 2 * out)).with(m, along);
    const ticks = linearTicks(range[0], range[1], 3);
    for (const along of [-0.5, 0.5, ...ticks.map((tick) => share(tick, m))]) {
      for (const wall of [0, 1, 2]) if (wall !== m) lines.push(at(along), at(along, wall), null);
    }
    for (const tick of ticks) {
      const along = share(tick, m);
      // The two edges of the floor meet in front, where their labels would.
      const meetsOther = m < 2 && Math.abs(along - near[m]) < TICK_OUT;
      if (!meetsOther) labels.push([at(along, outward, TICK_OUT), short(tick)]);
    }
    labels.push([at(0, outward, TITLE_OUT), title.text]);
  });
  return { lines, labels };
}

/** `scene` and `traces` are as Plotly has worked them out, with ranges and plain arrays. */
export function flattened({ scene, traces }, { ink, paper }) {
  const axes = AXES.map((name) => scene[`${name}axis`]);
  const share = (value, m) => linearScale(axes[m].range, [-0.5, 0.5])(value);
  const project = projection(scene.camera.eye);
  const drawn = (places) => {
    const points = places.map((place) => (place ? project(place) : [null, null]));
    return { x: points.map(([x]) => x), y: points.map(([, y]) => y), cliponaxis: false };
  };
  const near = AXES.map((name) => (scene.camera.eye[name] < 0 ? -0.5 : 0.5));
  const { lines, labels } = backdrop(axes, near, share);
  const sets = traces.map((trace) => {
    const { color, opacity, size } = trace.marker;
    const places = Array.from(trace.x, (_, i) => AXES.map((name, m) => share(trace[name][i], m)));
    return { ...drawn(places), mode: "markers", marker: { color, opacity, size: 1.6 * size } };
  });
  const hidden = { visible: false };
  const yaxis = { ...hidden, scaleanchor: "x" };
  return {
    data: [
      { ...drawn(lines), mode: "lines", line: { color: mix(paper, ink, 0.22), width: 1 } },
      ...sets,
      { ...drawn(labels.map(([at]) => at)), mode: "text", text: labels.map(([, text]) => text) },
    ],
    layout: { height: HEIGHT, showlegend: false, xaxis: hidden, yaxis },
  };
}
