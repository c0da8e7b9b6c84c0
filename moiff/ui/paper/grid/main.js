// A table whose cells hold our number above the published one. A click reports the cell's key.

const VERDICTS = {
  agrees: { mark: "✓", meaning: "Ours agrees with the published number." },
  differs: { mark: "✗", meaning: "Ours differs from the published number." },
  "other ruler": { mark: "other ruler", meaning: "The paper appears to use the other ruler here." },
  misprint: { mark: "misprint", meaning: "The published cell repeats that of WFG2." },
};

function append(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addPair(row, pair, seeds, pick) {
  const verdict = VERDICTS[pair.verdict];
  const title = `${verdict?.meaning ?? ""} Click to run it again.`.trim();
  const button = append(append(row, "td"), "button", { title, onclick: () => pick(pair.key) });
  button.dataset.cell = pair.key.join(" ");
  button.dataset.verdict = pair.verdict;

  const ours = append(button, "div", { className: pair.n_runs ? "ours" : "faint" });
  append(ours, pair.best ? "strong" : "span", { textContent: `${pair.text} ${pair.sign}` });
  if (pair.n_runs > 0 && pair.n_runs < seeds) {
    append(ours, "small", { textContent: `n=${pair.n_runs}`, className: "faint" });
  }
  const theirs = append(button, "div");
  append(theirs, "span", { textContent: pair.published || "not in the paper", className: "faint" });
  if (verdict) append(theirs, "small", { textContent: verdict.mark, className: "verdict" });
}

export default function ({ parentElement, data, setTriggerValue }) {
  const scroller = parentElement.querySelector("section") ?? append(parentElement, "section");
  // Left alone, the table keeps its focus while the dialog opens and closes.
  const drawn = JSON.stringify(data);
  if (scroller.drawn === drawn) return;
  scroller.drawn = drawn;

  const pick = (key) => setTriggerValue("picked", key);
  const table = document.createElement("table");
  const heading = table.createTHead().insertRow();
  for (const textContent of data.header) append(heading, "th", { textContent });
  const body = table.createTBody();
  for (const { labels, pairs } of data.rows) {
    const row = body.insertRow();
    for (const textContent of labels) append(row, "th", { textContent });
    for (const pair of pairs) addPair(row, pair, data.seeds, pick);
  }
  scroller.replaceChildren(table);
}
