// The rows of a figure: title, panels, keys, strips, curves and caption. See figure.js.

import { indices } from "../../draw/scales.js";
import { Curves, curvesKey } from "../curves.js";
import { drawSample, sampleWidth } from "../key.js";
import { Strips } from "../strips.js";
import { viewClass } from "../views/index.js";
import { heldOf, positionOf, scoresOf, titleOf } from "../words.js";

// In sizes of the type: a line of text, and the least width of a panel and of a chart.
const [LINE, PANEL, CHART] = [1.25, 11, 14];
const LEFT = { align: "left", alpha: 1 };

/** `measurer` is a Painter as wide as the rows. */
export function rowsOf(race, parts, measurer) {
  const { stage, entrants, population, subject } = race;
  const { look } = measurer;
  const names = [parts.has("weights") && "weights", parts.has("populations") && population];
  const classes = names.filter(Boolean).map((name) => viewClass(name, stage.scene.problem, false));
  const keys = classes.flatMap((View) => new View(stage).key(look, subject.color));
  const named = entrants.map(({ label, color, dash, heading }) => ({
    line: { color, dash, width: 2 },
    text: heading ? `${label} (${heading})` : label,
  }));
  const stairs = { stairs: subject.color, text: `${subject.label} changes one variable at a time` };
  if (parts.has("timeline")) keys.push(stairs);
  if (parts.has("curves")) keys.push(...(classes.length ? [] : named), ...curvesKey(stage.scene));
  return [
    titleRow(race, measurer),
    ...(classes.length ? panelRows(race, classes, measurer) : []),
    ...(parts.has("timeline") ? [timelineRow(race, measurer)] : []),
    ...(parts.has("curves") ? curveRows(race, measurer) : []),
    ...keyRows(keys, measurer),
    ...(parts.has("caption") ? [textRow(measurer.wrap(race.caption, measurer.width), look)] : []),
  ];
}

function writeLines(painter, lines, top, style) {
  const line = painter.look.size * LINE;
  lines.forEach((text, at) =>
    painter.text(text, 0, top + (at + 0.5) * line, { ...LEFT, ...style }),
  );
}

function textRow(lines, { size }) {
  const paint = (painter) => writeLines(painter, lines, 0, { alpha: 0.75 });
  return { height: lines.length * size * LINE, paint };
}

/** Items in even rows of equally wide boxes, at least so many sizes of the type each. */
function inRows(items, least, { width, look }) {
  const fitting = Math.max(1, Math.floor(width / (least * look.size)));
  const columns = Math.ceil(items.length / Math.ceil(items.length / fitting));
  const each = (width - (columns - 1) * look.size) / columns;
  const rows = indices(Math.ceil(items.length / columns)).map((row) =>
    items.slice(row * columns, (row + 1) * columns),
  );
  const paintEach = (row, paint) => (painter, evals) =>
    row.forEach((item, at) => {
      const box = { x: at * (each + look.size), y: 0, width: each, height: painter.height };
      painter.within(box, (inner) => paint(inner, item, evals));
    });
  return { rows, each, paintEach };
}

function titleRow({ stage: { scene } }, { look }) {
  const paint = (painter, evals) => {
    const room = painter.width - painter.widthOf(positionOf(scene, scene.maxEvals)) * 1.15;
    writeLines(painter, [painter.fit(titleOf(scene), room)], 0, { bold: true });
    painter.text(positionOf(scene, evals), painter.width, painter.height / 2, { align: "right" });
  };
  return { height: look.size * LINE, paint };
}

