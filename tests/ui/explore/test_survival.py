"""The chart of children's survival agrees with the records of the run's steps."""

import numpy as np

import moiff
from moiff.algorithms.record import Prospect
from moiff.runs.loop import Run
from moiff.runs.replay import explain_next
from moiff.runs.settings import RunSettings
from moiff.ui.explore.survival import survival_figure


def test_the_survival_chart_counts_the_children_that_lived():
    settings = RunSettings.of(moiff.get_problem("dtlz1", 2), max_evals=620, pop_size=20)
    run, lived = Run(settings, record=True), {}
    while not run.finished:
        stages = explain_next(run).stages
        mode = "full space" if run.state.notes()["variable"] < 0 else "subspace"
        births = [stage for stage in stages if stage.parents is not None]
        endings = [stage for stage in stages if stage.part == "Keep N"]
        for birth, ending in zip(births, endings, strict=True):
            share = np.isin(birth.rows_that(Prospect.OPEN), ending.survivors).mean()
            lived.setdefault(f"{birth.title.lower()}, {mode}", []).append(share)
    lines = {line.name.split(":")[0]: line.y for line in survival_figure(run.trace).data}
    assert lines.keys() == lived.keys() and len(lines) == 4
    for name, shares in lived.items():
        np.testing.assert_allclose(lines[name], shares)
