"""Optuna looks for good parameters, and fresh seeds then decide whether it found any."""

from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

import numpy as np

from moiff import checks, limits
from moiff.algorithms import Algorithm
from moiff.indicators import INDICATORS, RULERS
from moiff.runs.settings import RunSettings
from moiff.studies.estimate import Workload
from moiff.studies.plan import label_of
from moiff.studies.store import Study
from moiff.studies.tuning import sampler
from moiff.studies.tuning.ranges import at_defaults, ranges_of, with_values
from moiff.studies.tuning.scores import stored_scores
from moiff.studies.tuning.tuning import Compute, Tuning, as_base
from moiff.studies.tuning.verdict import DEFAULTS, TUNED, Verdict
from moiff.workers import Work

MOST_SEEDS = 1000
FIRST_FRESH_SEED = MOST_SEEDS + 1
_TINIEST = 1e-300


class Trial(NamedTuple):
    values: dict[str, float]
    score: float


@dataclass
class Findings:
    """What a search has found so far. Its study keeps them after every trial."""

    trials: list[Trial] = field(default_factory=list)
    baselines: dict[str, float] = field(default_factory=dict)  # on the trials' seeds, by label
    importances: dict[str, float] = field(default_factory=dict)
    fresh_scores: dict[str, list[float]] = field(default_factory=dict)
    # With no known front, all trials are scored against the union of these runs.
    ruler_runs: list[int] = field(default_factory=list)
    ended_early: bool = False

    @classmethod
    def read(cls, study: Study) -> "Findings":
        found = cls(**study.description("findings") or {})
        found.trials = [Trial(*each) for each in found.trials]
        return found

    def write(self, study: Study) -> None:
        study.describe("findings", asdict(self))


