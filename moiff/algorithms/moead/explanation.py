"""MOEA/D explains a sweep one subproblem at a time: the parents, the child, and its duels."""

import numpy as np

from moiff.algorithms.moead.mating import Breeding, choose_mates
from moiff.algorithms.moead.subproblems import Scoring, Subproblems
from moiff.algorithms.population import Population
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Prospect, Record, Stage
from moiff.algorithms.search import Search
from moiff.arrays import Flags, Floats, Ints
from moiff.decomposition.scalarising import FORMULAS, INVERTED_PBI, SCALARISING, TITLES, scalarise

REPLACES, KEEPS = "{rival} replaces {it} on {vector}", "{it} keeps {vector} against {rival}"
FATES = (
    Fate("replaced", Prospect.DIES, REPLACES + ", because {child's g} ≤ {g}."),
    Fate("stays", Prospect.LIVES, KEEPS + ", because {g} < {child's g}."),
    Fate("child", Prospect.OPEN, "{it} is the child of {parents}, made for {vector}."),
    Fate("failed child", Prospect.DIES, "{it}, the child of {parents}, could not be evaluated."),
)
CHILD, FAILED = 2, 3
BY_VIOLATION = (
    Fate(
        "replaced", Prospect.DIES, REPLACES + ": its violation {child's violation} ≤ {violation}."
    ),
    Fate("stays", Prospect.LIVES, KEEPS + ": its violation {violation} < {child's violation}."),
)


def geometry_of(scoring: Scoring, ideal: Floats, F: Floats, vectors: Floats) -> Geometry:
    """Until something is feasible there is no ideal point, and the best of F stands in."""
    origin = ideal.copy() if np.isfinite(ideal).all() else F.min(axis=0)
    if scoring.function == INVERTED_PBI:
        return Geometry(origin, scoring.span, -vectors, (scoring.origin - origin) / scoring.span)
    return Geometry(origin, scoring.span, vectors)


class Explanation:
    """Made before a sweep, and told of each turn once it is taken."""

    def __init__(self, search: Search, subproblems: Subproblems, breeding: Breeding) -> None:
        self.subproblems, self.breeding = subproblems, breeding
        self.n, self.vectors = search.pop_size, search.weights.vectors
        self.name = SCALARISING[subproblems.scoring.function]
        parents = Population(subproblems.X, subproblems.F, subproblems.violation)
        self.pool = parents + parents  # each child takes its row at birth
        self.holder, self.ideal = subproblems.holder.copy(), subproblems.ideal.copy()
        self.stages: list[Stage] = []

    def note(self, i: int, child: Population) -> None:
        row, pool = self.n + i, self.pool
        pool.X[row], pool.F[row], pool.violation[row] = child.X, child.F, child.violation[0]
        self.stages.append(self._stage(i, row))
        self.holder, self.ideal = self.subproblems.holder.copy(), self.subproblems.ideal.copy()

    def record(self) -> Record:
        return Record(self.pool, self.n, self.stages)

    def _stage(self, i: int, child: int) -> Stage:
        """An entry for each duel, in their order, and a last one for the child."""
        now, visits, violation = self.subproblems, self.subproblems.visits, self.pool.violation
        in_play = visits.neighbours[i, visits.places[slice(*visits.window[i])]]
        met = self._met(in_play, child)
        holders, replaced = self.holder[met], now.holder[met] == child
        by_violation = (violation[holders] > 0) | (violation[child] > 0)
        fate = np.where(replaced, 0, 1) + len(FATES) * by_violation

        mates = list(choose_mates(self.breeding, i))
        parents = np.full((len(met) + 1, 2 + self.breeding.differential), NOBODY)
        parents[-1] = self.holder[[i, *mates] if self.breeding.differential else mates]
        stage = Stage(
            "Subproblems",
            self._summary(i, len(met), int(replaced.sum())),
            np.append(holders, child),
            FATES + BY_VIOLATION if by_violation.any() else FATES,
            np.append(fate, FAILED if violation[child] == np.inf else CHILD),
            geometry_of(now.scoring, now.ideal, self.pool.F[: child + 1], self.vectors),
            np.append(met, i),
            self._scores(met, holders, child, by_violation),
            rival=np.append(np.full(len(met), child), NOBODY),
            parents=parents,
            survivors=now.holder.copy(),
            part="Subproblem",
            neighbours=visits.neighbours[i, : len(in_play)],
        )
        return stage if by_violation.all() else self._with_contours(stage)

    def _met(self, in_play: Ints, child: int) -> Ints:
        """The subproblems that the child met before it reached its limit."""
        if self.pool.violation[child] == np.inf:
            return in_play[:0]
        n_replaced = np.cumsum(self.subproblems.holder[in_play] == child)
        return in_play[: n_replaced.searchsorted(self.subproblems.visits.limit) + 1]

    def _scores(
        self, met: Ints, holders: Ints, child: int, by_violation: Flags
    ) -> dict[str, Criterion]:
        scoring, F, violation = self.subproblems.scoring, self.pool.F, self.pool.violation
        children = np.full(len(met), child)

        def g(rows: Ints) -> Floats:
            points = (F[rows] - scoring.origin) / scoring.span
            values = scalarise(self.name, points, self.vectors[met], scoring.theta)
            return np.append(np.where(by_violation, np.nan, values), np.nan)

        meaning = f"{TITLES[self.name]} value on this ray, {FORMULAS[self.name]}: less is better"
        scores = {
            "g": Criterion(g(holders), f"the present solution's {meaning}"),
            "child's g": Criterion(g(children), "the same for the child"),
        }
        if by_violation.any():
            own, other = (np.append(violation[rows], np.nan) for rows in (holders, children))
            meaning = "by how much the present solution breaks the constraints: less wins first"
            scores["violation"] = Criterion(own, meaning)
            scores["child's violation"] = Criterion(other, "the same for the child")
        return scores

    def _summary(self, i: int, n_met: int, n_replaced: int) -> str:
        making = "crosses two solutions"
        if self.breeding.differential:
            making = "moves its solution along the difference between two"
        mates = f"its {self.breeding.T} neighbours" if self.breeding.is_local[i] else "anywhere"
        made = f"This subproblem {making} from {mates}."
        if not n_met:
            return f"{made} The child's evaluation fails, so it replaces nobody."
        moves = "moves the ideal point, " if (self.subproblems.ideal != self.ideal).any() else ""
        rivals = "one ray's solution" if n_met == 1 else f"the solutions on {n_met} rays"
        at_limit = n_replaced == self.subproblems.visits.limit < self.n
        return (
            f"{made} The child {moves}is compared with {rivals}, "
            f"and replaces {n_replaced or 'none'}{', which is its limit' if at_limit else ''}."
        )

    def _with_contours(self, stage: Stage) -> Stage:
        assert stage.geometry is not None
        apex = 0 if stage.geometry.apex is None else stage.geometry.apex
        theta = self.subproblems.scoring.theta
        return stage.with_contours(
            self.pool.F,
            lambda points, j: scalarise(self.name, points - apex, self.vectors[j], theta),
        )
