// A lesson's page: the way to the others, the figure, a few sentences and the question.

import { element } from "../../draw/dom.js";
import { Figure } from "./figure.js";
import { words } from "./words.js";

function navigation({ course, name }, send) {
  const link = (target, place, attributes, ...content) => {
    if (!target) return element("span", { class: "end" }, ...content);
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      send("go", target.name);
    };
    const href = `?lesson=${target.name}`;
    return element("a", { href, onclick, "data-place": place, ...attributes }, ...content);
  };
  const here = course.findIndex((each) => each.name === name);
  const steps = course.map((each, i) => {
    const label = `${i + 1}. ${each.topic}`;
    const attributes = { title: label, "aria-label": label, "aria-current": i === here };
    return link(each, i, attributes, i + 1);
  });
  const next = course[here + 1];
  return element(
    "nav",
    { "aria-label": "Lessons" },
    ...steps,
    element("span", { class: "topic" }, course[here].topic),
    link(course[here - 1], "back", {}, "← Back"),
    link(next, "next", {}, next ? `Next: ${next.topic} →` : "Next →"),
  );
}

/** A guess is checked at once, and the figure turns to the case in question. */
function quiz(question, figure) {
  const verdict = element("p", { class: "verdict", role: "status" });
  const check = (guess) => {
    buttons.forEach((button, i) => {
      const mark = i === question.answer ? "right" : "wrong";
      button.className = i === guess || i === question.answer ? mark : "";
    });
    const opening = guess === question.answer ? "Yes." : "Not so.";
    verdict.replaceChildren(...words(`[${opening}](bold) ${question.explanation}`));
    figure.reset(question.show);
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

export function article(lesson, build, send) {
  const prose = element("div", { class: "prose" });
  prose.append(...lesson.text.map((paragraph) => element("p", {}, ...words(paragraph))));
  let picture = element("p", { class: "waiting", role: "status" }, lesson.status);
  if (lesson.data) {
    const figure = new Figure(lesson.title, build, lesson.data);
    picture = figure.root;
    prose.append(quiz(lesson.question, figure));
  }
  const explore = { class: "explore", onclick: () => send("explore", true) };
  prose.append(element("button", explore, `Open in Explore: ${lesson.runLabel}`));

  const style = Object.entries(lesson.hues)
    .map(([hue, color]) => `--${hue}: ${color}`)
    .join(";");
  return element(
    "article",
    { class: "lesson", style, "data-lesson": lesson.name, "data-status": lesson.status },
    navigation(lesson, send),
    element("h1", {}, lesson.title),
    picture,
    prose,
  );
}
