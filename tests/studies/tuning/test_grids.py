"""Sweeps and maps, of numbers and of choices."""

import csv
import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep, measure
from moiff.studies.tuning.grid import BASELINE, Grid
from moiff.studies.tuning.ranges import coarseness, ranges_of, tunable, with_values
from moiff.studies.tuning.stored import map_cells, read_grid, tuning_csv
from moiff.workers import Work

DTLZ2 = moiff.get_problem("dtlz2")
BASE = RunSettings.of(DTLZ2, "moiff", max_evals=600, pop_size=15)


def results(study, grid, ruler="dense"):
    return Work(read_grid, study, grid, "igd", ruler).here()


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize("pop_size", [3, 91])
def test_every_value_on_offer_can_run_and_one_is_the_default(name, pop_size):
    algorithm = moiff.get_algorithm(name)
    for each in ranges_of(algorithm, pop_size, tunable(algorithm, advanced=True)):
        values = each.spread(9)
        assert len(values) <= 9
        tried = [with_values(algorithm, {each: x}) for x in values]
        assert algorithm in tried and len(set(tried)) == len(values)
        assert all(RunSettings.of(DTLZ2, one, pop_size=pop_size) for one in tried)


def test_the_default_of_t_is_the_one_that_moiff_derives():
    (sizes,) = ranges_of(BASE.algorithm, BASE.pop_size, ["T"])
    runs = [
        moiff.minimize(DTLZ2, moiff.MOIFF(T=T), max_evals=600, pop_size=15).F
        for T in (None, sizes.default)
    ]
    np.testing.assert_array_equal(*runs)


def test_a_parameter_that_does_nothing_is_left_out_unless_its_condition_varies():
    moead = moiff.get_algorithm("moead", scalarising="tchebycheff")
    assert {"theta", "F"}.isdisjoint(tunable(moead)) and "scalarising" in tunable(moead)
    with pytest.raises(ValueError, match="theta would change nothing"):
        ranges_of(moead, 91, ["theta"])
    grid = Grid.of("map", replace(BASE, algorithm=moead), ["variation", "F"], 3, seeds=1)
    assert (len(grid.points), len(grid.workload())) == (6, 4)


def test_a_sweep_goes_coarse_first_and_seed_by_seed():
    assert coarseness(9) == [0, 3, 2, 3, 1, 3, 2, 3, 0]
    coarse, finer, second = Grid.of("sweep", BASE, ["alpha"], 9, seeds=2).stages()
    assert [run.algorithm.alpha for run in coarse + finer[:1]] == [0, 0.6, 2, 1]
    assert [run.seed for run in coarse + finer + second] == [1] * 9 + [2] * 9


@pytest.mark.parametrize(("algorithm", "name"), [("moiff", "CR"), ("moead", "scalarising")])
def test_each_dot_of_a_sweep_is_the_run_that_it_names(stored, see_through, algorithm, name):
    base = replace(BASE, algorithm=moiff.get_algorithm(algorithm))
    grid = Grid.of("sweep", base, [name], 3, 2, [moiff.get_algorithm("rvea")])
    see_through(study := stored(grid))
    found, (swept,) = results(study, grid, "targets"), grid.ranges
    assert len(found.runs) == 2 * (len(swept.options) or 3) + 2
    for row in found.runs.itertuples():
        values = {} if row.group == BASELINE else {name: swept.value(row.x)}
        named = moiff.get_algorithm(algorithm if values else "rvea", **values)
        F = moiff.minimize(DTLZ2, named, max_evals=600, pop_size=15, seed=row.seed).F
        assert row.igd == moiff.igd(F, DTLZ2, "targets", pop_size=15)
    ends = found.curves.query("n_evals == 600")
    assert list(ends.igd) == list(found.runs.groupby("x").igd.median())

    text = Work(tuning_csv, study, "targets").here().decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert sorted(float(row["igd"]) for row in rows) == pytest.approx(sorted(found.runs.igd))
    assert {row[f"parameter_{name}"] for row in rows} >= {"", str(swept.declared.default)}


def test_a_mode_strip_agrees_with_the_trace():
    settings = replace(BASE, algorithm=moiff.MOIFF(c1=2, c2=3), max_evals=3000)
    run = moiff.minimize(DTLZ2, settings.algorithm, max_evals=3000, pop_size=15, record=True)
    spent = np.diff(run.trace.n_evals)[np.array(run.trace.notes["variable"][1:]) >= 0].sum()
    assert 0 < spent < 2900
    assert measure(settings, Keep(modes=True)).modes.mean() == pytest.approx(spent / 3000)


def test_a_stopped_map_keeps_its_runs_and_goes_on(stored, see_through):
    grid = Grid.of("map", BASE, ["CR", "k"], 4, seeds=2)
    study = stored(grid)
    see_through(study, most=9)
    first = results(study, grid).runs
    assert set(zip(first.x, first.y, strict=True)) == {
        (x, y) for x in (0, 0.8, 1) for y in (1, 4, 12)
    }
    assert (grid.share_done(study), see_through(study)) == (9 / 32, 23)
    runs = results(study, grid).runs
    assert all((row.setting.CR, row.setting.k) == (row.x, row.y) for row in runs.itertuples())


def test_without_a_front_a_sweep_goes_by_the_union(stored, see_through, own_problem):
    grid = Grid.of("sweep", replace(BASE, problem=own_problem(), pop_size=15), ["CR"], 3, 1)
    see_through(study := stored(grid))
    found = results(study, grid)
    assert set(found.runs.ruler) == {"union"}
    assert list(found.curves.query("n_evals == 600").igd) == list(found.runs.sort_values("x").igd)


def cells_of(samples):
    rows = [(x, 0, score) for x, sample in enumerate(samples) for score in sample]
    return map_cells(pd.DataFrame(rows, columns=["x", "y", "hv"]), "hv")


def test_a_map_marks_what_welchs_test_cannot_tell_from_the_best():
    rng = np.random.default_rng(0)
    samples = [rng.normal(-shift, 1 + shift / 4, 4) for shift in np.linspace(0, 6, 40)]
    cells, best = cells_of(samples), max(samples, key=np.mean)
    close = [stats.ttest_ind(each, best, equal_var=False).pvalue >= 0.05 for each in samples]
    assert list(cells.close) == close and 3 < sum(close) < 37
    assert list(cells.best) == [each is best for each in samples]
    assert not cells_of([[10, 11], [2, 3]])[["best", "close"]].any(axis=None)
