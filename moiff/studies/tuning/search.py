"""Optuna looks for good parameters, and fresh seeds then decide whether it found any."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from moiff import checks, limits
from moiff.algorithms import Algorithm
from moiff.indicators import RULERS, Ruler
from moiff.problems import Problem
from moiff.runs.settings import RunSettings
from moiff.studies.measure import Keep
from moiff.studies.names import MEASURES
from moiff.studies.plan import Instance, Plan
from moiff.studies.tuning.experiment import Experiment
from moiff.studies.tuning.findings import Verdict
from moiff.studies.tuning.ranges import Range, chosen_ranges

MOST_SEEDS = 1000
FIRST_FRESH_SEED = MOST_SEEDS + 1
FEWEST_FOR_IMPORTANCES = 8
_TINIEST_IGD = 1e-300


@dataclass(frozen=True)
class SearchPlan:
    """Make one with `SearchPlan.of`. The same plan gives the same search."""

    instances: tuple[Instance, ...]
    algorithm: Algorithm  # its parameters outside `ranges` stay as they are
    ranges: tuple[Range, ...]
    measure: str
    ruler: str
    trials: int
    seeds: int
    fresh_seeds: int
    sampler_seed: int

    @classmethod
    def of(
        cls,
        problems: Sequence[Problem],
        algorithm: Algorithm,
        names: Sequence[str] = (),
        *,
        measure: str = "igd",
        ruler: str = "dense",
        trials: int = 30,
        seeds: int = 3,
        fresh_seeds: int = 20,
        sampler_seed: int = 1,
        max_evals: int | None = None,
        pop_size: int | None = None,
    ) -> "SearchPlan":
        instances = Plan.of(problems, {"": algorithm}, 1, max_evals, pop_size).instances
        measure = checks.one_of("measure", measure, ("igd", "hv"))
        if measure == "igd" and not all(problem.has_front for problem in problems):
            raise ValueError("with no known front a search must go by HV, not IGD")
        least_pop_size = min(instance.pop_size for instance in instances)
        ranges = chosen_ranges(algorithm, least_pop_size, list(names))
        return cls(
            instances,
            replace(algorithm, **{each.name: each.declared.default for each in ranges}),
            tuple(ranges),
            measure,
            checks.one_of("ruler", ruler, RULERS),
            checks.whole_number("trials", trials, 2, limits.MAX_STUDY_RUNS),
            checks.whole_number("seeds", seeds, 1, MOST_SEEDS),
            checks.whole_number("fresh_seeds", fresh_seeds, 4, MOST_SEEDS),
            checks.whole_number("seed", sampler_seed, 0, limits.MAX_SEED),
        )

    @property
    def ruler_in_use(self) -> str:
        names = {self.ruler if each.problem.has_front else "union" for each in self.instances}
        return " and ".join(sorted(names))


class Trial(NamedTuple):
    values: dict[str, float]
    algorithm: Algorithm
    score: float


class Search(Experiment):
    """Trials go one after another, so the number of cores cannot change what is found."""

    def __init__(self, plan: SearchPlan) -> None:
        super().__init__(Keep(curve=False, population=False))
        self.plan = plan
        self.n_trials = plan.trials  # lower it to check the best so far
        self.trials: list[Trial] = []
        self.importances: dict[str, float] = {}
        self.fresh_scores: dict[str, list[float]] = {}  # "tuned" and "defaults", a score a seed
        self.verdict: Verdict | None = None
        self._optuna: Any = None
        self._asked: Any = None  # the trial under way, which a stop does not lose
        self._unions: dict[Problem, Ruler | None] = {}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Search) and self.plan == other.plan

    @property
    def best(self) -> Trial:
        return min(self.trials, key=lambda trial: MEASURES[self.plan.measure].loss(trial.score))

    @property
    def share_done(self) -> float:
        # A trial may repeat an earlier one, so the count of outcomes can stay short of the plan.
        total = sum(count for _, count in self.workload())
        return 1.0 if self.verdict else min(len(self.outcomes) / total, 0.99)

    def workload(self) -> list[tuple[RunSettings, int]]:
        plan = self.plan
        count = self.n_trials * plan.seeds + 2 * plan.fresh_seeds
        return [(instance.settings(plan.algorithm, 1), count) for instance in plan.instances]

    def rounds(self) -> Iterator[Sequence[RunSettings]]:
        plan = self.plan
        self._optuna = self._optuna or _new_optuna_study(plan)
        while len(self.trials) < self.n_trials:
            self._asked = self._asked or self._optuna.ask()
            values = {each.name: _suggested(self._asked, each) for each in plan.ranges}
            stored = {each.name: each.stored(values[each.name]) for each in plan.ranges}
            algorithm = replace(plan.algorithm, **stored)
            runs = self._runs(algorithm, range(1, plan.seeds + 1))
            yield self.missing(runs)
            self._tell(Trial(values, algorithm, self._trial_score(runs)))

        seeds = range(FIRST_FRESH_SEED, FIRST_FRESH_SEED + plan.fresh_seeds)
        rivals = {"tuned": self.best.algorithm, "defaults": type(plan.algorithm)()}
        runs = [
            run for seed in seeds for each in rivals.values() for run in self._runs(each, [seed])
        ]
        yield self.missing(runs)
        unions = self._unions_of(runs)
        self.fresh_scores = {
            name: [self._score(self._runs(algorithm, [seed]), unions) for seed in seeds]
            for name, algorithm in rivals.items()
        }
        scores = self.fresh_scores
        self.verdict = Verdict.of(scores["tuned"], scores["defaults"], plan.measure)

    def _runs(self, algorithm: Algorithm, seeds: Sequence[int]) -> list[RunSettings]:
        return [each.settings(algorithm, seed) for seed in seeds for each in self.plan.instances]

    def _unions_of(self, runs: Sequence[RunSettings]) -> dict[Problem, Ruler | None]:
        problems = [instance.problem for instance in self.plan.instances]
        return {p: self.union_of([run for run in runs if run.problem == p]) for p in problems}

    def _trial_score(self, runs: Sequence[RunSettings]) -> float:
        """Trials need one ruler, so the first that finds anything feasible fixes each union."""
        for problem, union in self._unions_of(runs).items():
            self._unions[problem] = self._unions.get(problem) or union
        return self._score(runs, self._unions)

    def _score(self, runs: Sequence[RunSettings], unions: dict[Problem, Ruler | None]) -> float:
        """HV's mean, or IGD's geometric mean, in which a problem's scale plays no part."""
        igd, hv = np.array(
            [self.scores(run, self.plan.ruler, unions[run.problem]) for run in runs]
        ).T
        if self.plan.measure == "hv":
            return float(hv.mean())
        return float(np.exp(np.log(igd.clip(min=_TINIEST_IGD)).mean()))

    def _tell(self, trial: Trial) -> None:
        self._optuna.tell(self._asked, MEASURES[self.plan.measure].loss(trial.score))
        self._asked = None
        self.trials.append(trial)
        varied = len({each.score for each in self.trials}) > 1
        if varied and len(self.trials) >= FEWEST_FOR_IMPORTANCES:
            self.importances = _importances(self._optuna)


def _new_optuna_study(plan: SearchPlan) -> Any:
    import optuna  # slow to import

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    warnings.filterwarnings("ignore", category=optuna.exceptions.ExperimentalWarning)
    sampler = optuna.samplers.TPESampler(seed=plan.sampler_seed, multivariate=True)
    study = optuna.create_study(sampler=sampler)
    study.enqueue_trial({each.name: each.default for each in plan.ranges})
    return study


def _suggested(trial: Any, searched: Range) -> float:
    low, high = min(searched.low, searched.default), max(searched.high, searched.default)
    if searched.declared.kind is int:
        return trial.suggest_int(searched.name, int(low), int(high))
    value = trial.suggest_float(searched.name, low, high)
    return value if value == searched.default else searched.snapped(value)


def _importances(study: Any) -> dict[str, float]:
    """PED-ANOVA: how much each parameter differs between the best trials and all of them."""
    from optuna.importance import PedAnovaImportanceEvaluator, get_param_importances

    evaluator = PedAnovaImportanceEvaluator(target_quantile=0.25)
    return get_param_importances(study, evaluator=evaluator)
