// Opens the export dialog on what the player shows: its panels, view, options and brushes.

import { openExportDialog } from "../../draw/export_dialog.js";
import { asGif, asMp4, videoSettings } from "../../draw/film.js";
import { percent } from "../../draw/numbers.js";
import { asCanvas, asPng, asSvg } from "../../draw/picture.js";
import { hasModes } from "../modes.js";
import { RaceFigure } from "./figure.js";

const GIF = { frames: 60, seconds: 8, width: 1200 };
const VIDEO = { frames: 240, seconds: 12, width: 1920, height: 1080 };
const NO_VIDEO =
  "This browser cannot encode a video here. Chrome, Edge and Safari can, on localhost, over " +
  "HTTPS or in the saved player.";

/** All that a figure needs. It keeps this scene, whatever arrives while the dialog is open. */
function raceOf({ stage, store, shown, subject, view, charts, forked, forkEvals }) {
  const { scene } = store;
  stage.occupancy.extendCurves(charts.names.includes("occupied") ? shown : []);
  const { cells, occupancy, scales } = stage;
  const kept = Object.assign(Object.create(stage), { store: { scene }, cells, occupancy, scales });
  const named = shown.map(({ label, detail }) => (detail ? `${label} (${detail})` : label));
  return {
    stage: kept,
    entrants: shown,
    subject,
    population: view === "weights" ? "objectives" : view,
    measures: charts.shown,
    ...(shown.includes(forked) && { forked, forkEvals }),
    caption: `${new Intl.ListFormat("en-GB").format(named)} on ${scene.settings}`,
  };
}

function partsOf({ view, shown, subject, timeline }) {
  const weights = view === "weights";
  const parts = [
    { key: "populations", label: "Populations", checked: !weights || shown.length === 1 },
    { key: "weights", label: "Weights", checked: weights },
    { key: "curves", label: "Curves", checked: true },
    { key: "timeline", label: "Timeline", checked: timeline.open },
    { key: "caption", label: "Caption", checked: true },
  ];
  return parts.filter(({ key }) => key !== "timeline" || hasModes(subject));
}

export async function openExport(player) {
  const { store, playhead, look } = player;
  const [race, { evals }, { firstEvals, lastEvals }] = [raceOf(player), playhead, store];
  const still = (choices) => new RaceFigure(race, choices).at(evals);

  const filmOf = (choices, report, { frames, seconds, width, height = Infinity }) => {
    const figure = new RaceFigure(race, choices);
    const density = Math.min(width / figure.width, height / figure.height);
    const canvas = document.createElement("canvas");
    const canvasAt = (share) => {
      report(`Drawing the frames: ${percent(share)}`);
      const moment = Math.max(firstEvals, share * lastEvals);
      return asCanvas(figure.at(moment, share ? seconds / frames : Infinity), density, canvas);
    };
    return { frames, seconds, canvasAt };
  };
  const unfinished = store.complete ? undefined : "An animation needs the runs to have ended.";
  const film = (label, ending, encode, size, refusal) => {
    const make = (choices, report) => encode(filmOf(choices, report, size));
    return { label, ending, make, refusal: unfinished ?? refusal };
  };
  const formats = [
    { label: "PNG", ending: "png", make: (choices) => asPng(still(choices), choices.use.density) },
    { label: "SVG", ending: "svg", make: (choices) => asSvg(still(choices)) },
    film("GIF", "gif", asGif, GIF),
    film("Video", "mp4", asMp4, VIDEO, (await videoSettings(VIDEO)) ? undefined : NO_VIDEO),
  ];
  const { title, objectives } = race.stage.scene.problem;
  openExportDialog(player.root, {
    name: `${title.toLowerCase().replace(/[^\p{L}\d]+/gu, "-")}-m${objectives.length}`,
    caption: () => race.caption,
    theme: look,
    parts: partsOf(player),
    preview: (choices) => asCanvas(still(choices), choices.use.height ? 2 : 4),
    formats,
  });
}
