// Carries packets from the server to the player, and asks for the next by saying what it holds.
//
// It is a component of its own because Streamlit sends a component's code with every update. As
// the player asks, a lost packet is simply sent again, a slow client is never flooded, and a
// closed tab stops asking, which stops its runs.

import { askAfter, stop } from "../polling.js";

const PAUSE_MS = 120;

export default function feed({ data, setStateValue, setTriggerValue }) {
  const state = (window.moiffFeed ??= { asked: 0 });
  // Four bytes before the packet count the runs of the whole page. See live.py.
  const pageRun = new DataView(data.buffer, data.byteOffset).getUint32(0, true);

  function ask() {
    state.asked += 1;
    const held = window.moiffPlayer.store.holdings();
    setStateValue("holdings", { ...held, pageRun, asked: state.asked });
  }

  function deliver() {
    const player = window.moiffPlayer;
    player.onAction = (action) => setTriggerValue("action", action);
    player.onRequest = (request) => setTriggerValue("request", request);
    const packet = player.receive(data.subarray(4));
    const pause = PAUSE_MS + (packet.status?.pause ?? 0);
    if (packet.more || !packet.whole) askAfter(state, pause, ask, () => player.root.isConnected);
    else stop(state);
  }

  window.removeEventListener("moiff-player-ready", state.deliver);
  state.deliver = deliver;
  if (window.moiffPlayer?.root.isConnected) deliver();
  else window.addEventListener("moiff-player-ready", deliver, { once: true });
}
