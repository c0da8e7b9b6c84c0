"""NSGA-III's main loop."""

from dataclasses import dataclass

from moiff.algorithms.base import State
from moiff.algorithms.mating import random_mates
from moiff.algorithms.nsga3 import explanation
from moiff.algorithms.nsga3.selection import Contenders, best_fronts, fill_niches
from moiff.algorithms.population import Population
from moiff.algorithms.record import Geometry, Record
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.variation import Genetic
from moiff.arrays import Ints
from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.normalisation import Scale


@dataclass
class NSGA3State(State):
    scale: Scale


@dataclass(frozen=True)
class NSGA3(Genetic):
    name = "nsga3"
    title = "NSGA-III"
    summary = "Keeps the best fronts, and from the last one those on the emptiest weight vectors."
    citation = (
        "Deb and Jain (2014). An evolutionary many-objective optimization algorithm using "
        "reference-point-based nondominated sorting approach, part I: solving problems with box "
        "constraints. IEEE Transactions on Evolutionary Computation 18(4), 577–601."
    )

    def start(self, search: Search, population: Population) -> NSGA3State:
        return NSGA3State(population, Scale.unknown(search.n_obj))

    def step(self, search: Search, state: NSGA3State) -> None:
        parents = state.population
        children = self.offspring(search, parents, random_mates(search, parents))
        pool = (parents + children).feasible_first(search.pop_size)
        if pool.all_feasible:
            contenders = best_fronts(search, pool.F, state.scale)
            pool = pool[contenders.rows.take(self.choose(search, contenders))]
            state.scale = contenders.scale
        state.population = pool

    def choose(self, search: Search, contenders: Contenders) -> Ints:
        """Which N of the contenders survive."""
        return fill_niches(search, contenders)[0]

    def present_geometry(self, search: Search, state: NSGA3State) -> Geometry:
        scale, F = state.scale, state.population.F
        if not len(scale.extremes):  # no selection has measured it yet
            scale, _ = scale.updated(F, sort_into_fronts(F)[0])
        return Geometry(scale.ideal, scale.span, search.weights.vectors)

    def explain(self, search: Search, state: NSGA3State) -> Record:
        story = Story(self, search, state.population, random_mates(search, state.population))
        if story.remaining.all_feasible:
            self.explain_choice(search, story, best_fronts(search, story.remaining.F, state.scale))
        return story.record()

    def explain_choice(self, search: Search, story: Story, contenders: Contenders) -> None:
        explanation.tell(search, story, contenders, *fill_niches(search, contenders))
