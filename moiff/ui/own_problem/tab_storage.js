// Keeps the draft in the tab's storage, which outlasts a reload and ends with the tab.

const KEY = "moiff-own-problem";

export default function mount({ data, setStateValue }) {
  try {
    const stored = JSON.parse(sessionStorage.getItem(KEY));
    const isEarlier = stored && stored.session !== data.session && stored.text !== data.text;
    if (isEarlier && !data.handedOver) setStateValue("earlier", stored.text);
    else sessionStorage.setItem(KEY, JSON.stringify({ session: data.session, text: data.text }));
  } catch {
    // A browser may forbid storage. The page works without it.
  }
}