@dataclass(frozen=True)
class ParameterSearch(Tuning):
    """Trials go one after another, so the number of cores cannot change what is found."""

    measure: str
    ruler: str
    trials: int
    fresh_seeds: int
    sampler_seed: int

    @classmethod
    def of(
        cls,
        runs: Sequence[RunSettings],
        names: Sequence[str],
        baselines: Sequence[Algorithm] = (),
        *,
        measure: str = "igd",
        ruler: str = "dense",
        trials: int = 30,
        seeds: int = 3,
        fresh_seeds: int = 20,
        sampler_seed: int = 1,
    ) -> "ParameterSearch":
        """`runs` has one on each problem. Parameters outside `names` stay as they are there."""
        measure = checks.one_of("measure", measure, INDICATORS)
        if measure != "hv" and not all(run.problem.has_front for run in runs):
            title = INDICATORS[measure].title
            raise ValueError(f"with no known front a search must go by HV, not {title}")
        ranges = ranges_of(runs[0].algorithm, min(run.pop_size for run in runs), names)
        start = at_defaults(runs[0].algorithm, ranges)
        return cls(
            "search",
            tuple(as_base(run, start) for run in runs),
            tuple(each.name for each in ranges),
            tuple(baselines),
            checks.whole_number("seeds", seeds, 1, MOST_SEEDS),
            measure,
            checks.one_of("ruler", ruler, RULERS),
            checks.whole_number("trials", trials, 2, limits.MAX_STUDY_RUNS),
            checks.whole_number("fresh_seeds", fresh_seeds, 4, MOST_SEEDS),
            checks.whole_number("seed", sampler_seed, 0, limits.MAX_SEED),
        )

    @property
    def ruler_in_use(self) -> str:
        names = {self.ruler if each.problem.has_front else "union" for each in self.bases}
        return " and ".join(sorted(names))

    def algorithm_of(self, values: Mapping[str, float]) -> Algorithm:
        return with_values(self.base.algorithm, {each: values[each.name] for each in self.ranges})

    def best(self, found: Findings) -> Trial:
        return min(found.trials, key=lambda trial: INDICATORS[self.measure].loss(trial.score))

    def verdict(self, found: Findings) -> Verdict | None:
        return Verdict.of(found.fresh_scores, self.measure) if found.fresh_scores else None

    def workload(self) -> Workload:
        counts = dict.fromkeys(self.baselines, self.seeds + self.fresh_seeds)
        counts[self.base.algorithm] = self.trials * self.seeds + 2 * self.fresh_seeds
        return [(run, count) for each, count in counts.items() for run in self.runs(each, [1])]

    def share_done(self, study: Study) -> float:
        # A trial may repeat an earlier one, so the count of runs can stay short of the plan.
        share = study.progress().done / sum(count for _, count in self.workload())
        return 1.0 if Findings.read(study).fresh_scores else min(share, 0.99)

    def rounds(self, study: Study, compute: Compute) -> Iterator[Sequence[int]]:
        found = Findings.read(study)
        while len(found.trials) < self.trials and not found.ended_early:
            yield from self._trial(study, compute, found)
            found.write(study)
        if not found.fresh_scores:
            yield from self._check(study, compute, found)
            found.write(study)

    def _trial(self, study: Study, compute: Compute, found: Findings) -> Iterator[Sequence[int]]:
        loss, seeds = INDICATORS[self.measure].loss, range(1, self.seeds + 1)
        history = [(values, loss(score)) for values, score in found.trials]
        values = compute(
            Work(sampler.propose, self.ranges, history, self.sampler_seed, key=object())
        )
        rivals = {TUNED: self.algorithm_of(values)}
        if not found.trials:
            rivals |= {label_of(each): each for each in self.baselines}
        scores = yield from self._scores(study, compute, rivals, seeds, found.ruler_runs)
        means = {name: self._mean(each) for name, each in scores.items()}
        found.trials.append(Trial(values, means.pop(TUNED)))
        found.baselines |= means
        history.append((values, loss(found.trials[-1].score)))
        found.importances = compute(Work(sampler.importances, self.ranges, history, key=object()))

    def _check(self, study: Study, compute: Compute, found: Findings) -> Iterator[Sequence[int]]:
        seeds = range(FIRST_FRESH_SEED, FIRST_FRESH_SEED + self.fresh_seeds)
        rivals = {
            TUNED: self.algorithm_of(self.best(found).values),
            DEFAULTS: self.algorithm_of(found.trials[0].values),
        } | {label_of(each): each for each in self.baselines}
        scores = yield from self._scores(study, compute, rivals, seeds, ruler_runs=[])
        found.fresh_scores = {
            name: [self._mean(on_seed) for on_seed in np.reshape(each, (len(seeds), -1))]
            for name, each in scores.items()
        }

    def _scores(
        self,
        study: Study,
        compute: Compute,
        rivals: Mapping[str, Algorithm],
        seeds: Sequence[int],
        ruler_runs: list[int],
    ) -> Generator[Sequence[int], None, dict[str, list[float]]]:
        """Each rival's runs' scores. The first feasible sets on a problem join `ruler_runs`."""
        runs = [run for each in rivals.values() for run in self.runs(each, seeds)]
        ids = study.add_runs(runs)
        yield ids
        scoring = Work(
            stored_scores, study, ids, ruler_runs, self.measure, self.ruler, key=object()
        )
        scores, ruler_runs[:] = compute(scoring)
        return dict(zip(rivals, np.reshape(scores, (len(rivals), -1)).tolist(), strict=True))

    def _mean(self, scores: Sequence[float]) -> float:
        """IGD's is geometric, so that a problem's scale plays no part."""
        if INDICATORS[self.measure].log_scale:
            return float(np.exp(np.log(np.maximum(scores, _TINIEST)).mean()))
        return float(np.mean(scores))


def end_early(study: Study) -> None:
    """Let a stopped search go on with the check of its best trial so far."""
    found = Findings.read(study)
    found.ended_early = bool(found.trials)
    found.write(study)
