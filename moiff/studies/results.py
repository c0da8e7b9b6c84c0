"""Reading a study: its runs as a DataFrame with a row a run, and what was kept of each."""

from collections.abc import Collection, Generator

import pandas as pd

from moiff import checks
from moiff.arrays import Floats
from moiff.decomposition.weights_setting import WeightSetting
from moiff.indicators import INDICATORS, RULERS
from moiff.studies import labels, schema
from moiff.studies.measure import Outcome, scores_of_set
from moiff.studies.names import is_imported
from moiff.studies.outcomes import as_matrix
from moiff.studies.schema import JOINED_RUNS, SCORES
from moiff.studies.statistics import INSTANCE
from moiff.studies.store import Study
from moiff.studies.union import union_ruler, values_under
from moiff.workers import Work

_KEY = [*INSTANCE, "algorithm", "seed"]
_FACTS = ["seconds", "n_evals", "n_points", "max_evals", "pop_size", "version", "error"]
# Programs may read these from the CSV by position, so any other column goes after them.
_LEADING = [*_KEY, "igd", "hv", "ruler", "igd_dense", "hv_dense", "igd_targets", "hv_targets"]


def read_runs(
    study: Study, ruler: str = "dense", names: Collection[str] = INDICATORS
) -> pd.DataFrame:
    """The finished and the failed runs, indexed by their ids. Each indicator follows `ruler`.

    Those in `names` are worked out from the kept populations where the file lacks them. A problem
    with no known front is scored against the union of its runs, and its `ruler` says so.
    """
    return Work(reading_runs, study, ruler, tuple(names)).here()


def reading_runs(
    study: Study, ruler: str, names: Collection[str]
) -> Generator[None, None, pd.DataFrame]:
    """`read_runs` for a worker."""
    runs = under_ruler(_stored_runs(study), ruler)
    found: dict[int, dict[str, float]] = {}
    for key, done in runs[runs["error"].isna()].groupby(INSTANCE, sort=False):
        if done[list(SCORES)].isna().all(axis=None):
            runs.loc[(runs[INSTANCE] == list(key)).all(axis=1), "ruler"] = "union"
            sets = read_populations(study, done)
            union = union_ruler(sets.values(), study.instance(*key).problem)
            for run, F in sets.items():
                found[run] = values_under(union, F, names)
                yield
        elif lacking := [name for name in names if done[name].isna().any()]:
            instance, ruler = study.instance(*key), done["ruler"].iloc[0]
            for run, F in read_populations(study, done[done[lacking].isna().any(axis=1)]).items():
                scores = scores_of_set(F, instance, lacking)
                found[run] = scores | {name: scores[f"{name}_{ruler}"] for name in lacking}
                yield
    runs = runs.fillna(pd.DataFrame.from_dict(found, orient="index")) if found else runs
    return runs[list(dict.fromkeys([*_LEADING, *_FACTS, *INDICATORS, *runs]))]


def _stored_runs(study: Study) -> pd.DataFrame:
    with study.reading() as connection:
        options = labels.read_instance_data(connection)
        rows = connection.execute(
            f"""SELECT runs.id, instance, problem, n_obj, label, seed,
            {schema.or_null(connection, "runs", SCORES)}, {", ".join(_FACTS)}
            FROM {JOINED_RUNS} WHERE state != 'planned' ORDER BY instance, algorithm, seed"""
        ).fetchall()
    runs = pd.DataFrame(rows, columns=["run", "instance", *_KEY, *SCORES, *_FACTS])
    counts = dict.fromkeys(["n_evals", "n_points", "max_evals", "pop_size"], "Int64")
    runs = runs.set_index("run").astype(dict.fromkeys([*SCORES, "seconds"], "float") | counts)
    instance, ours = runs.pop("instance"), ~runs["algorithm"].map(is_imported).astype(bool)
    n_objs = dict(zip(instance, runs["n_obj"], strict=True))
    weights = {i: str(WeightSetting.of(m, options[i].get("weights"))) for i, m in n_objs.items()}
    archives = {i: bool(options[i].get("archive")) for i in n_objs}
    return runs.assign(
        max_evals=runs["max_evals"].where(ours),
        pop_size=runs["pop_size"].where(ours),
        weights=instance.map(weights).where(ours),
        archive=instance.map(archives).astype("boolean").where(ours),
    )


def under_ruler(runs: pd.DataFrame, ruler: str) -> pd.DataFrame:
    """Fill `ruler`, and each indicator from its column `<indicator>_<ruler>` if there is one."""
    ruler = checks.one_of("ruler", ruler, RULERS)
    names = [name for name in INDICATORS if f"{name}_{ruler}" in runs]
    return runs.assign(**{name: runs[f"{name}_{ruler}"] for name in names}, ruler=ruler)


def read_populations(study: Study, runs: pd.DataFrame) -> dict[int, Floats]:
    """The final objectives, in the user's signs, of those runs that kept them."""
    sql = "SELECT objectives FROM populations WHERE run = ? ORDER BY n_evals DESC LIMIT 1"
    with study.reading() as connection:
        return {
            run: as_matrix(blob, n_obj)
            for run, n_obj in runs["n_obj"].items()
            for (blob,) in connection.execute(sql, [int(run)])
        }


def final_set(outcome: Outcome) -> Floats:
    return outcome.populations[max(outcome.populations)]
