// The controls of a figure in which the student is the algorithm. tasks.js describes its script.

import { element, pointIn, setAttributes } from "../../draw/dom.js";
import { clamp, nearest } from "../../draw/scales.js";
import { distance, sum } from "./formulas.js";
import { REACH_PIXELS, standAt } from "./handles.js";
import { replay, rightChoice } from "./tasks.js";

/** In pixels, from a press to a choice's point, or to any part of its ray. */
function gapTo(pane, { x, y }, { at, from }) {
  const [press, end] = [[x, y], pane.toPixels(at)];
  if (!from) return distance(press, end);
  const start = pane.toPixels(from);
  const along = sum(start.map((value, m) => (press[m] - value) * (end[m] - value)));
  const share = clamp(along / distance(start, end) ** 2);
  const foot = start.map((value, m) => value + share * (end[m] - value));
  return distance(press, foot);
}

function addPseudocode(figure, lines) {
  const items = lines.map((text, line) => {
    const onclick = () => figure.reset({ line });
    return element("li", {}, element("button", { title: "Go to this step.", onclick }, text));
  });
  figure.add(element("ol", { class: "pseudocode", "aria-label": "Steps" }, ...items));
  return (now) =>
    items.forEach((item, line) => {
      setAttributes(item, { "aria-current": line === now && "step", "data-done": line < now });
    });
}

/** Gives the figure's `draw`. `drawScene(scene)` paints the pane, on which the choices stand. */
export function drill(figure, pane, { lines, script, drawScene }) {
  figure.begin({ line: 0, moves: [], miss: "" });
  figure.root.classList.add("drill");
  const now = () => replay(script, figure.state.line, figure.state.moves);
  const take = (choice) => {
    if (choice?.wrong) figure.set({ miss: choice.wrong });
    else if (choice) figure.set({ moves: [...figure.state.moves, choice.name], miss: "" });
  };
  const offers = figure.controls.appendChild(element("span", { class: "offers" }));
  const targets = pane.surface.root.appendChild(element("div"));
  const help = figure.button("Show me", "Take this step for me.", () => {
    take(rightChoice(now().task));
  });
  const undo = figure.button("Undo", "Take the last step back.", () => {
    figure.set({ moves: figure.state.moves.slice(0, -1), miss: "" });
  });
  const markLine = addPseudocode(figure, lines);

  // Targets may overlap, so a press goes to the nearest. A click without a pointer is a key's.
  pane.surface.root.addEventListener("click", (event) => {
    const press = pointIn(pane.surface.root, event);
    const placed = now().task.choices.filter(({ at }) => at);
    if (event.detail) take(nearest(placed, (each) => gapTo(pane, press, each), REACH_PIXELS));
  });
  const buttonOf = ({ name, at }) => {
    const choose = () => take(now().task.choices.find((each) => each.name === name));
    if (!at) return element("button", { onclick: choose }, name);
    const onclick = (event) => event.detail || choose();
    return element("button", { class: "target", "aria-label": name, onclick });
  };

  let [shown, buttons] = ["", []];
  const offer = (choices) => {
    const hadFocus = buttons.some((button) => button.matches(":focus-visible"));
    buttons = choices.map(buttonOf);
    offers.replaceChildren(...buttons.filter((_, i) => !choices[i].at));
    targets.replaceChildren(...buttons.filter((_, i) => choices[i].at));
    if (hadFocus) buttons[0]?.focus();
  };

  return ({ moves, miss }) => {
    const { scene, task } = now();
    drawScene(scene);
    const offered = JSON.stringify(task.choices.map(({ name }) => name));
    if (offered !== shown) offer(task.choices);
    shown = offered;
    task.choices.forEach(({ at }, i) => at && standAt(pane, buttons[i], at));
    markLine(task.line);
    [help.disabled, undo.disabled] = [!task.choices.length, !moves.length];
    const news = miss ? `[Not so.](pink) ${miss}` : scene.news;
    figure.say([news, task.ask].filter(Boolean).join("\n"));
  };
}
