"""From study files to the shipped runs."""

from collections.abc import Sequence

import pandas as pd

from moiff.algorithms import get_algorithm
from moiff.indicators import RULERS
from moiff.problems import PAPER_PROBLEMS, get_problem
from moiff.runs.settings import RunSettings, stored_algorithm
from moiff.studies.convergence import read_curves
from moiff.studies.names import instance_title
from moiff.studies.paper import experiment
from moiff.studies.paper.shipped import RUN, TYPES, Shipped, only
from moiff.studies.results import read_runs, under_ruler
from moiff.studies.statistics import CELL, INSTANCE
from moiff.studies.store import Study

_ORDER = {
    "problem": list(PAPER_PROBLEMS),
    "algorithm": list(experiment.COLUMNS),
}


def pack(earlier: Shipped, studies: Sequence[Study], note: str | None = None) -> Shipped:
    """The studies' runs, and the earlier ones that they lack. Of two, the later study's counts."""
    parts = [current(earlier), *map(_read, studies)]
    runs = _latest([part.runs for part in parts], RUN)
    curves = _latest([part.curves for part in parts], [*RUN, "n_evals"])
    algorithms = [name for name in experiment.COLUMNS if name in set(runs["algorithm"])]
    parameters = {name: get_algorithm(name).values() for name in algorithms}
    commands = experiment.study_commands(algorithms)
    return Shipped(runs, curves, parameters, commands, earlier.note if note is None else note)


def outdated(results: Shipped) -> list[str]:
    """The algorithms whose defaults have changed since their runs were made."""

    def is_default(name: str, stored: dict[str, object]) -> bool:
        try:
            return stored_algorithm(name, stored) == get_algorithm(name)
        except ValueError:  # the algorithm, or one of its parameters, is no more
            return False

    return [name for name, stored in results.parameters.items() if not is_default(name, stored)]


def current(results: Shipped) -> Shipped:
    """The runs that today's defaults would make again."""
    kept = [name for name in results.parameters if name not in outdated(results)]
    return Shipped(only(results.runs, algorithm=kept), only(results.curves, algorithm=kept))


def _read(study: Study) -> Shipped:
    runs = read_runs(study, names=experiment.PAPER_INDICATORS)
    runs = only(
        runs[runs["error"].isna()],
        problem=PAPER_PROBLEMS,
        n_obj=experiment.N_OBJS,
        algorithm=experiment.COLUMNS,
        seed=list(range(1, experiment.N_SEEDS + 1)),
    )
    for run in runs.drop_duplicates(CELL).itertuples():
        wanted = RunSettings.of(get_problem(run.problem, run.n_obj), run.algorithm, seed=run.seed)
        if study.settings(run.Index).to_dict() != wanted.to_dict():
            where = f"{run.algorithm} on {instance_title(run.problem, run.n_obj)}"
            raise ValueError(f"{study.path.name} has {where} with other than the default settings")
    instances = only(runs, problem=experiment.CURVE_PROBLEMS).groupby(INSTANCE)
    curves = _joined([Shipped().curves, *(_curves(study, own) for _, own in instances)])
    return Shipped(_typed(runs, "runs"), curves)


def _curves(study: Study, runs: pd.DataFrame) -> pd.DataFrame:
    """One instance's curves, under both rulers."""
    columns = {name: runs[name].iloc[0] for name in INSTANCE}
    for ruler in RULERS:
        curves = read_curves(study, under_ruler(runs, ruler))
        columns |= {
            f"{measure}_{ruler}": curves[measure] for measure in experiment.PAPER_INDICATORS
        }
    return _typed(curves.assign(**columns), "curves")


def _typed(frame: pd.DataFrame, table: str) -> pd.DataFrame:
    return frame[list(TYPES[table])].astype(TYPES[table])


def _joined(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1])


def _latest(frames: Sequence[pd.DataFrame], key: list[str]) -> pd.DataFrame:
    """The last row for each key, in the order of the paper's tables."""

    def place(column: pd.Series) -> pd.Series:
        return column.map(_ORDER[column.name].index) if column.name in _ORDER else column

    rows = _joined(frames).drop_duplicates(key, keep="last")
    return rows.sort_values(key, key=place, ignore_index=True)
