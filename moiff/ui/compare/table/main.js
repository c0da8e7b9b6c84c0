// A table of scores. Every text is set as text, never as HTML.

import { element } from "../../draw/dom.js";

const SIGN_CLASSES = { "+": "better", "−": "worse", "=": "same" };
const LABEL_COLUMNS = 2;

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(element(tag, { class: className }, text));
}

function addCell(row, cell, index, openMenu) {
  const place = add(row, index < LABEL_COLUMNS ? "th" : "td");
  const holder = cell.key ? add(place, "button") : place;
  add(holder, cell.best ? "strong" : "span", cell.text);
  if (cell.sign) add(holder, "span", ` ${cell.sign}`, `sign ${SIGN_CLASSES[cell.sign]}`);
  if (!cell.key) return;
  holder.title = "Watch one of these runs in Explore";
  holder.onclick = () => openMenu(holder, cell.key);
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
