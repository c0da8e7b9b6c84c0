"""What a parameter does to the final score, and whether that is more than luck."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from moiff.algorithms import Algorithm
from moiff.arrays import Floats
from moiff.indicators import INDICATORS
from moiff.studies.statistics import LEVEL, holm, quartiles
from moiff.studies.tuning.grid import BASELINE, Grid

FEWEST_SEEDS = 3  # for any word on luck

Scores = Mapping[Algorithm, Sequence[float]]  # of each setting's finished runs


@dataclass(frozen=True)
class Effect:
    """One parameter's sweep so far."""

    name: str
    values: list[float]
    low: Floats  # at each value: the quartiles between seeds
    median: Floats
    high: Floats
    n_seeds: int  # the fewest that any of the planned values has
    size: float  # the range of the medians; for IGD, of their logarithms
    p: float | None  # None on too few seeds

    @property
    def is_real(self) -> bool:
        return self.p is not None and self.p < LEVEL


def effects_of(grid: Grid, scores: Scores, measure: str) -> list[Effect]:
    """Of each parameter that has a score. The p values have Holm's correction, over all."""
    swept: dict[str, dict[float, Sequence[float]]] = {name: {} for name in grid.names}
    for point in grid.points:
        if point.group != BASELINE and point.x is not None:
            swept[point.group][point.x] = scores.get(point.algorithm, ())
    found = [
        _effect(name, each, measure) for name, each in swept.items() if any(map(len, each.values()))
    ]
    corrected = holm([1.0 if each.p is None else each.p for each in found])
    return [
        each if each.p is None else replace(each, p=float(p))
        for each, p in zip(found, corrected, strict=True)
    ]


def by_size(effects: Sequence[Effect]) -> list[Effect]:
    """Those that are more than luck first, and the largest first among equals."""
    return sorted(effects, key=lambda each: (not each.is_real, -each.size))


def in_words(effect: Effect, measure: str) -> str:
    """It claims no more than the seeds support."""
    if effect.p is None:
        return "too few seeds to tell"
    if not effect.is_real:
        return "cannot be told from luck"
    least, most = effect.median.min(), effect.median.max()
    title = INDICATORS[measure].title
    if not np.isfinite(most):
        return "decides whether anything is feasible"
    if not INDICATORS[measure].log_scale or least <= 0:
        return f"changes {title} by {most - least:.2g}"
    ratio = float(f"{most / least:.2g}")
    if ratio >= 2:
        return f"changes {title} {ratio:,g}-fold"
    return f"changes {title} by {100 * (most / least - 1):.2g}%"


def _effect(name: str, samples: Mapping[float, Sequence[float]], measure: str) -> Effect:
    values = sorted(x for x in samples if len(samples[x]))
    low, median, high = np.array([quartiles(samples[x]) for x in values]).T
    groups = _on_even_scale([np.array(samples[x]) for x in values], measure)
    n_seeds = min(map(len, samples.values()))
    size = float(np.ptp([np.median(each) for each in groups]))
    p = _anova_p(groups) if n_seeds >= FEWEST_SEEDS else None
    return Effect(name, values, low, median, high, n_seeds, size, p)


def _on_even_scale(groups: list[Floats], measure: str) -> list[Floats]:
    """IGD's noise grows with its size, so it goes by its logarithm, with 0 and ∞ just outside."""
    if not INDICATORS[measure].log_scale:
        return groups
    scores = np.concatenate(groups)
    usual = scores[(scores > 0) & np.isfinite(scores)]
    least, most = (usual.min() / 10, usual.max() * 10) if len(usual) else (0.1, 10)
    return [np.log(each.clip(least, most)) for each in groups]


def _anova_p(groups: list[Floats]) -> float:
    """One-way ANOVA. A rank test would miss one value that is far off, with so few seeds."""
    from scipy.special import fdtrc  # scipy.stats would cost the server a second to import

    scores = np.concatenate(groups)
    if len(groups) < 2 or np.ptp(scores) == 0:
        return 1.0
    between = sum(len(each) * (each.mean() - scores.mean()) ** 2 for each in groups)
    within = sum(((each - each.mean()) ** 2).sum() for each in groups)
    n_between, n_within = len(groups) - 1, len(scores) - len(groups)
    if within == 0:
        return 0.0
    return float(fdtrc(n_between, n_within, (between / n_between) / (within / n_within)))
