// Puts the player into a Streamlit page. Its packets come through feed.js.

import { Player } from "./player.js";

/** Let the keys work before anything has been clicked, when they would otherwise do nothing. */
function listenOnPage(player) {
  document.addEventListener("keydown", (event) => {
    const idle = event.target === document.body || event.target.matches?.("section[tabindex]");
    if (idle && player.root.isConnected) player.transport.press(event);
  });
}

export default function mount({ parentElement }) {
  // One player for the life of the tab: it outlives Streamlit's remounts and changes of page.
  if (!window.moiffPlayer) {
    window.moiffPlayer = new Player();
    listenOnPage(window.moiffPlayer);
  }
  const player = window.moiffPlayer;
  if (player.root.parentNode !== parentElement) parentElement.append(player.root);
  player.restyle();
  window.dispatchEvent(new Event("moiff-player-ready"));
}
