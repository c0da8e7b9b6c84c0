// The solutions within the limits, a row each, under fields in which the limits can be typed.

import { element } from "../draw/dom.js";
import { short } from "../draw/numbers.js";
import { clamp, extent } from "../draw/scales.js";
import { parseLimit } from "./choice.js";

const ROW_HEIGHT = 26;
// Only the rows near the view are built, as a set may have thousands.
const ROWS_BUILT = 40;
const ENDS = ["at least", "at most"];
const STEPS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

/** One number of decimals for a column, enough to tell its values apart. */
function formatOf(column) {
  // Whole numbers, and values from a list, show just as they were scored.
  const isShort = (value) => Number.isSafeInteger(value) || String(value).length <= 8;
  if (column.every(isShort)) return String;
  const [low, high] = extent(column);
  const decimals = 3 - Math.floor(Math.log10(high - low || Math.abs(high)));
  const isPlain = decimals <= 7 && Math.max(-low, high) < 1e9;
  return (value) => (isPlain ? value.toFixed(Math.max(0, decimals)) : short(value, 5));
}

export class Table {
  // Column -1 is the solution's number.
  order = { column: -1, sign: 1 };

  /** `page` hears of `settle()`, `pick(row)` and `hover(row)`. */
  constructor(choice, { names }, page) {
    Object.assign(this, { choice, page });
    this.formats = names.map((_, at) => formatOf(choice.values.map((row) => row[at])));
    this.headings = ["Solution", ...names].map((name, at) => {
      const button = element("button", { title: name, onclick: () => this.sortBy(at - 1) }, name);
      return element("th", { scope: "col" }, button);
    });
    this.fields = ENDS.map((_, end) => choice.ranges.map((_, m) => this.field(names[m], m, end)));
    const limitRows = [1, 0].map((end) => {
      const cells = names.map((_, m) => element("td", {}, this.fields[end][m] ?? ""));
      return element("tr", {}, element("th", { scope: "row" }, ENDS[end]), ...cells);
    });
    this.head = element("thead", {}, element("tr", {}, ...this.headings), ...limitRows);
    this.body = element("tbody", { onpointerleave: () => page.hover(undefined) });
    const style = `--columns: ${names.length + 1}; --row: ${ROW_HEIGHT}px`;
    const table = element("table", { role: "grid", style }, this.head, this.body);
    const events = { onscroll: () => this.build(), onkeydown: (event) => this.step(event) };
    const label = { "aria-label": "Solutions. The arrow keys move the selection." };
    this.root = element("div", { class: "rows", tabindex: 0, ...label, ...events }, table);
  }

  field(name, axis, end) {
    const field = element("input", {
      "aria-label": `${name} ${ENDS[end]}`,
      placeholder: this.formats[axis](this.choice.ranges[axis][end]),
      autocomplete: "off",
    });
    field.addEventListener("input", () => field.setCustomValidity(""));
    field.addEventListener("change", () => {
      const typed = parseLimit(field.value);
      if (Number.isNaN(typed)) {
        field.setCustomValidity("Type a number, such as 0.25, or nothing for no limit.");
        field.reportValidity();
        return;
      }
      const limit = typed ?? (end ? Infinity : -Infinity);
      this.choice.setLimits(axis, ...this.choice.limitsOn(axis).with(end, limit));
      this.page.settle();
    });
    return field;
  }

  sortBy(column) {
    this.order = { column, sign: column === this.order.column ? -this.order.sign : 1 };
    this.draw();
    this.root.scrollTop = 0;
  }

  step(event) {
    if (!(event.key in STEPS) || event.target.matches("input") || !this.rows.length) return;
    event.preventDefault();
    const place = this.rows.indexOf(this.choice.selected) + STEPS[event.key];
    this.page.pick(this.rows[clamp(place, 0, this.rows.length - 1)]);
  }

  draw() {
    const { choice, order } = this;
    const key = (row) => (order.column < 0 ? row : choice.values[row][order.column]);
    this.rows = choice.rows.toSorted((a, b) => order.sign * (key(a) - key(b)));
    const direction = order.sign > 0 ? "ascending" : "descending";
    this.headings.forEach((th, at) => (th.ariaSort = at - 1 === order.column ? direction : null));
    this.fields.forEach((fields, end) => {
      fields.forEach((field, axis) => {
        const limit = choice.limitsOn(axis)[end];
        field.value = Number.isFinite(limit) ? limit : "";
        field.setCustomValidity("");
      });
    });
    this.first = undefined;
    this.build();
  }

  build() {
    const { rows } = this;
    const inView = Math.floor(this.root.scrollTop / ROW_HEIGHT / 10) * 10;
    const first = clamp(inView - 10, 0, Math.max(0, rows.length - ROWS_BUILT));
    if (first === this.first) return;
    this.first = first;
    const built = rows.slice(first, first + ROWS_BUILT).map((row) => this.row(row));
    const space = (count) => element("tr", { style: `height: ${count * ROW_HEIGHT}px` });
    this.body.replaceChildren(space(first), ...built, space(rows.length - first - built.length));
    this.mark();
  }

  row(row) {
    const { choice, page } = this;
    const label = row === choice.knee.row ? `${row + 1} (knee)` : `${row + 1}`;
    const cells = choice.values[row].map((value, at) => element("td", {}, this.formats[at](value)));
    const events = { onclick: () => page.pick(row), onpointerenter: () => page.hover(row) };
    return element("tr", { "data-row": row, ...events }, element("th", {}, label), ...cells);
  }

  mark() {
    for (const line of this.body.querySelectorAll("[data-row]")) {
      const row = Number(line.dataset.row);
      line.ariaSelected = row === this.choice.selected;
      line.classList.toggle("hovered", row === this.page.hovered);
    }
  }

  /** Scroll the selected row into view, and not the page. */
  reveal() {
    const { root } = this;
    const top = this.rows.indexOf(this.choice.selected) * ROW_HEIGHT;
    const room = root.clientHeight - this.head.offsetHeight - ROW_HEIGHT;
    if (top < root.scrollTop || top > root.scrollTop + room)
      root.scrollTop = Math.round((top - room / 2) / ROW_HEIGHT) * ROW_HEIGHT;
  }
}
