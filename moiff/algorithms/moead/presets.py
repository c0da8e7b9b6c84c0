"""A published variant of MOEA/D is a choice of its parts."""

from dataclasses import dataclass

from moiff.algorithms.moead.loop import MOEAD
from moiff.algorithms.parameters import inherited


@dataclass(frozen=True)
class MOEADDE(MOEAD):
    name = "moead-de"
    title = "MOEA/D-DE"
    summary = "MOEA/D with differential steps, Tchebycheff, and two replacements a child at most."
    citation = (
        "Li and Zhang (2009). Multiobjective optimization problems with complicated Pareto sets, "
        "MOEA/D and NSGA-II. IEEE Transactions on Evolutionary Computation 13(2), 284–302."
    )

    scalarising: str = inherited(MOEAD, "scalarising", default="tchebycheff_classic")
    variation: str = inherited(MOEAD, "variation", default="de")
    max_replacements: int | None = inherited(MOEAD, "max_replacements", default=2)
