// Buttons that ask the page around the player for something. In a file of its own there is none.
//
// A request is { kind, entrant, iteration, frame, view }, and `kind` is "inspect", "fork", "present"
// or "leave".

import { element, setText } from "./dom.js";
import { iterationAt } from "./modes.js";

export class Requests {
  constructor(player) {
    this.player = player;
    const button = (label, title, onclick) => element("button", { title, onclick }, label);
    this.inspect = button("Inspect", "Open this iteration, and see every decision in it", () =>
      this.askHere("inspect", player.subject),
    );
    this.fork = button("What if…", "Go on from this iteration with other parameters too", () =>
      this.askHere("fork", player.store.entrants[0]),
    );
    this.present = button("Present", "Large type and no sidebar, or back again", () =>
      this.togglePresenting(),
    );
    this.fullScreen = button("Full screen", "Fill the screen, or stop filling it", () =>
      setFullScreen(!document.fullscreenElement),
    );
    for (const each of [this.inspect, this.fork]) each.classList.add("request");
  }

  askHere(kind, entrant) {
    this.player.seek(this.player.playhead.evals);
    this.ask(kind, entrant);
  }

  ask(kind, entrant) {
    const { playhead, View } = this.player;
    this.player.onRequest({
      kind,
      entrant: entrant.key,
      iteration: iterationAt(entrant, playhead.evals),
      frame: playhead.playing ? null : playhead.frame,
      view: View.title,
    });
  }

  togglePresenting() {
    const { scene, entrants } = this.player.store;
    setFullScreen(!scene.cue.present);
    this.ask(scene.cue.present ? "leave" : "present", entrants[0]);
  }

  describe() {
    const { store, subject, onRequest } = this.player;
    const { present } = store.scene.cue;
    this.inspect.hidden = !onRequest || !subject.canInspect;
    this.fork.hidden = !onRequest || !store.entrants[0].canFork || present;
    this.present.hidden = !onRequest;
    this.fullScreen.hidden = !document.fullscreenEnabled || Boolean(onRequest && !present);
    setText(this.present, present ? "Leave" : "Present");
  }
}

function setFullScreen(wanted) {
  if (!document.fullscreenEnabled || wanted === Boolean(document.fullscreenElement)) return;
  const change = wanted ? document.documentElement.requestFullscreen() : document.exitFullscreen();
  // A browser may refuse, and the view is of use in a window too.
  change.catch(() => {});
}
