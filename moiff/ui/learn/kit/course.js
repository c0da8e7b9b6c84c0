// The way through the course: the bar above every lesson, the contents, and the reader's progress.

import { element } from "../../draw/dom.js";
import { TERMS } from "../../glossary/terms.js";

const STORED = "moiff-lessons-answered";
const answered = new Set();

/** A browser may refuse to store anything. Progress then lasts as long as the page. */
function keepProgress(change = () => {}) {
  try {
    for (const name of localStorage.getItem(STORED)?.split(" ") ?? []) answered.add(name);
    change();
    localStorage.setItem(STORED, [...answered].join(" "));
  } catch {
    change();
  }
}

export function markAnswered(root, name) {
  keepProgress(() => answered.add(name));
  root.querySelector(`.pip[data-place="${name}"]`).dataset.done = true;
}

function link(name, send, attributes, ...content) {
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    send("go", name);
  };
  const target = { href: `?lesson=${name}`, onclick, "data-place": name };
  return element("a", { ...target, ...attributes }, ...content);
}

const whereIs = ({ number, topic, chapter }) => `${number} ${topic} · ${chapter}`;

function chaptersOf(course) {
  const titles = [...new Set(course.map(({ chapter }) => chapter))];
  return titles.map((title) => [title, course.filter(({ chapter }) => chapter === title)]);
}

/** The link to the next lesson, or from the last one to the contents. */
export function onward({ course, name }, send, attributes = {}) {
  const next = course[course.findIndex((each) => each.name === name) + 1];
  const text = next ? `Next: ${next.topic} →` : "Contents →";
  return link(next?.name ?? "contents", send, { "data-place": "next", ...attributes }, text);
}

export function navigation(lesson, send) {
  keepProgress();
  const { course } = lesson;
  const pip = ({ name, number, topic }) => {
    const label = { title: `${number} ${topic}`, "aria-label": `${number} ${topic}` };
    const state = { "aria-current": name === lesson.name, "data-done": answered.has(name) };
    return link(name, send, { class: "pip", ...label, ...state });
  };
  const pips = chaptersOf(course).map(([, lessons]) => element("span", {}, ...lessons.map(pip)));
  const here = course.findIndex(({ name }) => name === lesson.name);
  const where = here < 0 ? "" : whereIs(course[here]);
  const back = { "data-place": "back" };
  return element(
    "nav",
    { "aria-label": "Lessons" },
    link("contents", send, { "aria-current": here < 0 }, "Contents"),
    element("span", { class: "pips" }, ...pips),
    element("span", { class: "where" }, where),
    here > 0 ? link(course[here - 1].name, send, back, "← Back") : "",
    onward(lesson, send),
  );
}

function glossary() {
  const entries = TERMS.toSorted((a, b) => a.term.localeCompare(b.term)).map(({ term, meaning }) =>
    element("div", {}, element("dt", {}, term), element("dd", {}, meaning)),
  );
  return element("details", {}, element("summary", {}, "Glossary"), element("dl", {}, ...entries));
}

export function contents({ course }, send) {
  const entry = ({ name, number, topic, title }) => {
    const done = answered.has(name);
    const mark = element("span", { class: "number" }, done ? "✓" : number);
    const text = element("span", {}, element("strong", {}, topic), title);
    return element("li", {}, link(name, send, { "data-done": done }, mark, text));
  };
  const chapters = chaptersOf(course).map(([title, lessons]) =>
    element("section", {}, element("h2", {}, title), element("ol", {}, ...lessons.map(entry))),
  );
  const open = course.filter(({ name }) => !answered.has(name));
  const value = course.length - open.length;
  const resume = open[0] && `${value ? "Go on" : "Start"} with ${open[0].topic} →`;
  const progress = element(
    "p",
    { class: "progress" },
    element("progress", { max: course.length, value, "aria-label": "Progress" }),
    `${value} of ${course.length} questions answered`,
    resume ? link(open[0].name, send, { class: "onward" }, resume) : "",
  );
  return [
    element("h1", {}, "Many objectives, one ray at a time"),
    progress,
    element("div", { class: "chapters" }, ...chapters),
    glossary(),
  ];
}
