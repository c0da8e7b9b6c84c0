// A table of scores. Every text is set as text, never as HTML.

const SIGN_CLASSES = { "+": "better", "−": "worse", "=": "same" };
const LABEL_COLUMNS = 2;

function add(parent, tag, text = "", className = "") {
  const child = Object.assign(document.createElement(tag), { textContent: text, className });
  return parent.appendChild(child);
}

function addCell(row, cell, index, openMenu) {
  const place = add(row, index < LABEL_COLUMNS ? "th" : "td");
  if (!cell.key) {
    place.textContent = cell.text;
    return;
  }
  const button = add(place, "button");
  button.title = "Watch one of these runs in Explore";
  add(button, cell.best ? "strong" : "span", cell.text);
  if (cell.sign) add(button, "span", ` ${cell.sign}`, `sign ${SIGN_CLASSES[cell.sign]}`);
  button.onclick = () => openMenu(button, cell.key);
}

function buildTable({ header, rows, totals }, openMenu) {
  const table = document.createElement("table");
  const heading = add(add(table, "thead"), "tr");
  header.forEach((name) => add(heading, "th", name));
  for (const [tag, lines] of Object.entries({ tbody: rows, tfoot: totals })) {
    const section = add(table, tag);
    for (const cells of lines) {
      const row = add(section, "tr");
      cells.forEach((cell, index) => addCell(row, cell, index, openMenu));
    }
  }
  return table;
}

function showMenu(menu, button, pick) {
  menu.replaceChildren();
  for (const run of ["best", "median", "worst"]) {
    add(menu, "button", `Watch the ${run} run`).onclick = () => {
      menu.hidePopover();
      pick(run);
    };
  }
  menu.showPopover();
  const cell = button.getBoundingClientRect();
  menu.style.left = `${Math.min(cell.left, window.innerWidth - menu.offsetWidth)}px`;
  menu.style.top = `${Math.min(cell.bottom, window.innerHeight - menu.offsetHeight)}px`;
  menu.firstChild.focus();
}

export default function ({ parentElement, data, setTriggerValue }) {
  const frame = parentElement.querySelector(".frame") ?? add(parentElement, "div", "", "frame");
  // The menu stands outside the table, so it stays open while new results arrive.
  const menu = parentElement.querySelector(".menu") ?? add(parentElement, "div", "", "menu");
  menu.popover = "auto";
  const contents = JSON.stringify(data);
  if (frame.contents === contents) return;
  frame.contents = contents;
  const openMenu = (button, key) =>
    showMenu(menu, button, (run) => setTriggerValue("picked", { key, run }));
  frame.replaceChildren(buildTable(data, openMenu));
}
