"""What a study is to run: every algorithm on every instance, with the same seeds."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from moiff import checks, limits
from moiff.algorithms import Algorithm, parse_algorithm
from moiff.decomposition.weights_setting import LATTICE, WeightSetting
from moiff.problems import PAPER_PROBLEMS, PROBLEMS, Problem, from_spec, get_problem, suite_members
from moiff.runs.settings import RunSettings
from moiff.studies.names import problem_label

SUITES = {name: tuple(suite_members(name)) for name in ("dtlz", "wfg", "zdt", "maf")}
SUITES["paper"] = PAPER_PROBLEMS


@dataclass(frozen=True)
class Instance:
    """A problem at one M, with the budget, N and options that every algorithm gets on it."""

    problem: Problem
    max_evals: int
    pop_size: int
    weights: WeightSetting = LATTICE
    archive: bool = False

    @classmethod
    def of(cls, run: RunSettings) -> "Instance":
        if run.problem.spec is None:
            raise ValueError(f"{run.problem.title} is a Python function, which a study cannot hold")
        if run.fork or run.initial:
            raise ValueError("a study cannot hold a run with a fork or a warm start")
        return cls(run.problem, run.max_evals, run.pop_size, run.weights, run.archive)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Instance":
        """From its part of `RunSettings.to_dict`."""
        problem = from_spec(data["problem"])
        weights = WeightSetting.of(problem.n_obj, data.get("weights"))
        return cls(problem, data["max_evals"], data["pop_size"], weights, bool(data.get("archive")))

    def options(self) -> dict[str, Any]:
        """Those that differ from the defaults, as `RunSettings.to_dict` writes them."""
        weights = {} if self.weights == LATTICE else {"weights": self.weights.to_dict()}
        return weights | ({"archive": True} if self.archive else {})

    def settings(self, algorithm: Algorithm, seed: int) -> RunSettings:
        size = (self.max_evals, self.pop_size)
        return RunSettings.of(
            self.problem, algorithm, *size, seed, weights=self.weights, archive=self.archive
        )


@dataclass(frozen=True)
class Plan:
    """Make one with `Plan.of`, which refuses what could not run."""

    instances: tuple[Instance, ...]
    algorithms: Mapping[str, Algorithm]  # by label
    seeds: range

    @classmethod
    def of(
        cls,
        problems: Iterable[Problem],
        algorithms: Mapping[str, Algorithm],
        runs: int,
        max_evals: int | None = None,
        pop_size: int | None = None,
        first_seed: int = 1,
        *,
        weights: Any = None,
        archive: bool = False,
    ) -> "Plan":
        """`weights` is anything that `WeightSetting.of` takes."""
        problems = list(dict.fromkeys(problems))
        if not problems or not algorithms:
            raise ValueError("a study needs at least one problem and one algorithm")
        runs = checks.whole_number("runs", runs, 1, limits.MAX_STUDY_RUNS)
        first_seed = checks.whole_number("first_seed", first_seed, 0, limits.MAX_SEED - runs + 1)
        options = {"max_evals": max_evals, "pop_size": pop_size, "weights": weights}
        instances = [
            _instance(p, algorithms.values(), archive=archive, **options) for p in problems
        ]
        plan = cls(tuple(instances), dict(algorithms), range(first_seed, first_seed + runs))
        check_size(plan.n_runs)
        return plan

    @property
    def n_runs(self) -> int:
        return len(self.instances) * len(self.algorithms) * len(self.seeds)

    def workload(self) -> list[tuple[RunSettings, int]]:
        """For each algorithm on each instance: one of its runs, and their number."""
        return [
            (instance.settings(algorithm, self.seeds[0]), len(self.seeds))
            for instance in self.instances
            for algorithm in self.algorithms.values()
        ]


def check_size(n_runs: int) -> None:
    if n_runs > limits.MAX_STUDY_RUNS:
        raise ValueError(f"a study may have {limits.MAX_STUDY_RUNS:,} runs, not {n_runs:,}")


def _instance(problem: Problem, algorithms: Collection[Algorithm], **options: Any) -> Instance:
    try:
        # An algorithm without weight vectors could take a larger N, but all must get the same.
        runs = [RunSettings.of(problem, each, **options) for each in algorithms]
        instance = Instance.of(min(runs, key=lambda run: run.pop_size))
        for each in algorithms:
            instance.settings(each, 0)
    except ValueError as error:
        raise ValueError(f"on {problem_label(problem)} at M = {problem.n_obj}, {error}") from None
    return instance


def named_problems(names: Iterable[str], n_objs: Sequence[int]) -> list[Problem]:
    """Each problem or suite at each M. A problem that fixes its own M comes once."""
    problems = []
    for given in names:
        for name in SUITES.get(given.lower(), [given]):
            entry = PROBLEMS[checks.one_of("problem", name, PROBLEMS)]
            wanted = [entry.n_obj] if entry.n_obj else n_objs
            if name != given:  # A suite's member is left out where it does not exist.
                wanted = [n_obj for n_obj in wanted if n_obj >= entry.least_n_obj]
            problems += [get_problem(name, n_obj) for n_obj in wanted]
    return problems


def split_list(text: str) -> list[str]:
    return [piece.strip() for piece in text.split(",") if piece.strip()]


def parse_objectives(text: str) -> list[int]:
    """`3,5` as numbers."""
    given = [int(piece) if piece.isdecimal() else piece for piece in split_list(text)]
    return [checks.whole_number("M", n_obj, 2, limits.MAX_OBJECTIVES) for n_obj in given]


def parse_algorithms(text: str) -> dict[str, Algorithm]:
    """`rvea,moiff:CR=0.6:k=3` as algorithms by label. A comma may stand between parameters too."""
    entries: list[list[str]] = []
    for piece in split_list(text):
        words = [word.strip() for word in piece.split(":")]
        if "=" in words[0] and entries:
            entries[-1] += words
        else:
            entries.append(words)

    algorithms = {}
    for name, *assignments in entries:
        algorithm = parse_algorithm(name, assignments)
        given = {assignment.partition("=")[0].strip().lower() for assignment in assignments}
        shown = {key: value for key, value in algorithm.values().items() if key.lower() in given}
        algorithms[label_of(algorithm, shown)] = algorithm
    return algorithms


def label_of(algorithm: Algorithm, shown: Mapping[str, Any] | None = None) -> str:
    """The text from which `parse_algorithms` makes this algorithm."""
    shown = algorithm.changes() if shown is None else shown
    return ":".join([algorithm.name, *(f"{key}={spelt(value)}" for key, value in shown.items())])


def spelt(value: Any) -> str:
    """A parameter's value as people type it, with no digit lost."""
    if isinstance(value, bool | None):
        return str(value).lower()
    return str(value).removesuffix(".0")
