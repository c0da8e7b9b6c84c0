// What the player has received: the scene, and for each entrant its frames, notes and scores.

const SERIES = ["frames", "notes", "scores"];

/** The index of the last item at or before `evals`, or -1. */
export function indexAt(items, evals) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].evals <= evals) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** One run in the race. Its label and look come from the scene. */
class Entrant {
  frames = [];
  notes = [];
  scores = [];
  // Whether all the frames of a finished run are here.
  complete = false;

  /** Whether it has taken a step. The very first one may have to wait for the compiler. */
  get underWay() {
    return this.frames.length > 1 || this.complete;
  }

  /** The frame to show. Before its first frame's evaluations, a run shows that frame. */
  frameAt(evals) {
    return this.frames[Math.max(0, indexAt(this.frames, evals))];
  }

  /** The score that goes with a moment. Scoring can lag, and an old score must not pass for it. */
  scoreAt(evals, maxEvals) {
    const score = this.scores[Math.max(0, indexAt(this.scores, evals))];
    const final = this.complete && score?.evals === this.frames.at(-1)?.evals;
    return score && (final || evals - score.evals < maxEvals / 20) ? score : undefined;
  }

  /** Whether it has a frame for this moment. */
  reaches(evals) {
    return this.frames.length > 0 && (this.underWay || evals <= this.frames[0].evals);
  }

  /** Add what is new. A repeated part is skipped, and one after a gap is asked for again. */
  extend(update) {
    for (const name of SERIES) {
      const { start, items } = update[name];
      const held = this[name];
      if (start <= held.length)
        for (const item of items.slice(held.length - start)) held.push(item);
    }
    this.complete = update.finished && this.frames.length >= update.frames.total;
  }
}

export class Store {
  scene = null;
  entrants = [];
  // The first entrant as it was before the last change, if the same ruler measured it.
  previous = null;
  // Goes up with every packet, so that drawings know when they are out of date.
  revision = 0;

  /** Take a packet in, and return whether it left nothing missing. */
  receive(packet) {
    if (packet.sceneId === null) return true;
    if (packet.scene && packet.sceneId !== this.sceneId) this.setScene(packet);
    if (packet.sceneId !== this.sceneId) return false;
    packet.entrants.forEach((update, index) => this.entrants[index].extend(update));
    this.revision += 1;
    return packet.entrants.every((update, index) =>
      SERIES.every((name) => this.entrants[index][name].length >= update[name].total),
    );
  }

  setScene({ scene, sceneId }) {
    const first = this.entrants[0];
    const sameRuler = scene.ruler.id === this.scene?.ruler.id;
    if (!sameRuler) this.previous = null;
    else if (first.key !== scene.entrants[0].key && first.scores.length > 1) this.previous = first;

    const held = new Map(this.entrants.map((entrant) => [entrant.key, entrant]));
    this.entrants = scene.entrants.map((look) => {
      const entrant = held.get(look.key) ?? new Entrant();
      held.delete(look.key);
      if (!sameRuler) entrant.scores = [];
      return Object.assign(entrant, look);
    });
    if (this.previous) this.previous.frames = [];
    this.scene = scene;
    this.sceneId = sceneId;
  }

  /** How much is here already, so that the sender can leave it out. */
  holdings() {
    const counts = (entrant) =>
      Object.fromEntries(SERIES.map((name) => [name, entrant[name].length]));
    return {
      scene: this.sceneId,
      ruler: this.scene?.ruler.id,
      entrants: Object.fromEntries(this.entrants.map((entrant) => [entrant.key, counts(entrant)])),
    };
  }

  /** The first entrant's frames: these are what the transport steps through. */
  get frames() {
    return this.entrants[0]?.frames ?? [];
  }

  get complete() {
    return this.entrants.length > 0 && this.entrants.every((entrant) => entrant.complete);
  }

  get firstEvals() {
    return this.frames[0]?.evals ?? 0;
  }

  /** How far the race can be played. An entrant that is not under way holds nobody up. */
  get lastEvals() {
    const reach = ({ complete, frames }) => (complete ? this.scene.maxEvals : frames.at(-1).evals);
    const started = this.entrants.filter((entrant) => entrant.underWay);
    return started.length ? Math.min(...started.map(reach)) : 0;
  }
}
