"""The engine computes each answer. These tests hold the words around it to the same facts."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from moiff.algorithms.moiff.selection import Fate
from moiff.ui.learn.course import LESSONS
from moiff.ui.learn.page import HUES
from moiff.ui.learn.parallel import crossing_share
from moiff.ui.state.link import from_query

# The answer that each explanation was written for.
ANSWERS = {
    "dominance": "About 90",
    "parallel": "None",
    "weights": "None",
    "scalarising": "VOL",
    "association": "3",
    "farmland": "On the best",
    "rank": "First, then last",
    "children": "It shrinks",
    "selection": "None",
    "modes": "Over double",
    "indicators": "Both better",
    "generation": "MOEA/D",
    "plus": "Additive fusion",
}


@pytest.mark.parametrize("name", ANSWERS)
def test_the_computed_answer_is_the_one_explained(content, name):
    question = content(name).question
    assert question.options[question.answer] == ANSWERS[name]


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_is_short_coloured_linked_and_documented(content, name):
    lesson, (data, question) = LESSONS[name], content(name)
    assert len(json.dumps([data, question], allow_nan=False)) < 600_000
    assert len(" ".join(lesson.text).split()) <= 80
    hues = re.findall(r"\]\((\w+)\)", " ".join([*lesson.text, question.explanation]))
    assert hues and set(hues) <= {"bold", *HUES}
    assert from_query(lesson.run)[1] == []
    manual = (Path(__file__).parents[3] / "docs" / "teaching.md").read_text(encoding="utf-8")
    assert f"/learn?lesson={name}`" in manual


def test_the_non_dominated_are_pymoos(content):
    data = content("dominance").data
    for m, front in data["fronts"].items():
        F = np.array(data["F"])[:, :m]
        assert front == sorted(NonDominatedSorting().do(F, only_non_dominated_front=True))


def test_crossings_are_counted_by_pairs():
    assert crossing_share(np.array([[0, 1], [1, 0], [2, 2]]), 0, 1) == pytest.approx(1 / 3)


def test_the_layers_are_those_of_table_2(content):
    assert content("weights").data["paper"] == {
        3: (12, 0),
        5: (6, 0),
        8: (3, 2),
        10: (3, 2),
        15: (2, 1),
    }


def test_the_animation_is_continuous_and_never_gets_worse(content):
    for field in content("farmland").data["fields"].values():
        steps = field["steps"]
        assert [step["from"] for step in steps[1:]] == [step["to"] for step in steps[:-1]]
        best = [step["best"] for step in steps]
        assert best == sorted(best, reverse=True) and 0 < best[-1] < best[0]


def test_moiff_keeps_n_and_decal_one_for_each_occupied_ray(content):
    data = content("selection").data
    cases = [case for run in data["cases"].values() for case in run]
    for case in cases:
        kept = {by: [Fate[name] > 0 for name in case[by]] for by in ("moiff", "decal")}
        assert sum(kept["moiff"]) == len(data["vectors"])
        assert sorted(np.array(case["niche"])[kept["decal"]]) == sorted(set(case["niche"]))
    assert {"FILLED_IN", "TRIMMED"} <= {name for case in cases for name in case["moiff"]}


def test_a_sweep_begins_after_c2_moves_below_c1(content):
    for run in content("modes").data["runs"]:
        stalls = [moved is not None and moved < run["c1"] for moved in run["movement"]]
        ends = range(run["c2"], len(stalls) + 1)
        first = next((end - 1 for end in ends if all(stalls[end - run["c2"] : end])), None)
        assert first == (run["variable"].index(0) if 0 in run["variable"] else None)


def test_one_generation_is_as_the_lesson_says(content):
    cases = content("generation").data["cases"]
    for case in cases:
        moead, nsga3, rvea, moiff = case["sides"]
        assert [len(side["children"]) for side in case["sides"]] == [16, 16, 16, 32]
        assert [sum(side["copies"]) for side in (moead, nsga3, moiff)] == [16, 16, 16]
        assert sum(rvea["copies"]) <= 16
    survivors = [sum(np.count_nonzero(s["copies"][16:]) for s in case["sides"]) for case in cases]
    assert survivors[-1] < survivors[0]
