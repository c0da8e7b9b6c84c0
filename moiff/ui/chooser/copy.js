// A button that copies a text.

import { element } from "../draw/dom.js";

/** A page served over plain HTTP, as in a classroom, has no `navigator.clipboard`. */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const field = element("textarea", { style: "position: fixed; opacity: 0" }, text);
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    return isCopied;
  }
}

export default function mount({ parentElement, data: { label, text, help } }) {
  const known = parentElement.querySelector("button");
  const button = known ?? parentElement.appendChild(element("button", { class: "plain copy" }));
  clearTimeout(button.timer);
  Object.assign(button, { textContent: label, title: help, disabled: !text });
  button.onclick = async () => {
    button.textContent = (await copy(text)) ? "Copied" : "Not allowed";
    button.timer = setTimeout(() => (button.textContent = label), 1500);
  };
}
