// Buttons that ask the page around the player for something. In a file of its own there is none.
//
// A request is { kind, entrant, iteration, frame, view, options }. Its `kind` is "inspect", "fork",
// "present", "leave", "view", "focus" (with a `direction`) or "gallery" (with a `step`).

import { element, setText } from "../draw/dom.js";
import { iterationAt } from "./modes.js";

const PRESENT_HELP = "Large type and no sidebar, or back again. Page Down plays the next example.";
const viewingOf = (view, options) => JSON.stringify([view, options.toSorted()]);

export class Requests {
  // The views that were sent to the page, and have not yet come back in a cue.
  sent = [];

  constructor(player) {
    this.player = player;
    const button = (label, title, onclick) => element("button", { title, onclick }, label);
    this.inspect = button("Inspect", "Open this iteration, and see every decision in it", () =>
      this.askHere("inspect", player.subject),
    );
    this.fork = button("What if…", "Go on from this iteration with other parameters too", () =>
      this.askHere("fork", player.store.entrants[0]),
    );
    this.present = button("Present", PRESENT_HELP, () => this.togglePresenting());
    this.fullScreen = button("Full screen", "Fill the screen, or stop filling it", () =>
      setFullScreen(!document.fullscreenElement),
    );
    for (const each of [this.inspect, this.fork]) each.classList.add("request");
  }

  askHere(kind, entrant) {
    this.player.seek(this.player.playhead.evals);
    this.ask(kind, {}, entrant);
  }

  ask(kind, details = {}, entrant = this.player.store.entrants[0]) {
    const { playhead, view, stage, onRequest } = this.player;
    if (!onRequest) return;
    const options = { ...stage.options.texts };
    this.sent = [...this.sent, viewingOf(view, Object.entries(options))];
    const frame = playhead.playing ? null : playhead.frame;
    const iteration = iterationAt(entrant, playhead.evals);
    onRequest({ kind, entrant: entrant.key, iteration, frame, view, options, ...details });
  }

  /** Have the link follow the view and its options. */
  tellView() {
    this.ask("view");
  }

  /** Whether a cue only repeats a view that was sent. The viewer may have moved on since. */
  isEcho({ view, options }, withNewRuns) {
    if (withNewRuns) this.sent = this.sent.slice(-1);
    const at = this.sent.indexOf(viewingOf(view, options));
    this.sent = at < 0 ? [] : this.sent.slice(at);
    return at >= 0;
  }

  /** A presenter's clicker sends these. */
  get galleryKeys() {
    const go = (step) => () => this.ask("gallery", { step });
    const presenting = this.player.onRequest && this.player.store.scene.cue.present;
    return presenting ? { pagedown: go(1), pageup: go(-1) } : {};
  }

  togglePresenting() {
    const { present } = this.player.store.scene.cue;
    setFullScreen(!present);
    this.ask(present ? "leave" : "present");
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
