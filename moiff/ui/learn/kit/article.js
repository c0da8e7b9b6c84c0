// A lesson's page: the figure, a few sentences and the question.

import { element } from "../../draw/dom.js";
import { contents, markAnswered, navigation, onward } from "./course.js";
import { Figure } from "./figure.js";
import { words } from "./words.js";

/** A guess is checked at once, and `answered` turns the figure to the case in question. */
function quiz(question, answered) {
  const verdict = element("p", { class: "verdict", role: "status" });
  const check = (guess) => {
    buttons.forEach((button, i) => {
      const mark = i === question.answer ? "right" : "wrong";
      button.className = i === guess || i === question.answer ? mark : "";
    });
    const opening = guess === question.answer ? "Yes." : "Not so.";
    verdict.replaceChildren(...words(`[${opening}](bold) ${question.explanation}`));
    answered();
  };
  const buttons = question.options.map((option, i) =>
    element("button", { onclick: () => check(i) }, option),
  );
  return element(
    "section",
    { class: "quiz" },
    element("p", {}, ...words(`[Predict.](bold) ${question.prompt}`)),
    element("div", { class: "options" }, ...buttons),
    verdict,
  );
}

/** `builds` has a function for each of the lesson's one or two figures. */
function body(root, lesson, builds, send) {
  const figures = [];
  const text = element("div", { class: "text" });
  let picture = element("p", { class: "waiting", role: "status" }, lesson.status);
  const tabs = lesson.tabs.map((name, part) =>
    element("button", { onclick: () => turnTo(part) }, `${part + 1}. ${name}`),
  );
  const goOn = () => {
    turnTo(1);
    tabs[1].focus();
  };
  const sequel = element("button", { class: "sequel", onclick: goOn }, `Then: ${lesson.tabs[1]} →`);
  const turnTo = (part) => {
    sequel.hidden = part >= tabs.length - 1;
    const known = new Set();
    const paragraphOf = (sentences) => element("p", {}, ...words(sentences, known));
    text.replaceChildren(...lesson.texts[part].map(paragraphOf));
    tabs.forEach((tab, at) => tab.setAttribute("aria-pressed", at === part));
    if (!lesson.data) return;
    figures[part] ??= new Figure(builds[part], lesson);
    if (picture !== figures[part].root) picture.replaceWith((picture = figures[part].root));
    figures[part].redraw();
  };
  const answered = () => {
    const { part = 0, ...state } = lesson.question.show;
    turnTo(part);
    figures[part].reset(state);
    markAnswered(root, lesson.name);
  };
  const explore = { class: "explore", onclick: () => send("explore", true) };
  const prose = element(
    "div",
    { class: "prose" },
    text,
    sequel,
    lesson.question ? quiz(lesson.question, answered) : "",
    element("button", explore, `Open in Explore: ${lesson.runLabel}`),
    onward(lesson, send, { class: "onward", "data-place": "end" }),
  );
  const parts = element("div", { class: "choice", role: "group", "aria-label": "Parts" }, ...tabs);
  const header = element("header", {}, element("h1", {}, lesson.title), tabs.length ? parts : "");
  root.append(header, picture, prose);
  turnTo(0);
}

export function article(lesson, builds, send) {
  const hues = Object.entries(lesson.hues).map(([hue, color]) => `--${hue}: ${color}`);
  const state = { "data-lesson": lesson.name, "data-status": lesson.status };
  const root = element("article", { class: "lesson", style: hues.join(";"), ...state });
  root.append(navigation(lesson, send));
  if (lesson.texts) body(root, lesson, builds, send);
  else root.append(...contents(lesson, send));
  return root;
}
