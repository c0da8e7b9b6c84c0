// The Export menu. Pictures are made in the browser, of just what it shows: view, brushes, theme.

import { element, setText } from "./dom.js";
import { Gif, shadesOf } from "./gif.js";
import { asCanvas, asSvg, sizeOf } from "./picture.js";
import { GREY } from "./surface.js";

const PNG_DENSITY = 2;
const GIF = { frames: 60, frameMs: 130, lastFrameMs: 2000, widest: 1280 };

export class ExportMenu {
  constructor(player) {
    this.player = player;
    this.summary = element("summary", { title: "Save a picture or an animation" }, "Export");
    const item = (label, ending, make) =>
      element("button", { onclick: () => this.save(ending, make) }, label);
    this.items = [
      item("This moment as PNG", "png", () => this.png()),
      item("This moment as SVG", "svg", () => new Blob([asSvg(player)], { type: "image/svg+xml" })),
      item("The animation as GIF", "gif", () => this.gif()),
    ];
    const list = element("div", {}, ...this.items);
    this.root = element("details", { class: "menu" }, this.summary, list);
    document.addEventListener("pointerdown", (event) => {
      if (!event.composedPath().includes(this.root)) this.root.open = false;
    });
  }

  describe() {
    this.items.at(-1).disabled = !this.player.store.complete || Boolean(this.busy);
  }

  async save(ending, make) {
    this.root.open = false;
    const { title, objectives } = this.player.store.scene.problem;
    const blob = await make();
    if (!blob) return;
    const stem = title.toLowerCase().replace(/[^\p{L}\d]+/gu, "-");
    const href = URL.createObjectURL(blob);
    element("a", { href, download: `${stem}-m${objectives.length}.${ending}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  png() {
    return new Promise((resolve) => asCanvas(this.player, PNG_DENSITY).toBlob(resolve));
  }

  async gif() {
    const { playhead } = this.player;
    const { wanted, playing } = playhead;
    this.busy = true;
    try {
      return await this.record();
    } finally {
      this.busy = false;
      setText(this.summary, "Export");
      Object.assign(playhead, { wanted, playing });
      this.player.redraw();
    }
  }

  /** Play the race from start to end. Gives nothing if the runs or the size change meanwhile. */
  async record() {
    const { player } = this;
    const { store, look, panels } = player;
    const size = sizeOf(player);
    const density = Math.min(1, GIF.widest / size[0]);
    const canvas = asCanvas(player, density);
    const colors = [look.ink, GREY, ...store.entrants.map((entrant) => entrant.color)];
    const gif = new Gif(canvas.width, canvas.height, shadesOf(rgb(look.paper), colors.map(rgb)));
    for (const scale of Object.values(player.scales ?? {})) scale.settled = false;
    for (let index = 0; index < GIF.frames; index++) {
      if (player.panels !== panels || String(sizeOf(player)) !== String(size)) return null;
      const share = index / (GIF.frames - 1);
      player.playhead.seek(share * store.lastEvals);
      player.update(GIF.frameMs / 1000);
      const context = asCanvas(player, density, canvas).getContext("2d");
      const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
      gif.add(data, share < 1 ? GIF.frameMs : GIF.lastFrameMs);
      setText(this.summary, `GIF ${Math.round(100 * share)}%`);
      await new Promise((resolve) => setTimeout(resolve));
    }
    return new Blob([gif.bytes()], { type: "image/gif" });
  }
}

/** Any CSS colour as [red, green, blue]. */
function rgb(color) {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}
