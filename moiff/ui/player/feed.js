// Carries packets from the server to the player, and asks for the next by saying what it holds.
//
// It is a component of its own because Streamlit sends a component's code with every update. As
// the player asks, a lost packet is simply sent again, a slow client is never flooded, and a
// closed tab stops asking, which stops its runs.

const PAUSE_MS = 120;
const RETRY_MS = 2000;

// A request made now could replace the run under way, such as a switch to another page.
function scriptIsRunning() {
  const state = document.querySelector("[data-test-script-state]")?.dataset.testScriptState;
  return state === "running" || state === "rerunRequested";
}

export default function feed({ data, setStateValue, setTriggerValue }) {
  const state = (window.moiffFeed ??= { asked: 0 });
  // Four bytes before the packet count the runs of the whole page. See live.py.
  const pageRun = new DataView(data.buffer, data.byteOffset).getUint32(0, true);

  function askAfter(delay) {
    clearTimeout(state.timer);
    state.timer = setTimeout(() => {
      const player = window.moiffPlayer;
      if (!player.root.isConnected) return;
      if (scriptIsRunning()) return askAfter(PAUSE_MS / 4);
      state.asked += 1;
      setStateValue("holdings", { ...player.store.holdings(), pageRun, asked: state.asked });
      askAfter(RETRY_MS);
    }, delay);
  }

  function deliver() {
    const player = window.moiffPlayer;
    player.onAction = (action) => setTriggerValue("action", action);
    player.onRequest = (request) => setTriggerValue("request", request);
    const packet = player.receive(data.subarray(4));
    if (packet.more || !packet.whole) askAfter(PAUSE_MS + (packet.status?.pause ?? 0));
    else clearTimeout(state.timer);
  }

  window.removeEventListener("moiff-player-ready", state.deliver);
  state.deliver = deliver;
  if (window.moiffPlayer?.root.isConnected) deliver();
  else window.addEventListener("moiff-player-ready", deliver, { once: true });
}