/** A row of headings, one of pictures and one of numbers for each row of panels. */
function panelRows({ stage, entrants, measures }, classes, measurer) {
  const { look } = measurer;
  const line = look.size * LINE;
  const { rows, each, paintEach } = inRows(entrants, PANEL, measurer);
  const names = measures.map((measure) => measure.name);
  const detailOf = ({ heading }) => measurer.wrap(heading, each);
  const heading = (painter, entrant) => {
    const sample = { line: { color: entrant.color, dash: entrant.dash, width: 2.5 } };
    const left = sampleWidth(sample, look) + look.size / 3;
    drawSample(painter, sample, 0, line / 2);
    painter.text(painter.fit(entrant.label, each - left), left, line / 2, { ...LEFT, bold: true });
    writeLines(painter, detailOf(entrant), line, { alpha: 0.75 });
  };
  const beside = entrants.length === 1;
  const pictures = (painter, entrant, evals) => {
    if (!entrant.reaches(evals)) return;
    const width = painter.width / (beside ? classes.length : 1);
    const height = painter.height / (beside ? 1 : classes.length);
    classes.forEach((View, at) => {
      const box = { x: beside ? at * width : 0, y: beside ? 0 : at * height, width, height };
      painter.within(box, (inner) => new View(stage).draw(inner, stage.momentOf(entrant, evals)));
    });
  };
  const { size } = stage.occupancy;
  const fullWords = measurer.widthOf(heldOf(size, size)) <= each;
  const numbers = (painter, entrant, evals) => {
    if (!entrant.reaches(evals)) return;
    const { held } = stage.occupancy.of(entrant.frameAt(evals));
    const words = fullWords ? heldOf(held, size) : `${held} of ${size} vectors held`;
    const scores = painter.fit(scoresOf(stage.scene, entrant, evals, names), each);
    writeLines(painter, [words, scores], 0, { alpha: 0.85 });
  };
  const tall = beside ? (each / classes.length) * 0.7 : Math.min(each, look.size * 17) * 0.92;
  return rows.flatMap((row) => [
    {
      height: line * (1 + Math.max(...row.map((entrant) => detailOf(entrant).length))),
      paint: paintEach(row, heading),
    },
    {
      height: beside ? Math.min(tall, look.size * 26) : tall * classes.length,
      stretch: true,
      paint: paintEach(row, pictures),
    },
    { height: 2 * line, paint: paintEach(row, numbers) },
  ]);
}

function keyRows(entries, measurer) {
  const { look, width } = measurer;
  const lines = [[]];
  let x = 0;
  for (const entry of entries) {
    const sample = sampleWidth(entry, look) && sampleWidth(entry, look) + look.size / 3;
    const text = measurer.fit(entry.text, width - sample);
    if (x > 0 && x + sample + measurer.widthOf(text) > width) {
      lines.push([]);
      x = 0;
    }
    lines.at(-1).push({ entry, text, x, sample });
    x += sample + measurer.widthOf(text) + look.size;
  }
  const paint = (painter) =>
    lines.forEach((placed, at) => {
      const y = (at + 0.5) * look.size * LINE;
      for (const { entry, text, x: left, sample } of placed) {
        drawSample(painter, entry, left, y);
        painter.text(text, left + sample, y, { align: "left" });
      }
    });
  return entries.length ? [{ height: lines.length * look.size * LINE, paint }] : [];
}

function timelineRow({ stage: { scene }, subject }, measurer) {
  const paint = (painter, evals) => {
    new Strips(painter, subject, scene).drawFolded();
    painter.post((evals / scene.maxEvals) * painter.width, 0, painter.height, { width: 1.5 });
  };
  return { height: measurer.look.size * 1.5, paint };
}

function curveRows(race, measurer) {
  const { size } = measurer.look;
  const { rows, each, paintEach } = inRows(race.measures, CHART, measurer);
  const chart = (painter, measure, evals) => {
    const curves = new Curves(measure, race);
    const left = painter.widthOf(measure.title, true) + size / 2;
    writeLines(painter, [measure.title], 0, { bold: true });
    const remark = [curves.remark, measure.remark, measure.remark.split(",")[0], ""].find(
      (text) => painter.widthOf(text) <= each - left,
    );
    painter.text(remark, left, (size * LINE) / 2, { align: "left" });
    const box = { x: 0, y: size * LINE, width: each, height: painter.height - size * LINE };
    painter.within(box, (inner) => curves.draw(inner, evals));
  };
  return rows.map((row) => ({ height: size * 10, stretch: true, paint: paintEach(row, chart) }));
}
