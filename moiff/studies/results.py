"""Reading a study: its runs as a DataFrame with a row a run, its curves and its populations."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from moiff import checks
from moiff.arrays import Floats
from moiff.indicators import RULERS, Ruler
from moiff.studies.measure import SCORES, Outcome, checkpoints
from moiff.studies.statistics import INSTANCE
from moiff.studies.store import JOINED_RUNS, Study

Curve = Sequence[tuple[float, float, float]]  # evaluations, IGD and HV
_FIRST = [*INSTANCE, "algorithm", "seed"]
_LAST = ["seconds", "n_evals", "n_points", "max_evals", "pop_size", "version", "error"]


def read_runs(study: Study, ruler: str = "dense") -> pd.DataFrame:
    """The finished and the failed runs, indexed by their ids. `igd` and `hv` follow `ruler`.

    A problem with no known front is scored against the union of its runs, and its `ruler` says so.
    """
    rows = study.query(
        f"""SELECT runs.id, problem, n_obj, label, seed, {", ".join([*SCORES, *_LAST])}
        FROM {JOINED_RUNS} WHERE state != 'planned' ORDER BY instance, algorithm, seed"""
    )
    runs = pd.DataFrame(rows, columns=["run", *_FIRST, *SCORES, *_LAST]).set_index("run")
    types = dict.fromkeys([*SCORES, "seconds"], "float") | {"n_evals": "Int64", "n_points": "Int64"}
    runs = under_ruler(runs.astype(types), ruler)
    for _, instance in runs.groupby(INSTANCE, sort=False):
        done = instance[instance["error"].isna()]
        if len(done) and done["igd"].isna().all():
            sets = read_populations(study, done)
            union = union_ruler(study, sets)
            runs.loc[instance.index, "ruler"] = "union"
            runs.loc[done.index, ["igd", "hv"]] = [
                scores_under(union, sets[run]) for run in done.index
            ]
    return runs[[*_FIRST, "igd", "hv", "ruler", *SCORES, *_LAST]]


def under_ruler(runs: pd.DataFrame, ruler: str) -> pd.DataFrame:
    """Fill `igd`, `hv` and `ruler` from the columns `igd_<ruler>` and `hv_<ruler>`."""
    ruler = checks.one_of("ruler", ruler, RULERS)
    return runs.assign(igd=runs[f"igd_{ruler}"], hv=runs[f"hv_{ruler}"], ruler=ruler)


def read_populations(study: Study, runs: pd.DataFrame) -> dict[int, Floats]:
    """The final objectives, in the user's signs, of those runs that kept them."""
    sql = "SELECT objectives FROM populations WHERE run = ? AND n_evals = ?"
    sets = {}
    with study.connect() as connection:
        for run, n_obj, n_evals in runs[["n_obj", "n_evals"]].dropna().itertuples():
            for (blob,) in connection.execute(sql, (int(run), int(n_evals))):
                sets[run] = _matrix(blob, n_obj)
    return sets


def union_ruler(study: Study, sets: dict[int, Floats]) -> Ruler | None:
    """The ruler of one instance's final populations. None if no run found a feasible point."""
    if not any(len(F) for F in sets.values()):
        return None
    problem = study.settings(next(iter(sets))).problem
    return Ruler.from_union(list(sets.values()), problem.maximize)


def read_curves(study: Study, runs: pd.DataFrame) -> pd.DataFrame:
    """For the runs of one instance, a row a checkpoint: algorithm, seed, n_evals, igd, hv.

    All runs get the same checkpoints, so that a median can be taken across them.
    """
    runs = runs[runs["error"].isna()]
    on_union = (runs["ruler"] == "union").any()
    union = union_ruler(study, read_populations(study, runs)) if on_union else None
    rows = []
    for run in runs.itertuples():
        if on_union:
            points = _union_curve(study, run.Index, run.n_obj, union)
        else:
            sql = f"SELECT n_evals, igd_{run.ruler}, hv_{run.ruler} FROM curves WHERE run = ?"
            points = study.query(f"{sql} ORDER BY n_evals", [int(run.Index)])
        if len(points) > 1:
            even = on_checkpoints(points, run.max_evals, run.pop_size)
            rows += [(run.algorithm, run.seed, *point) for point in even]
    return pd.DataFrame(rows, columns=["algorithm", "seed", "n_evals", "igd", "hv"])


def on_checkpoints(points: Curve, max_evals: int, pop_size: int) -> Curve:
    """Each point moved back to the checkpoint that called for it, less than an iteration away."""
    grid = checkpoints(max_evals, pop_size)
    reached = np.searchsorted([point[0] for point in points], grid).clip(0, len(points) - 1)
    return [(n_evals, *points[index][1:]) for n_evals, index in zip(grid, reached, strict=True)]


def final_set(outcome: Outcome) -> Floats:
    return outcome.populations[max(outcome.populations)]


def _union_curve(study: Study, run: int, n_obj: int, union: Ruler | None) -> Curve:
    sql = "SELECT n_evals, objectives FROM populations WHERE run = ? ORDER BY n_evals"
    stored = study.query(sql, [int(run)])
    return [(at, *scores_under(union, _matrix(blob, n_obj), quick=True)) for at, blob in stored]


def scores_under(ruler: Ruler | None, F: Floats, quick: bool = False) -> tuple[float, float]:
    """IGD and HV. With no ruler nothing was feasible, so both are at their worst."""
    return (np.inf, 0.0) if ruler is None else (ruler.igd(F), ruler.hv(F, quick))


def _matrix(blob: bytes, n_obj: int) -> Floats:
    return np.frombuffer(blob, "<f8").reshape(-1, n_obj)
