"""Farmland fertility and its four landscapes."""

import numpy as np
import pytest
from pymoo.problems import get_problem as peer_problem

from moiff.algorithms import farmland
from moiff.algorithms.farmland import farmland_fertility
from moiff.problems.landscapes import LANDSCAPES, sphere

LOWER, UPPER = [-5, -5, -5], [5, 5, 5]


@pytest.mark.parametrize("name", LANDSCAPES)
def test_a_landscape_equals_pymoos_and_is_zero_at_its_optimum(name):
    landscape = LANDSCAPES[name]
    X = np.random.default_rng(1).uniform(-landscape.reach, landscape.reach, (50, 6))
    shift = 0.5 if name == "sphere" else 0  # pymoo centres its sphere in the unit box
    expected = peer_problem(name, n_var=6).evaluate(X + shift)[:, 0]
    np.testing.assert_allclose(landscape.f(X), expected)
    assert landscape.f(np.full((1, 6), landscape.optimum))[0] == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("shift", [0, 0.35])
@pytest.mark.parametrize("name", LANDSCAPES)
def test_every_run_beats_every_random_search(name, shift):
    landscape = LANDSCAPES[name]
    reach = np.full(10, landscape.reach)

    def f(X):
        return landscape.f(X - shift * reach * np.resize([-1, 1], 10))

    ours = [farmland_fertility(f, -reach, reach, seed=seed).f for seed in range(1, 8)]
    samples = (np.random.default_rng(s).uniform(-reach, reach, (20_000, 10)) for s in range(1, 8))
    random = [f(X).min() for X in samples]
    assert max(ours) < min(random)
    assert np.median(ours) < 2 / 3 * np.median(random)


@pytest.mark.parametrize("budget", [100, 199, 200, 299, 300, 1234])
def test_it_keeps_to_the_budget_and_the_bounds_and_returns_the_best_seen(budget):
    seen = []

    def f(X):
        seen.extend(X)
        return sphere(X)

    result = farmland_fertility(f, [-3, 2, 1], [-1, 2, 4], max_evals=budget)
    seen = np.array(seen)
    assert budget - 100 < result.n_evals == len(seen) <= budget
    assert (seen >= [-3, 2, 1]).all() and (seen <= [-1, 2, 4]).all()
    assert result.f == sphere(seen).min() == sphere(result.x[None])[0]


def test_the_seed_decides_the_run_and_recording_does_not():
    first = farmland_fertility(sphere, LOWER, UPPER, 2000)
    recorded = farmland_fertility(sphere, LOWER, UPPER, 2000, record=True)
    assert first.trace is None
    assert first.x.tolist() == recorded.x.tolist()
    assert first.f != farmland_fertility(sphere, LOWER, UPPER, 2000, seed=2).f


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_what_is_no_number_counts_as_worst(bad):
    result = farmland_fertility(lambda X: np.where(X[:, 0] < 1, bad, sphere(X)), LOWER, UPPER)
    assert result.x[0] >= 1 and 1 <= result.f < 1.1 and result.n_invalid > 0
    hopeless = farmland_fertility(lambda X: np.full(len(X), bad), LOWER, UPPER, 500)
    assert (hopeless.f, hopeless.n_invalid) == (np.inf, 500)


def test_the_trace_follows_algorithm_1():
    trace = farmland_fertility(sphere, LOWER, UPPER, 900, pop_size=22, record=True).trace
    for season in trace:
        assert sorted(np.concatenate(season.sections)) == list(range(22))
        assert season.quality == pytest.approx([season.f[s].mean() for s in season.sections])
        groups = [np.arange(22), *season.sections]
        for rows, memory in zip(
            groups, [season.global_memory, *season.local_memories], strict=True
        ):
            assert season.f[memory].tolist() == sorted(season.f[rows])[: max(1, len(memory))]

        moves = season.stages[0]
        worst = season.sections[season.quality.argmax()]
        assert set(moves.leader[worst]) <= set(season.global_memory)
        assert moves.f == pytest.approx(np.minimum(season.f, sphere(moves.tried)))
        away = season.X - season.X[moves.leader]
        safe = (np.abs(season.X) + 0.6 * np.abs(away) < 5) & (np.abs(away) > 1e-6)
        for i, j in np.argwhere(safe):
            factor = (moves.tried[i, j] - season.X[i, j]) / away[i, j]
            assert -0.6 <= factor <= 0.6 if i in worst else 0 <= factor <= 0.4
    assert (trace[0].w == 1).all() and (trace[2].w < trace[1].w).all()


def test_a_long_trace_skips_iterations(monkeypatch):
    monkeypatch.setattr(farmland, "TRACE_BYTES", 200_000)
    trace = farmland_fertility(sphere, LOWER, UPPER, record=True).trace
    assert len(trace) < 15 and (trace[0].iteration, trace[-1].iteration) == (0, 99)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"f": 3}, "f must be a function"),
        ({"f": lambda X: X}, "shape"),
        ({"lower": [9, 0, 0]}, "lower <= upper"),
        ({"upper": [1, 1]}, "same length"),
        ({"max_evals": 99}, "max_evals"),
        ({"seed": -1}, "seed"),
        ({"pop_size": 1}, "pop_size"),
        ({"k": 101}, "k must"),
        ({"alpha": np.nan}, "alpha"),
        ({"beta": "x"}, "beta"),
        ({"Q": 1.2}, "Q must"),
    ],
)
def test_a_bad_argument_is_named(arguments, named):
    with pytest.raises(ValueError, match=named):
        farmland_fertility(**{"f": sphere, "lower": LOWER, "upper": UPPER} | arguments)
