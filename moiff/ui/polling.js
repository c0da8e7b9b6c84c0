// How a component in a fragment asks the server for more, until an answer calls `stop`.

const LOOK_MS = 30;
const RETRY_MS = 2000;

// Streamlit may drop what a run has drawn if another is asked for meanwhile.
function scriptIsRunning() {
  const state = document.querySelector("[data-test-script-state]")?.dataset.testScriptState;
  return state === "running" || state === "rerunRequested";
}

/** Call `ask` after `delay`, and again if no answer comes, for as long as `isWanted()`. */
export function askAfter(state, delay, ask, isWanted) {
  stop(state);
  state.timer = setTimeout(() => {
    if (!isWanted()) return;
    const quiet = !scriptIsRunning();
    if (quiet) ask();
    askAfter(state, quiet ? RETRY_MS : LOOK_MS, ask, isWanted);
  }, delay);
}

export function stop(state) {
  clearTimeout(state.timer);
}
