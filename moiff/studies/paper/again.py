"""A run of the experiment made again in the app: once on a server, whoever asks for it."""

from moiff.problems import get_problem
from moiff.runs.jobs import Job
from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep, Outcome, measuring

# Our baselines match the published numbers of these only with M − 1 position variables.
POSITION_PROBLEMS = ("wfg1", "wfg2", "wfg3")
_BYTES = 2**19


def settings_of(
    problem: str, n_obj: int, algorithm: str, seed: int, fewer_positions: bool = False
) -> RunSettings:
    """`fewer_positions` gives a WFG problem M − 1 position variables in place of 2(M − 1)."""
    options = {"n_position": n_obj - 1} if fewer_positions else {}
    return RunSettings.of(get_problem(problem, n_obj, **options), algorithm, seed=seed)


class Again(Job):
    """`outcome` is None until the run has ended."""

    def __init__(self, settings: RunSettings) -> None:
        super().__init__(("paper run", repr(settings.to_dict())), _BYTES)
        self.outcome: Outcome | None = None
        self._work = measuring(settings, Keep(curve=False))

    @property
    def has_work(self) -> bool:
        return self.outcome is None

    def work_a_slice(self) -> None:
        try:
            next(self._work)
        except StopIteration as stop:
            self.outcome = stop.value
