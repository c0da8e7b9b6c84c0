"""A run of the experiment made again in the app: once on a server, whoever asks for it."""

from moiff.problems import get_problem
from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep, Outcome
from moiff.studies.running import run_work
from moiff.workers import Work

# Our baselines match the published numbers of these only with M − 1 position variables.
POSITION_PROBLEMS = ("wfg1", "wfg2", "wfg3")


def settings_of(
    problem: str, n_obj: int, algorithm: str, seed: int, fewer_positions: bool = False
) -> RunSettings:
    """`fewer_positions` gives a WFG problem M − 1 position variables in place of 2(M − 1)."""
    options = {"n_position": n_obj - 1} if fewer_positions else {}
    return RunSettings.of(get_problem(problem, n_obj, **options), algorithm, seed=seed)


def again(settings: RunSettings) -> Work[Outcome]:
    return run_work(settings, Keep(curve=False))
