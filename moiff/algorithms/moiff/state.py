"""What MOIFF carries between iterations, with a record of the last one for the inspector."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from moiff.algorithms.base import State
from moiff.algorithms.moiff.memory import Memories
from moiff.algorithms.moiff.operators import Brood
from moiff.algorithms.moiff.ranking import Ranking
from moiff.algorithms.moiff.search_mode import SearchMode
from moiff.algorithms.moiff.selection import Selection
from moiff.arrays import Floats, Ints
from moiff.decomposition.normalisation import Scale


class Half(NamedTuple):
    """Half an iteration: soil optimisation or soil fusion, with the selection after it."""

    points: Floats  # the parents, normalised as the ranking saw them
    niche: Ints
    ranking: Ranking
    memories: Memories
    brood: Brood
    selection: Selection

    @property
    def survival(self) -> float:
        """The share of the children that lived."""
        n_parents = len(self.niche)
        return int(np.count_nonzero(self.selection.survivors >= n_parents)) / n_parents


@dataclass
class MOIFFState(State):
    scale: Scale
    points: Floats  # the population, normalised
    niche: Ints
    mode: SearchMode
    # Soil optimisation, then soil fusion unless the budget ran out between them.
    stages: list[Half] = field(default_factory=list)

    def notes(self) -> dict[str, float]:
        survival = [stage.survival for stage in self.stages] + [math.nan, math.nan]
        return {
            "variable": self.mode.variable,
            "movement": self.mode.movement,
            "stalls": self.mode.stalls,
            "knee": int(bool(self.stages) and self.stages[0].ranking.by_knee),
            "optimisation_survival": survival[0],
            "fusion_survival": survival[1],
        }
