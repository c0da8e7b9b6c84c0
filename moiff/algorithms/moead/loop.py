"""MOEA/D's main loop. The numbers in the comments are the steps of Zhang and Li's paper."""

from dataclasses import dataclass

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.moead.explanation import Explanation, geometry_of
from moiff.algorithms.moead.mating import Breeding
from moiff.algorithms.moead.settings import MOEADParameters
from moiff.algorithms.moead.subproblems import Scoring, Subproblems, Visits
from moiff.algorithms.moead.sweep import Sweep
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.scaling import Ranges
from moiff.algorithms.search import Search
from moiff.arrays import Floats
from moiff.decomposition.dominance import non_dominated
from moiff.decomposition.scalarising import INVERTED_PBI, PBI, SCALARISING


@dataclass
class MOEADState(State):
    ideal: Floats  # of the feasible solutions seen; infinite until there is one
    ranges: Ranges


@dataclass(frozen=True)
class MOEAD(MOEADParameters):
    name = "moead"
    title = "MOEA/D"
    summary = "Gives each weight vector one solution; a child replaces the neighbours it beats."
    citation = (
        "Zhang and Li (2007). MOEA/D: a multiobjective evolutionary algorithm based on "
        "decomposition. IEEE Transactions on Evolutionary Computation 11(6), 712–731."
    )

    def start(self, search: Search, population: Population) -> MOEADState:
        ideal = population.feasible_first(0).F.min(axis=0, initial=np.inf)  # 1.4
        # A scale that just fits the population leaves no vector beyond its ends, to pull it
        # outwards. That matters most with few objectives, where few vectors lie on the boundary.
        ranges = Ranges(np.ones(search.n_obj), look_ahead=2 / (search.n_obj - 1))
        ranges.follow(self.scaling, search, population, ideal)
        return MOEADState(population, ideal, ranges)

    def step(self, search: Search, state: MOEADState) -> None:
        sweep = self._sweep(search, state)
        if compiled := search.compiled_function():
            sweep.run_compiled(search, *compiled)  # the loop below, inside one kernel
            return
        for i in range(search.pop_size):
            child = search.evaluate(sweep.reproduce(i))  # 2.1, 2.2
            sweep.offer(i, child)  # 2.3 the ideal point, 2.4 the neighbours

    def present_geometry(self, search: Search, state: MOEADState) -> Geometry:
        scoring = self._scoring(search, state)
        return geometry_of(scoring, state.ideal, state.population.F, search.weights.vectors)

    def explain(self, search: Search, state: MOEADState) -> Record:
        sweep = self._sweep(search, state)
        explanation = Explanation(search, sweep.subproblems, sweep.breeding)
        for i in range(search.pop_size):
            child = search.evaluate(sweep.reproduce(i))
            sweep.offer(i, child)
            explanation.note(i, child)
        return explanation.record()

    def _sweep(self, search: Search, state: MOEADState) -> Sweep:
        """The parts, put together. They will change the state's population and ideal in place."""
        n, last = search.pop_size, state.population
        state.ranges.follow(self.scaling, search, last, state.ideal)
        held = last.X.copy(), last.F.copy(), last.violation.copy()  # it may be someone's result
        state.population = Population(*held)
        breeding = Breeding.draw(search, self)
        rules = self._scoring(search, state), Visits.plan(search, breeding, self.max_replacements)
        return Sweep(Subproblems(*held, np.arange(n), np.empty(n), state.ideal, *rules), breeding)

    def _scoring(self, search: Search, state: MOEADState) -> Scoring:
        function, origin = SCALARISING.index(self.scalarising), state.ideal
        if function == INVERTED_PBI:
            # Dominated solutions would hold the nadir up, and the nadir would hold them there.
            F = state.population.feasible_first(1).F
            origin = F[non_dominated(F)].max(axis=0)
        weights = search.weights.unit if function in (PBI, INVERTED_PBI) else search.weights.vectors
        point = np.empty(search.n_obj)
        return Scoring(function, self.theta, weights, origin, state.ranges.span, point)
