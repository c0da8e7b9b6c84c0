"""What a visitor has chosen to run. Explore and Tune share one of these."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from moiff import checks
from moiff.algorithms import get_algorithm
from moiff.algorithms.base import Algorithm
from moiff.algorithms.parameters import parameters_of
from moiff.decomposition.weights_setting import LATTICE, WeightSetting
from moiff.indicators import RULERS
from moiff.problems import get_problem
from moiff.problems.problem import Problem
from moiff.runs.settings import Fork, RunSettings
from moiff.ui.state.cue import Cue

DEFAULT_BASELINES = ("nsga3", "moead", "rvea")
MAX_PINS = 4


@dataclass(frozen=True)
class Setup:
    """Checked when it is made, so every `Setup` can be run. Change one with `replace`."""

    problem: Problem = field(default_factory=lambda: get_problem("dtlz2"))
    algorithm: Algorithm = field(default_factory=lambda: get_algorithm("moiff"))
    baselines: tuple[Algorithm, ...] = field(
        default_factory=lambda: tuple(get_algorithm(name) for name in DEFAULT_BASELINES)
    )
    max_evals: int | None = None  # None: the paper's
    pop_size: int | None = None  # as asked for; `runs[0].pop_size` is the one in use
    seed: int = 1
    ruler: str = "dense"
    # What if the first algorithm went on from this iteration with these other values?
    fork_at: int | None = None
    fork_values: tuple[tuple[str, Any], ...] = ()
    pins: tuple[Algorithm, ...] = ()  # settings that stay in the race while the first one changes
    cue: Cue = field(default_factory=Cue)
    weights: WeightSetting = LATTICE
    archive: bool = False
    inspected: tuple[int, int] | None = None  # the panel, from 1, and the iteration that are open

    def __post_init__(self) -> None:
        object.__setattr__(self, "ruler", checks.one_of("ruler", self.ruler, RULERS))
        # A name stands for one algorithm, in links and in the sidebar.
        others = {each.name: each for each in self.baselines if each.name != self.algorithm.name}
        object.__setattr__(self, "baselines", tuple(others.values()))
        if len(self.pins) > MAX_PINS:
            raise ValueError(f"at most {MAX_PINS} settings can be pinned; remove one first")
        _ = self.race

    @property
    def algorithms(self) -> tuple[Algorithm, ...]:
        return (self.algorithm, *self.baselines)

    @cached_property
    def runs(self) -> tuple[RunSettings, ...]:
        """A run for each algorithm, the baselines last."""
        return tuple(self._run_of(each) for each in self.algorithms)

    @property
    def fork(self) -> Fork | None:
        if self.fork_at is None:
            return None
        return Fork(self.fork_at, replace(self.algorithm, **dict(self.fork_values)))

    @cached_property
    def race(self) -> tuple[RunSettings, ...]:
        """All that Explore plays, each once. The first run's fork and pins stand beside it."""
        first, *baselines = self.runs
        forked = self._run_of(self.algorithm, self.fork)
        pinned = [self._run_of(pin) for pin in self.pins]
        alike = [run for run in pinned if run.algorithm.name == self.algorithm.name]
        return tuple(dict.fromkeys([first, forked, *alike, *baselines, *pinned]))

    def _run_of(self, algorithm: Algorithm, fork: Fork | None = None) -> RunSettings:
        size = self.pop_size
        # An algorithm with no weight vectors could take any N, but rivals must have the same.
        if any(each.uses_weights for each in (*self.algorithms, *self.pins)):
            size = self.weights.size(self.problem.n_obj, size)
        return RunSettings.of(
            self.problem,
            algorithm,
            self.max_evals,
            size,
            self.seed,
            fork,
            weights=self.weights,
            archive=self.archive,
        )

    def with_weights(self, weights: str | ArrayLike) -> "Setup":
        """The lattice, even vectors, or the visitor's own, which set N. A focus stays."""
        focus, reach = self.weights.focus, self.weights.reach
        setting = WeightSetting.of(self.problem.n_obj, weights, focus, reach)
        size = None if setting.own else self.pop_size
        return self._fitted_to(
            setting.size(self.problem.n_obj, size), weights=setting, pop_size=size
        )

    def with_focus(self, direction: ArrayLike | None, reach: float | None = None) -> "Setup":
        """The weights drawn towards this direction, or with None, spread out again."""
        if direction is not None and reach is None and self.weights.focus is not None:
            reach = self.weights.reach
        unfocused = self.weights.own or self.weights.kind
        return replace(
            self, weights=WeightSetting.of(self.problem.n_obj, unfocused, direction, reach)
        )

    def _fitted_to(self, size: int, /, **changes: Any) -> "Setup":
        """With these changes, which make N this size."""
        fitted: dict[str, Any] = {
            "algorithm": _fitted(self.algorithm, size),
            "baselines": tuple(_fitted(each, size) for each in self.baselines),
            "pins": tuple(_fitted(each, size) for each in self.pins),
        }
        return replace(self.without_fork(), **(fitted | changes))

    def with_fork_values(self, **values: Any) -> "Setup":
        """Other parameters for the fork. In all the rest, it follows the first algorithm."""
        return replace(self, fork_values=tuple(sorted((dict(self.fork_values) | values).items())))

    def without_fork(self) -> "Setup":
        return replace(self, fork_at=None, fork_values=())

    def with_run(self, run: RunSettings) -> "Setup":
        """This run, against the same baselines."""
        problem = run.problem
        return self._fitted_to(
            run.weights.size(problem.n_obj, run.pop_size),
            problem=problem,
            algorithm=run.algorithm,
            max_evals=None if run.max_evals == problem.default_evals() else run.max_evals,
            pop_size=None if run.pop_size == run.weights.size(problem.n_obj) else run.pop_size,
            seed=run.seed,
            weights=run.weights,
            archive=run.archive,
        )

    def with_problem(self, problem: Problem) -> "Setup":
        """Another problem, with its own default budget and N. Weights stay where they fit."""
        weights = self.weights
        if problem.n_obj != self.problem.n_obj:
            weights = WeightSetting.of(problem.n_obj, None if weights.own else weights.kind)
        return self._fitted_to(
            weights.size(problem.n_obj),
            problem=problem,
            max_evals=None,
            pop_size=None,
            weights=weights,
        )

    def with_values(self, name: str, /, **values: Any) -> "Setup":
        """Other parameters for the algorithm or baseline of this name."""
        first, *others = (
            replace(each, **values) if each.name == name else each for each in self.algorithms
        )
        return replace(self, algorithm=first, baselines=tuple(others))

    def with_algorithms(self, name: str, baselines: list[str]) -> "Setup":
        """These algorithms by name. Those that are here already keep their parameters."""
        known = {each.name: each for each in self.algorithms}
        first, *others = (known.get(each) or get_algorithm(each) for each in [name, *baselines])
        kept = self if first.name == self.algorithm.name else self.without_fork()
        return replace(kept, algorithm=first, baselines=tuple(others))


def _fitted(algorithm: Algorithm, pop_size: int) -> Algorithm:
    """Put back the defaults of parameters that a smaller population no longer allows."""
    too_large = {
        each.name: each.default
        for each in parameters_of(type(algorithm))
        if each.at_most_n and (getattr(algorithm, each.name) or 0) > pop_size
    }
    return replace(algorithm, **too_large)
