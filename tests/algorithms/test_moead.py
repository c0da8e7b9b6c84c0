"""MOEA/D's parts, against a twin written from the papers, and by what each should achieve."""

import copy

import numpy as np
import pytest
from scipy import stats

import moiff
from moiff.algorithms import variation
from moiff.algorithms.moead import MOEAD
from moiff.algorithms.moead.mating import Breeding, choose_mates, reproduce
from moiff.algorithms.moead.subproblems import Visits
from moiff.runs.loop import Run
from moiff.runs.settings import RunSettings


def search_of(pop_size, n_var=4):
    problem = moiff.Problem.from_function(lambda X: X[:, :2], [0] * n_var, [1] * n_var, 2)
    return Run(RunSettings.of(problem, "nsga3", pop_size=pop_size)).search


def test_a_generation_replaces_every_neighbour_that_a_child_beats():
    problem, algorithm = moiff.get_problem("wfg4", 3), MOEAD(T=6)
    run = Run(RunSettings.of(problem, algorithm, pop_size=28))
    twin, weights = copy.copy(run.search), run.search.weights
    twin.rng = copy.deepcopy(run.search.rng)
    X, F = run.state.population.X.copy(), run.state.population.F.copy()
    ideal = F.min(axis=0)

    def pbi(f, j):
        d1 = (f - ideal) @ weights.unit[j]
        return d1 + 5 * np.linalg.norm(f - ideal - d1 * weights.unit[j])

    breeding = Breeding.draw(twin, algorithm)
    for i in range(28):
        mates = np.array([choose_mates(breeding, i)], np.int64)
        draws = (
            each[i : i + 1] for each in (breeding.crossover, breeding.coins, breeding.mutation)
        )
        child = variation.breed(X, mates, *draws, twin.lower, twin.upper, 20.0)
        f = problem.evaluate(child)[0]
        ideal = np.minimum(ideal, f)
        for j in weights.neighbours[i, :6]:
            if pbi(f, j) <= pbi(F[j], j):
                X[j], F[j] = child[0], f
    run.step()
    np.testing.assert_allclose(run.state.population.X, X)


def test_mates_are_two_different_neighbours_with_probability_delta():
    search = search_of(100)
    sweeps = [Breeding.draw(search, MOEAD(T=5)) for _ in range(20)]
    mates = np.array([[choose_mates(each, i) for i in range(100)] for each in sweeps])
    assert (mates[..., 0] != mates[..., 1]).all()
    local = (search.weights.neighbour_place[np.arange(100)[:, None], mates] < 5).all(axis=2)
    assert local.mean() == pytest.approx(0.9, abs=0.02)


@pytest.mark.parametrize(("CR", "n_stepping"), [(1, 8), (0.5, 4.004), (0, 1)])
def test_a_differential_child_adds_its_mates_difference(CR, n_stepping):
    search, child, counts = search_of(300, 8), np.empty((1, 8)), []
    breeding = Breeding.draw(search, MOEAD(variation="de", F=0.25, CR=CR))
    breeding = breeding._replace(mutation=np.ones((300, 8)))
    X = 0.4 + 0.2 * search.rng.random((300, 8))
    for i in range(300):
        reproduce(tuple(breeding), X, i, child)
        (a, b), steps = choose_mates(breeding, i), child[0] != X[i]
        np.testing.assert_allclose(child[0, steps], (X[i] + 0.25 * (X[a] - X[b]))[steps])
        counts.append(steps.sum())
    assert min(counts) >= 1 and np.mean(counts) == pytest.approx(n_stepping, abs=0.25)


def test_with_a_limit_a_child_meets_its_mates_pool_in_random_order():
    search, firsts = search_of(12), []
    for _ in range(100):
        breeding = Breeding.draw(search, MOEAD(T=4, delta=0.7))
        visits = Visits.plan(search, breeding, 2)
        for (first, stop), is_local in zip(visits.window, breeding.is_local, strict=True):
            assert sorted(visits.places[first:stop]) == list(range(4 if is_local else 12))
            firsts += [visits.places[first]] if is_local else []
    assert stats.chisquare(np.bincount(firsts)).pvalue > 0.01


def test_the_preset_is_its_parts():
    parts = MOEAD(scalarising="tchebycheff_classic", variation="de", max_replacements=2)
    assert moiff.get_algorithm("moead-de").values() == parts.values()
    assert (parts.F, parts.CR, parts.delta, parts.T) == (0.5, 1, 0.9, 20)


def test_on_a_concave_front_the_weighted_sum_finds_the_ends_and_tchebycheff_all():
    ends = moiff.minimize("zdt2", MOEAD(scalarising="weighted_sum")).F[:, 0]
    assert ends.min() < 0.01 and ends.max() > 0.99 and (abs(ends - 0.5) > 0.49).all()
    whole = moiff.minimize("zdt2", MOEAD(scalarising="tchebycheff")).F
    assert np.diff([0, *np.sort(whole[:, 0]), 1]).max() < 0.03
    assert moiff.igd(whole, moiff.get_problem("zdt2")) < 0.01


def test_inverted_pbi_spreads_over_an_inverted_front():
    problem = moiff.get_problem("maf1", 8)
    plain, inverted = (
        moiff.igd(moiff.minimize(problem, algorithm, max_evals=20_000).F, problem)
        for algorithm in (MOEAD(), MOEAD(scalarising="inverted_pbi", theta=0.1))
    )
    assert inverted < 0.7 * plain
