"""Sweeps, maps, searches, and the tests that keep them honest."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.runs.queue import WorkQueue
from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep, measure
from moiff.studies.tuning.findings import Verdict, effects, map_cells
from moiff.studies.tuning.grid import Grid
from moiff.studies.tuning.ranges import coarseness, ranges_of
from moiff.studies.tuning.search import Search, SearchPlan

DTLZ2 = moiff.get_problem("dtlz2")
BASE = RunSettings.of(DTLZ2, "moiff", max_evals=600, pop_size=15)
RANGES = ranges_of(BASE.algorithm, BASE.pop_size)


@pytest.fixture(scope="module")
def queue():
    return WorkQueue(workers=2)


def finished(experiment, queue):
    assert experiment.start(queue, "a visitor").wait(240)
    assert experiment.errors == []
    return experiment


def stop_after(experiment, n_runs):
    class Stopping(dict):
        def __setitem__(self, run, outcome):
            super().__setitem__(run, outcome)
            if len(self) == n_runs:
                experiment.stop()

    experiment.outcomes = Stopping()


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize("pop_size", [3, 91])
def test_every_value_on_offer_can_run_and_one_is_the_default(name, pop_size):
    algorithm = moiff.get_algorithm(name)
    for each in ranges_of(algorithm, pop_size).values():
        values = each.spread(9)
        assert len(values) <= 9
        tried = [replace(algorithm, **{each.name: each.stored(value)}) for value in values]
        assert algorithm in tried
        assert all(RunSettings.of(DTLZ2, one, pop_size=pop_size) for one in tried)


def test_the_default_of_t_is_the_one_that_moiff_derives():
    runs = [
        moiff.minimize(DTLZ2, moiff.MOIFF(T=T), max_evals=600, pop_size=15).F
        for T in (None, RANGES["T"].default)
    ]
    np.testing.assert_array_equal(*runs)


def test_a_sweep_goes_coarse_first_and_seed_by_seed():
    assert coarseness(9) == [0, 3, 2, 3, 1, 3, 2, 3, 0]
    runs = next(Grid.sweep(BASE, RANGES["alpha"], 9, seeds=2).rounds())
    assert [run.algorithm.alpha for run in runs[:3]] == [0, 2, 1]
    assert [run.seed for run in runs] == [1] * 9 + [2] * 9


def test_each_dot_of_a_sweep_is_the_run_that_it_names(queue):
    grid = finished(Grid.sweep(BASE, RANGES["CR"], 3, 2, [moiff.get_algorithm("rvea")]), queue)
    frame = grid.frame("targets")
    assert len(frame) == 8
    for row in frame.itertuples():
        algorithm = "rvea" if row.group == "baseline" else moiff.MOIFF(CR=row.x)
        F = moiff.minimize(DTLZ2, algorithm, max_evals=600, pop_size=15, seed=row.seed).F
        assert row.igd == moiff.igd(F, DTLZ2, "targets", pop_size=15)
    ends = grid.curves(frame, "targets").query("n_evals == 600")
    assert list(ends.igd) == list(frame.query("group == 'CR'").igd)


def test_a_mode_strip_agrees_with_the_trace():
    settings = replace(BASE, algorithm=moiff.MOIFF(c1=2, c2=3), max_evals=3000)
    trace = moiff.minimize(
        DTLZ2, settings.algorithm, max_evals=3000, pop_size=15, record=True
    ).trace
    spent = np.diff(trace.n_evals)[np.array(trace.notes["variable"][1:]) >= 0].sum()
    assert 0 < spent < 2900
    assert measure(settings, Keep(modes=True)).modes.mean() == pytest.approx(spent / 3000)


def test_a_stopped_map_keeps_its_runs_and_goes_on():
    grid, queue = Grid.pair(BASE, RANGES["CR"], RANGES["k"], 3, seeds=2), WorkQueue(workers=1)
    stop_after(grid, 4)
    corners = finished(grid, queue).frame("dense")
    assert set(zip(corners.x, corners.y, strict=True)) == {
        (x, y) for x in (0, 1) for y in (RANGES["k"].low, RANGES["k"].high)
    }
    assert finished(grid, queue).batch.n_recorded == 14
    assert all(
        (row.run.algorithm.CR, row.run.algorithm.k) == (row.x, row.y)
        for row in grid.frame("dense").itertuples()
    )


def test_work_that_nobody_watches_stops(queue):
    grid = Grid.sweep(BASE, RANGES["CR"], 9, seeds=300)
    assert grid.start(queue, "a visitor", patience=0.05).wait(120)
    assert grid.share_done < 1


def test_too_large_a_plan_is_refused_with_its_estimate():
    with pytest.raises(ValueError, match=r"4,900 runs, about .* limit"):
        Grid.pair(BASE, RANGES["CR"], RANGES["alpha"], 7, seeds=100).checked_estimate(cores=2)


def swept(group, means, noise):
    rows = [(group, x, 0, mean + offset) for x, mean in enumerate(means) for offset in noise]
    return pd.DataFrame(rows, columns=["group", "x", "y", "hv"])


def test_effects_are_measured_in_the_noise():
    frame = pd.concat(
        [swept("idle", [5, 5, 5], [-1, 0, 1]), swept("strong", [2, 8, 5], [-1, 0, 1])]
    )
    found = effects(frame, "hv")
    assert list(found.index) == ["strong", "idle"]
    assert list(found.ratio) == [6, 0]
    # F = 27 on 2 and 6 degrees of freedom has p = (1 + 27/3)^-3, and Holm doubles it.
    assert list(found.p) == pytest.approx([0.002, 1])


def test_a_map_marks_what_cannot_be_told_from_the_best():
    # With sd 1 and three seeds, t reaches 2.776 at a gap of 2.27.
    cells = map_cells(swept("a", [10, 7.8, 7.7, 10], [-1, 0, 1]), "hv")
    assert list(cells.best) == [True, False, False, False]
    assert list(cells.close) == [True, True, False, True]
    assert not map_cells(swept("a", [10, 9], [0]), "hv").close.any()


def test_a_setting_does_not_beat_itself_more_often_than_the_level_allows():
    scores = np.array(
        [
            measure(replace(BASE, seed=seed), Keep(curve=False)).scores["igd_dense"]
            for seed in range(200)
        ]
    )
    rng = np.random.default_rng(0)
    draws = [rng.choice(scores, (2, 20), replace=False) for _ in range(1000)]
    words = [Verdict.of(*draw, "igd").word for draw in draws]
    assert words.count("better") <= 0.05 * len(words)
    # Either way together: 5% of 1,000 draws, and three standard errors.
    assert len(words) - words.count("same") <= 50 + 3 * (1000 * 0.05 * 0.95) ** 0.5
    good, bad = draws[0][0] / 3, draws[0][1]
    assert [Verdict.of(good, bad, name).word for name in ("igd", "hv")] == ["better", "worse"]


def search_of(problems, **options):
    small = {"trials": 12, "seeds": 2, "fresh_seeds": 5, "max_evals": 600, "pop_size": 15}
    return Search(SearchPlan.of(problems, moiff.MOIFF(k=2), ["CR", "T"], **small | options))


def test_a_search_is_the_same_on_more_cores_and_after_a_stop(queue, monkeypatch):
    monkeypatch.setattr("moiff.studies.estimate.SMALLEST_FOR_THREADS", 0)
    problems = [DTLZ2, moiff.get_problem("wfg4")]
    whole, broken = finished(search_of(problems), queue), search_of(problems)
    stop_after(broken, 9)
    one_core = WorkQueue(workers=1)
    assert len(finished(broken, one_core).trials) == 2
    finished(broken, one_core)
    assert (broken.trials, broken.verdict) == (whole.trials, whole.verdict)
    assert whole.trials[0].algorithm == moiff.MOIFF(k=2)
    assert whole.best.score == min(trial.score for trial in whole.trials)
    assert set(whole.importances) == {"CR", "T"}


def test_without_a_front_tuning_goes_by_the_union(queue, own_problem):
    with pytest.raises(ValueError, match="HV"):
        search_of([own_problem()])
    search = finished(search_of([own_problem()], measure="hv", trials=3), queue)
    assert search.best.score == max(trial.score for trial in search.trials) > 0.5
    hopeless = search_of([own_problem(constraint="x >= 2")], measure="hv", trials=9)
    assert finished(hopeless, queue).verdict.word == "same"
    grid = finished(Grid.sweep(replace(BASE, problem=own_problem()), RANGES["CR"], 3, 2), queue)
    frame = grid.frame("dense")
    assert set(frame.ruler) == {"union"}
    assert list(grid.curves(frame, "dense").query("n_evals == 600").igd) == list(frame.igd)


def test_the_command_checks_its_winner_on_fresh_seeds(moiff_command):
    small = ["--trials", 6, "--fresh-seeds", 5, "--evals", 600, "--pop-size", 15]
    status, output, _ = moiff_command("tune", "dtlz2", *small, "--set", "k=2", "--json")
    found = json.loads(output)
    assert (status, found["best"]["k"], len(found["trials"])) == (0, 2, 6)
    for key, values in [("tuned_median", found["best"]), ("default_median", {})]:
        results = [
            moiff.minimize(DTLZ2, moiff.MOIFF(**values), max_evals=600, pop_size=15, seed=seed)
            for seed in range(1001, 1006)
        ]
        assert found[key] == pytest.approx(
            np.median([moiff.igd(each.F, DTLZ2) for each in results])
        )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--parameters", "gamma"], "must be one of k, CR"),
        (["--parameters", "k", "--set", "k=2"], "holds every"),
        (["--trials", 0], "trials must be"),
        (["--trials", 40_000], "may have"),
    ],
)
def test_a_mistake_is_one_line(moiff_command, arguments, cause):
    status, _, errors = moiff_command("tune", "dtlz2", *arguments)
    assert (status, errors.count("\n")) == (2, 1)
    assert cause in errors
