"""The engine computes each answer. These tests hold the words around it to the same facts."""

import numpy as np
import pytest
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from moiff.algorithms import MOIFFPlus
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.weights import get_weights, lattice, unit_rows
from moiff.ui.learn import irregular, moead, plus
from moiff.ui.learn.course import LESSONS
from moiff.ui.learn.parallel import crossing_share
from moiff.ui.learn.selection import KEPT
from moiff.workers import Work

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
    "plus": "Fill by angle",
    "spread": "Yours",
    "nsga2": "Further away",
    "moead": "Fewer",
    "nsga3": "The nearer to the ray",
    "rvea": "Late in the run",
    "irregular": "About a third",
}


@pytest.mark.parametrize("name", LESSONS)
def test_the_computed_answer_is_the_one_explained(content, name):
    question = content(name).question
    assert question.options[question.answer] == ANSWERS[name]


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
        kept = {by: np.isin(case[by], KEPT) for by in ("moiff", "decal")}
        assert sum(kept["moiff"]) == len(data["vectors"])
        assert sorted(np.array(case["niche"])[kept["decal"]]) == sorted(set(case["niche"]))
    assert {"filled in", "trimmed"} <= {name for case in cases for name in case["moiff"]}


def test_a_sweep_begins_after_c2_moves_below_c1(content):
    for run in content("modes").data["runs"]:
        stalls = [moved is not None and moved < run["c1"] for moved in run["movement"]]
        ends = range(run["c2"], len(stalls) + 1)
        first = next((end - 1 for end in ends if all(stalls[end - run["c2"] : end])), None)
        assert first == (run["variable"].index(0) if 0 in run["variable"] else None)


def test_the_modes_question_quotes_the_ends_of_its_own_curves(content):
    data, question = content("modes")
    ends = {(run["c1"], run["c2"]): run["igd"][-1][1] for run in data["runs"]}
    c1, c2 = data["defaults"].values()
    assert f"{ends[0, c2]:.3g}, against {ends[c1, c2]:.3g}." in question.explanation


def test_the_four_algorithms_choose_by_what_the_summary_says(content):
    data = content("generation").data
    for case in data["cases"]:
        assert [bool(side["front"]) for side in case] == [True, False, True, False]
        assert ["vectors" in side for side in case] == [False, True, True, True]
        assert [side["F"][:10] == case[0]["F"][:10] for side in case] == [True] * 4
        assert [sum(side["copies"]) for side in case[:3]] == [data["n"]] * 3
        assert [max(case[side]["copies"]) for side in (0, 2, 3)] == [1, 1, 1]


def test_bunching_narrows_the_lines_and_empties_cells_and_distance_raises_igd(content):
    cases = content("spread").data["cases"]
    held = [np.count_nonzero(case["counts"]) for case in cases]
    assert held == sorted(held, reverse=True) and held[0] == 45 > 10 * held[-1]
    assert (np.diff([np.ptp(case["onFront"]) for case in cases]) < 0).all()
    assert max(np.max(case["onFront"]) for case in cases) == 1
    scores = np.array([case["igd"] for case in cases])
    assert (np.diff(scores, axis=1) > 0).all() and (np.diff(scores[2:, 0]) > 0).all()
    assert scores[1, 0] < scores[0, 0]  # as the manual warns


def test_front_one_swallows_the_others_as_m_grows(content):
    first = [run["sizes"][0] for run in content("nsga2").data["runs"]]
    assert first == sorted(first) and first[0] < 100 < first[-1]


@pytest.mark.parametrize("function", moead.FUNCTIONS.values())
def test_a_large_neighbourhood_costs_variety_with_any_seed(function):
    for seed in (1, 2, 3):
        few, many = (Work(moead.watched, function, T, seed).here() for T in (2, moead.N))
        assert many[1]["different"] < few[1]["different"]


def test_adapted_rays_meet_the_front_more_evenly(content):
    data = content("rvea").data
    gaps = {
        name: np.diff(np.arctan2(*(data[name][-1]["vectors"] / np.array([1, data["stretch"]])).T))
        for name in ("fixed", "adapted")
    }
    assert np.abs(gaps["adapted"]).max() < np.abs(gaps["fixed"]).max() / 2
    assert data["fixed"][0]["vectors"] == data["fixed"][-1]["vectors"]


@pytest.mark.parametrize("power", irregular.BENDS.values())
@pytest.mark.parametrize("kind", irregular.KINDS)
def test_a_ray_meets_a_front_if_a_dense_sample_has_a_point_on_it(kind, power):
    shares = lattice(3, 120) ** (1 / power if kind == "Inverted" else power)
    F = irregular.on_front(kind, power, shares / shares.sum(axis=1, keepdims=True))
    F, weights = F[non_dominated(F)], get_weights(3, irregular.N)
    nearest_angle = np.arccos((weights.unit @ unit_rows(F).T).max(axis=1).clip(max=1))
    meets = irregular.meets(kind, power, weights.vectors)
    assert (nearest_angle[meets] < 0.025).all() and (nearest_angle[~meets] > 1e-4).all()
    assert meets.all() == (kind == "Whole")


def test_where_rays_miss_moead_crowds_and_rvea_shrinks(content):
    cases = content("irregular").data["cases"]
    for case in [*cases["Inverted"].values(), *cases["Broken"].values()]:
        assert max(case["results"]["moead"]["counts"]) > 1
        assert len(case["results"]["rvea"]["F"]) < irregular.N


def test_all_boxes_ticked_make_moiff_plus_and_its_changes_pay_on_different_problems(content):
    assert plus.variant("1111") == MOIFFPlus()
    problems = content("plus").data["problems"]
    for name, helps, does_not in [("DTLZ1", "0100", "0010"), ("MaF1", "0010", "0100")]:
        scores = {ticks: each["igd"] for ticks, each in problems[name]["results"].items()}
        assert scores[helps] < 0.8 * min(scores["0000"], scores[does_not])
