"""A replay is the recorded run, and what the inspector says of it is true."""

import json

import numpy as np
import pytest

import moiff
from moiff.algorithms.moiff.selection import Fate
from moiff.problems.formulas.machine import Instruction, Op, assemble
from moiff.problems.formulas.reader import read_formula
from moiff.runs.loop import Run
from moiff.runs.replay import CHECKPOINTS, Replay, last_iteration
from moiff.runs.settings import Fork, RunSettings
from moiff.ui.inspector.describe import COMPUTED, KEPT, describe
from moiff.ui.inspector.survival import survival_figure

SETTINGS = {
    "M = 2": RunSettings.of(moiff.get_problem("dtlz1", 2), max_evals=6_150),
    "M = 10": RunSettings.of(moiff.get_problem("wfg4", 10), max_evals=4_000, pop_size=65),
    "constrained": RunSettings.of("car_side_impact", max_evals=4_000),
    "DECAL's selection": RunSettings.of("dtlz2", moiff.MOIFF(selection="random"), 4_000),
    "fork": RunSettings.of("dtlz2", max_evals=4_000, fork=Fork(5, moiff.MOIFF(CR=0.2, T=5))),
}


def recorded(settings):
    run = Run(settings, record=True)
    run.advance()
    return run.trace


@pytest.fixture(params=SETTINGS)
def settings(request):
    return SETTINGS[request.param]


def test_the_survivors_shown_are_the_recorded_ones_in_any_order_of_opening(settings):
    replay, frames = Replay(settings), recorded(settings).frames
    assert frames[-1].iteration == last_iteration(settings)
    for index in np.random.default_rng(0).permutation(len(frames) - 1) + 1:
        frame, iteration = frames[index], replay.open(frames[index].iteration)
        selection = iteration.stages[-1].selection
        np.testing.assert_array_equal(selection.pool.X[selection.survivors].astype("f4"), frame.X)
        assert replay.check(frames, frame.iteration) == (index + 1, None)
    shown = describe(iteration, settings.problem)["stages"][-1]
    np.testing.assert_allclose(np.array(shown["F"])[shown["survivors"]], frame.F, rtol=1e-5)
    assert set(shown["survivors"]) == {row for row, fate in enumerate(shown["fate"]) if fate > 0}


def test_a_replay_says_where_it_differs():
    settings = SETTINGS["M = 2"]
    replay, frames = Replay(settings), recorded(settings).frames
    frames[7].F[0, 0] *= 1.0001
    replay.open(12)
    assert replay.check(frames, 6).first_difference is None
    assert replay.check(frames, 12).first_difference == 7


def test_stepping_on_or_back_does_not_start_from_zero(monkeypatch):
    replay = Replay(RunSettings.of("dtlz2"))
    while replay.has_work:
        replay.work_a_slice()
    steps, step = [], Run.step
    monkeypatch.setattr(Run, "step", lambda run: (steps.append(run.iteration), step(run)))
    replay.open(100)
    assert 0 < len(steps) <= replay.last / CHECKPOINTS + 1
    steps.clear()
    replay.open(101)
    assert steps == [100]


def test_what_cannot_be_opened_is_refused():
    with pytest.raises(ValueError, match="not rvea's"):
        Replay(RunSettings.of("dtlz2", "rvea"))
    with pytest.raises(ValueError, match="from 1 to 125, not 126"):
        Replay(RunSettings.of("dtlz2")).open(126)


def evaluate(formula, *columns):
    slots = {"parent": 0, "leader": 1, "factor": 2}
    program = read_formula(formula.format(**{name: name for name in slots}), slots)
    return assemble([*program, Instruction(Op.STORE, 3)], 4, 1)(np.column_stack(columns))[:, 0]


@pytest.mark.parametrize("mode", ["full", "subspace"])
@pytest.mark.parametrize("name", ["moiff", "moiff+"])
def test_the_equations_shown_give_the_children(mode, name):
    settings = RunSettings.of("wfg4", moiff.get_algorithm(name, search_mode=mode), 2_000)
    for stage in describe(Replay(settings).open(3), settings.problem)["stages"]:
        births, X = stage["births"], np.array(stage["X"])
        n, how = len(X) // 2, np.array(births["how"])
        for i in range(n):
            factor = np.broadcast_to(births["factor"][i], X[i].shape)
            formula = births["equations"][births["case"][i]]["formula"]
            values = evaluate(formula, X[i], X[births["leader"][i]], factor)
            values = np.where(how[i] == KEPT, X[i], values)
            np.testing.assert_allclose(values, births["unrepaired"][i], rtol=1e-4, atol=1e-3)
            untouched = how[i] <= COMPUTED
            np.testing.assert_allclose(values[untouched], X[n + i][untouched], rtol=1e-4, atol=1e-3)
            assert ((values < 0) | (values > settings.problem.upper))[~untouched].all()


def test_each_rival_explains_its_fate(settings):
    replay = Replay(settings)
    for number in (1, replay.last):
        iteration = replay.open(number)
        data = json.loads(json.dumps(describe(iteration, settings.problem), allow_nan=False))
        for shown, stage in zip(data["stages"], iteration.stages, strict=True):
            F, placed = stage.selection.pool.F, shown["asSelected"]
            assert {each["code"] for each in shown["fates"]} == set(Fate)
            for row, (fate, rival) in enumerate(zip(shown["fate"], shown["rival"], strict=True)):
                if fate in (Fate.BOTH_WINNER, Fate.INFEASIBLE):
                    continue
                assert rival not in (-1, row)
                if fate == Fate.DOMINATED:
                    assert (F[rival] <= F[row]).all() and (F[rival] < F[row]).any()
                elif fate == Fate.DUPLICATE:
                    assert (F[rival] == F[row]).all()
                else:
                    assert placed["niche"][rival] == placed["niche"][row]
                if fate in (Fate.VOL_WINNER, Fate.KNEE_WINNER):
                    score = placed["vol" if fate == Fate.VOL_WINNER else "knee"]
                    assert score[row] <= score[rival]


def test_the_survival_chart_counts_the_children_that_lived():
    settings = SETTINGS["M = 2"]
    replay, lived = Replay(settings), {}
    for number in range(1, replay.last + 1):
        iteration = replay.open(number)
        mode = "full space" if iteration.notes["variable"] < 0 else "subspace"
        for name, stage in zip(("optimisation", "fusion"), iteration.stages, strict=False):
            share = (stage.selection.fates()[settings.pop_size :] > 0).mean()
            lived.setdefault(f"soil {name}, {mode}", []).append(share)
    lines = {line.name.split(":")[0]: line.y for line in survival_figure(recorded(settings)).data}
    assert lines.keys() == lived.keys() and len(lines) == 4
    for name, shares in lived.items():
        np.testing.assert_allclose(lines[name], shares)
