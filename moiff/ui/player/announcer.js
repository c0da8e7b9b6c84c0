// What the player tells the page around it: `data-` attributes on its root, and a "moiff-pause"
// event, with { entrant, iteration, evals }, when it comes to rest.

import { setAttributes } from "../draw/dom.js";

export class Announcer {
  constructor(player) {
    this.player = player;
  }

  announce() {
    const { playhead, store, root, view, subject, panels, iteration } = this.player;
    const { evals, playing } = playhead;
    setAttributes(root, {
      "data-frame": playhead.frame,
      "data-frames": store.frames.length,
      "data-playing": playing,
      "data-run": store.entrants[0].key,
      "data-view": view,
      "data-occupied": panels.find((panel) => !panel.root.hidden).root.dataset.held ?? "",
    });
    const rest = playing ? null : `${subject.key} ${evals}`;
    if (rest && rest !== this.lastRest) {
      const detail = { entrant: store.entrants.indexOf(subject), iteration, evals };
      root.dispatchEvent(new CustomEvent("moiff-pause", { detail, bubbles: true, composed: true }));
    }
    this.lastRest = rest;
  }
}
