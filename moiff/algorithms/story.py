"""The record of a generational step in the making. All begin alike: children, then constraints."""

from dataclasses import replace

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.record import Fate, Prospect, Record, Stage, common
from moiff.algorithms.search import Search
from moiff.algorithms.variation import Genetic
from moiff.arrays import Ints
from moiff.decomposition.dominance import last_front_needed, sort_into_fronts

GOES_ON = Fate("goes on", Prospect.OPEN, "{it} is in front {front}, which is needed to reach N.")


class Story:
    """It breeds as `Genetic.offspring` does, and then follows who is still in the running."""

    def __init__(
        self,
        algorithm: Genetic,
        search: Search,
        parents: Population,
        mates: Ints,
        mating: str = "Couples are drawn at random.",
    ) -> None:
        self.n, self.n_parents = search.pop_size, len(parents)
        self.pool = parents + algorithm.offspring(search, parents, mates)
        couples = np.stack((mates, mates[:, ::-1]), axis=1).reshape(-1, 2)[: self.n]
        summary = f"{mating} Each couple makes two children, by crossover and mutation."
        constraints, self.rows = common.feasible_first(self.pool, self.n)
        self.stages = [common.births(self.n_parents, couples, summary), *constraints]

    @property
    def remaining(self) -> Population:
        return self.pool[self.rows]

    def add(self, *stages: Stage) -> None:
        for stage in stages:
            self.stages.append(stage)
            if stage.survivors is not None:
                self.rows = stage.survivors

    def peel_fronts(self, all_compete: bool = False) -> Ints:
        """Keep the fronts that it takes to reach N, and return their members' fronts.

        Those before the last are safe, unless all compete.
        """
        front, _ = sort_into_fronts(self.remaining.F)
        last = last_front_needed(front, self.n)
        stage = common.fronts(self.pool, self.rows, front, last, self.n)
        if all_compete:
            dropped = stage.fates[-1]
            stage = replace(stage, fates=(GOES_ON, dropped), fate=(front > last).astype(np.int64))
        self.add(stage)
        return front[front <= last]

    def record(self) -> Record:
        return Record(self.pool, self.n_parents, self.stages)
