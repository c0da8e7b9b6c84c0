"""Strips and cards claim no more than their seeds support."""

import time
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import moiff
from moiff.runs.settings import RunSettings
from moiff.studies.tuning.effects import by_size, effects_of, in_words
from moiff.studies.tuning.grid import GLANCE_SEEDS, GLANCE_VALUES, Grid
from moiff.studies.tuning.strips import Strips, grid_for_strips
from moiff.workers import Pool

DTLZ2 = moiff.get_problem("dtlz2")
BASE = RunSettings.of(DTLZ2, "moiff", max_evals=300, pop_size=15)
TWO = Grid.of("glance", BASE, ["CR", "alpha"], 3, seeds=3)


def scores_by(medians, noise):
    """`medians` has one for each value of each parameter. The default's run serves them both."""
    scores = {}
    for swept in TWO.ranges:
        for x, median in zip(swept.spread(3), medians[swept.name], strict=True):
            scores[replace(BASE.algorithm, **{swept.name: x})] = median * np.array(noise)
    return scores


def test_effects_are_sorted_and_tested_as_scipy_would():
    scores = scores_by({"CR": [2, 2, 2.1], "alpha": [1, 2, 38]}, [0.9, 1, 1.2])
    strong, idle = by_size(effects_of(TWO, scores, "igd"))
    samples = [np.log(median * np.array([0.9, 1, 1.2])) for median in (1, 2, 38)]
    assert strong.p == pytest.approx(2 * stats.f_oneway(*samples).pvalue)  # Holm doubles it
    assert (strong.name, in_words(strong, "igd")) == ("alpha", "changes IGD 38-fold")
    assert (idle.name, in_words(idle, "igd")) == ("CR", "cannot be told from luck")


@pytest.mark.parametrize("noise", [[1], [1, 1.001]])
def test_no_verdict_is_given_on_too_few_seeds(noise):
    scores = scores_by({"CR": [1, 2, 400], "alpha": [1, 2, 38]}, noise)
    words = {in_words(each, "igd") for each in effects_of(TWO, scores, "igd")}
    assert words == {"too few seeds to tell"}


def test_runs_that_found_nothing_feasible_are_an_effect():
    scores = scores_by({"CR": [np.inf, 2, 2], "alpha": [2, 2, 2]}, [0.9, 1, 1.2])
    effect, _ = effects_of(TWO, scores, "igd")
    assert in_words(effect, "igd") == "decides whether anything is feasible"


def test_luck_is_called_an_effect_in_at_most_one_trial_in_ten():
    """Each value gets other runs of one setting, on a problem where some seeds get stuck."""
    problem, rng = moiff.get_problem("dtlz1"), np.random.default_rng(0)
    runs = (moiff.minimize(problem, max_evals=1500, pop_size=15, seed=seed) for seed in range(100))
    pool = [moiff.igd(each.F, problem) for each in runs]
    grid, claims = Grid.of("glance", BASE, ["CR"], GLANCE_VALUES, GLANCE_SEEDS), 0
    for _ in range(300):
        drawn = rng.choice(pool, (GLANCE_VALUES, GLANCE_SEEDS), replace=False)
        scores = {point.algorithm: own for point, own in zip(grid.points, drawn, strict=True)}
        claims += effects_of(grid, scores, "igd")[0].is_real
    assert claims <= 30


@pytest.fixture(scope="module")
def pool():
    with Pool(1) as pool:
        yield pool


def settled(pool, run):
    strips, deadline = Strips(pool, "a visitor", grid_for_strips(run), "dense"), time.time() + 240
    while not strips.settled and time.time() < deadline:
        strips.advance()
        time.sleep(0.02)
    return strips


def test_a_strip_holds_what_minimize_gives_and_is_cached(pool):
    run = replace(BASE, algorithm=moiff.get_algorithm("rvea", alpha=3), seed=9)
    strips = settled(pool, run)
    effect = strips.effects["fr"]
    assert len(effect.values) == GLANCE_VALUES
    for fr, *quartiles in zip(effect.values, effect.low, effect.median, effect.high, strict=True):
        algorithm = moiff.get_algorithm("rvea", alpha=3, fr=fr)
        sets = [
            moiff.minimize(DTLZ2, algorithm, max_evals=300, pop_size=15, seed=seed).F
            for seed in range(1, GLANCE_SEEDS + 1)
        ]
        assert quartiles == pytest.approx(
            np.percentile([moiff.igd(F, DTLZ2) for F in sets], [25, 50, 75])
        )
    again = Strips(pool, "another", grid_for_strips(replace(run, seed=2)), "dense")
    again.advance(compute=False)
    assert again.settled and again.seconds == 0


def test_without_a_front_strips_show_hv_under_the_union(pool, own_problem):
    strips = settled(pool, RunSettings.of(own_problem(), "nsga3", max_evals=100, pop_size=10))
    assert strips.measure == "hv" and strips.effects
    assert all(((each.median > 0.3) & (each.median < 1)).all() for each in strips.effects.values())
