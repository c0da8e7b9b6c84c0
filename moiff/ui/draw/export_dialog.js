// The export dialog: what the picture is for, a preview, its caption, and a button a format.

import { download, element } from "./dom.js";
import { channels } from "./look.js";
import { STYLE } from "./export_dialog_style.js";
import { FONT, USES, WHITE } from "./uses.js";

const POINTS_AN_INCH = 72;
let lastUse = USES[0];

function option(type, name, label, checked) {
  const input = Object.assign(element("input", { type, name }), { checked });
  return { input, node: element("label", {}, input, label) };
}

function button(label, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, label);
}

function isDark(color) {
  return Math.max(...channels(color)) < 128;
}

function describe({ width, height, size, density }) {
  if (height) return `${width * density} × ${height * density} pixels`;
  return `${((width / POINTS_AN_INCH) * 25.4).toFixed(0)} mm wide, with ${size}-point type`;
}

/** The inputs, and a function that reads them as { use, look, parts }. */
function buildChoices(theme, parts) {
  const uses = USES.map((use) => option("radio", "use", use.label, use === lastUse));
  const dark = option("checkbox", "dark", "Dark background", false);
  const boxes = parts.map(({ key, label, checked }) => option("checkbox", key, label, checked));
  const nodesOf = (options) => options.map(({ node }) => node);
  const rows = [isDark(theme.paper) ? [...uses, dark] : uses, boxes].map((options) =>
    element("div", { class: "row" }, ...nodesOf(options)),
  );
  function read() {
    const use = USES[uses.findIndex(({ input }) => input.checked)];
    const { ink, paper } = dark.input.checked ? theme : WHITE;
    const chosen = boxes.filter(({ input }) => input.checked).map(({ input }) => input.name);
    const look = { ink, paper, font: FONT, size: use.size, weight: use.weight };
    return { use, look, parts: new Set(chosen) };
  }
  return { rows, read };
}

async function copy(node, status) {
  try {
    await navigator.clipboard.writeText(node.textContent);
    status.value = "The caption is copied.";
  } catch {
    // The clipboard is closed to a page that is not served by HTTPS.
    getSelection().selectAllChildren(node);
    status.value = "The caption is selected: copy it with the keyboard.";
  }
}

/**
 * `preview(choices)` gives an image as a Blob or a canvas, and `caption(choices)` its text. A
 * format is { label, ending, make(choices, report), refusal }: `make` gives the file as a Blob and
 * may `report` its progress, and a `refusal` says why this browser cannot make it.
 */
export function openExportDialog(parent, { name, caption, theme, parts = [], preview, formats }) {
  const { rows, read } = buildChoices(theme, parts);
  const image = element("img", { alt: "Preview" });
  const text = element("p", { "data-caption": "" });
  const status = element("output");
  const report = (message) => (status.value = message);
  const refusals = new Set(formats.flatMap(({ refusal }) => refusal ?? []));
  let latest = null;

  async function refresh() {
    const choices = (latest = read());
    lastUse = choices.use;
    text.textContent = caption(choices);
    report([`${describe(choices.use)}.`, ...refusals].join(" "));
    const made = await preview(choices);
    const blob = made.toBlob ? await new Promise((resolve) => made.toBlob(resolve)) : made;
    if (choices !== latest) return;
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(blob);
    image.style.maxWidth = `min(100%, ${choices.use.width}pt)`;
    image.dataset.use = choices.use.key;
  }

  async function save({ ending, make }, trigger) {
    trigger.disabled = true;
    try {
      const choices = read();
      download(await make(choices, report), `${name}-${choices.use.key}.${ending}`);
      report("Saved.");
    } finally {
      trigger.disabled = false;
    }
  }

  const reporting = (action) => action.catch((error) => report(`That failed: ${error.message}`));
  const savers = formats.map((format) => {
    const saver = button(format.label, () => reporting(save(format, saver)), { class: "save" });
    return Object.assign(saver, { disabled: Boolean(format.refusal) });
  });
  const close = button("Close", () => dialog.close());
  const copier = button("Copy caption", () => copy(text, status));
  const form = element(
    "form",
    { onchange: () => reporting(refresh()), onsubmit: (event) => event.preventDefault() },
    element("div", { class: "row" }, element("h2", {}, "Export"), close),
    ...rows,
    element("div", { class: "preview" }, image),
    element("div", { class: "row caption" }, text, copier),
    element("div", { class: "row" }, status, ...savers),
  );
  const style = `--ink: ${theme.ink}; --paper: ${theme.paper}; font-family: ${theme.font ?? FONT}`;
  const dialog = element("dialog", { "aria-label": "Export", "data-export": "", style }, form);
  const host = element("div");
  host.attachShadow({ mode: "open" }).append(element("style", {}, STYLE), dialog);
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
  // Its keys are not for what lies behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => {
    URL.revokeObjectURL(image.src);
    host.remove();
  });
  parent.append(host);
  dialog.showModal();
  reporting(refresh());
  return dialog;
}
