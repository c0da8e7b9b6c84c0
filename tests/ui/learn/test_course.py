"""The course as a whole: its links, the order of its words, and the teacher's exercises."""

import json
import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.placement import place
from moiff.decomposition.weights import lattice_size
from moiff.indicators import igd
from moiff.runs.loop import Run
from moiff.ui.learn.course import BY_NUMBER, LESSONS, NUMBERS
from moiff.ui.learn.page import HUES
from moiff.ui.state.link import from_query
from tests.ui.learn.in_node import FOLDER, js

MANUAL = (Path(__file__).parents[3] / "docs" / "teaching.md").read_text(encoding="utf-8")
GLOSSARY = ["../glossary/terms.js"]


def texts_of(lesson):
    return [lesson.text, lesson.sequel.text] if lesson.sequel else [lesson.text]


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_is_short_coloured_linked_and_documented(content, name):
    lesson, (data, question) = LESSONS[name], content(name)
    assert len(json.dumps([data, question], allow_nan=False)) < 600_000
    for text in texts_of(lesson):
        assert len(" ".join(text).split()) <= 80
        hues = re.findall(r"\]\((\w+)\)", " ".join([*text, question.explanation]))
        assert hues and set(hues) <= {"bold", *HUES}
    assert from_query(lesson.run)[1] == []
    assert f"| {NUMBERS[name]} | `{name}` |" in MANUAL


def test_plain_numbers_keep_their_lessons():
    assert " ".join(BY_NUMBER[str(number)] for number in range(1, 14)) == (
        "dominance parallel weights scalarising association farmland rank children selection "
        "modes indicators generation plus"
    )


def all_words(name, content):
    """Whatever a lesson can show: its text, its question, and the strings in its figures."""
    lesson, (data, question) = LESSONS[name], content(name)
    words = [lesson.topic, lesson.title, lesson.run_label, *sum(texts_of(lesson), ())]
    words += [question.prompt, *question.options, question.explanation]
    words += [each for each in re.findall(r'"([^"]*)"', json.dumps(data)) if " " in each]
    shared = [FOLDER / "kit" / "fronts.js"] if name == "nsga2" else []
    for script in [*FOLDER.glob(f"{name}*.js"), *shared]:
        code = re.sub(r"^\s*(import|//|/\*| \*).*", "", script.read_text("utf-8"), flags=re.M)
        words += re.findall(r'"[^"\n]*"|`[^`]*`', re.sub(r"\$\{[^}]*\}", "", code))
    return re.sub(r"\[|\]\(\w+\)", "", "\n".join(words))


def test_no_term_appears_before_the_lesson_that_introduces_it(content):
    order = list(LESSONS)
    shown = {name: all_words(name, content) for name in LESSONS}
    introductions = {name: " ".join(sum(texts_of(LESSONS[name]), ())) for name in LESSONS}
    terms, used, introduced = js(
        """[
          TERMS.map((entry) => ({ ...entry, uses: termsIn(entry.meaning) })),
          ...[shown, introductions].map((texts) => Object.values(texts).map(termsIn)),
        ]""",
        GLOSSARY,
        shown=shown,
        introductions=introductions,
    )
    uses = [*zip(order, used, strict=True), *((term["lesson"], term["uses"]) for term in terms)]
    early = {
        (name, use["words"])
        for name, found in uses
        for use in found
        if order.index(use["entry"]["lesson"]) > order.index(name)
    }
    assert early == set()
    for term in terms:
        found = introduced[order.index(term["lesson"])]
        assert term["term"] in [use["entry"]["term"] for use in found]


def test_the_two_meanings_of_front_are_told_apart():
    text = "The front, front 2, the last front, non-dominated arrays."
    found = js("termsIn(text).map(({ entry }) => entry.term)", GLOSSARY, text=text)
    assert found == ["Pareto front", "fronts", "fronts", "non-dominated"]


def exercise(number, answer, **changes):
    """The setup of an exercise's link, once its answer is seen to begin as given."""
    link, stated = re.search(
        rf"\n{number}\. `/\?(.*?)`.*?Answer:\* (.*?)\n\S", MANUAL, re.S
    ).groups()
    assert " ".join(stated.split()).startswith(answer)
    setup, ignored = from_query(dict(parse_qsl(link)) | changes)
    assert ignored == []
    return setup


def ended(settings):
    run = Run(settings)
    run.advance()
    return run.state.population.F


def share_held(settings, F):
    weights = settings.weight_set()
    return len(set(place(F / settings.problem.front().max(axis=0), weights).niche)) / len(weights)


def test_exercise_on_the_lattice():
    answer = "85. H = 4 gives 70 vectors and an inner layer 15; H = 5 would need 126."
    vectors = exercise(1, answer).runs[0].weight_set().vectors
    assert (len(vectors), (vectors > 0.01).all(axis=1).sum()) == (85, 15)
    assert (lattice_size(5, 4), lattice_size(5, 5)) == (70, 126)


def test_exercise_on_the_weighted_sum():
    assert ended(exercise(2, "at the two ends").runs[0]).min(axis=1).max() < 0.01
    mended = exercise(2, "at the two ends", scalarising="tchebycheff").runs[0]
    assert share_held(mended, ended(mended)) > 0.9


def test_exercise_on_many_objectives():
    runs = exercise(3, "NSGA-II.").runs
    worse = [
        igd(ended(run), run.problem) > igd(Run(run).state.population.F, run.problem) for run in runs
    ]
    assert worse == [True, False]
    assert len(non_dominated(ended(runs[0]))) == runs[0].pop_size


def test_exercise_on_scaling():
    moead, nsga3 = exercise(4, "MOEA/D").runs
    mended = exercise(4, "MOEA/D", scaling="range").runs[0]
    held = [share_held(run, ended(run)) for run in (moead, nsga3, mended)]
    assert held[0] < 0.5 and min(held[1:]) > 0.8


def test_exercise_on_an_inverted_front():
    rvea, nsga3 = (len(ended(run)) for run in exercise(5, "RVEA.").runs)
    assert rvea < 60 and nsga3 == 91


def test_exercise_on_rulers():
    setup = exercise(6, "no, it is the same run. IGD grows over 10 times")
    assert replace(setup, ruler="dense").runs == setup.runs
    F = ended(setup.runs[0])
    assert igd(F, setup.problem) > 10 * igd(F, setup.problem, setup.ruler) > 0
    assert np.linalg.norm(F, axis=1).max() < 1.05
