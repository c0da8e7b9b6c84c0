"""MOEA/D's parts, and their parameters."""

from dataclasses import dataclass

from moiff import limits
from moiff.algorithms.parameters import inherited, parameter
from moiff.algorithms.scaling import scaling_parameter
from moiff.algorithms.variation import Genetic
from moiff.decomposition.scalarising import SCALARISING


@dataclass(frozen=True)
class MOEADParameters(Genetic):
    eta_c: float = inherited(Genetic, "eta_c", when={"variation": "sbx"})
    T: int = parameter(
        20,
        "How many weight vectors make a neighbourhood (all of them, if N is smaller).",
        short="neighbours",
        equation=r"B(i) = \{\text{the } T \text{ vectors nearest to } w_i\}",
        low=2,
        high=limits.MAX_POPULATION,
        at_most_n=True,
    )
    delta: float = parameter(
        0.9,
        "The chance that parents come from the neighbourhood, not the whole population.",
        symbol="δ",
        short="local mating",
        equation=r"P(\text{parents} \in B(i)) = \delta",
        step=0.05,
    )
    theta: float = parameter(
        5.0,
        "How hard PBI punishes a distance from the weight vector. For inverted PBI, 0.1 is usual.",
        symbol="θ",
        short="penalty",
        equation=r"g = d_1 + \theta\, d_2",
        high=50,
        step=0.1,
        log=True,
        tuning=(0.1, 15),
        when={"scalarising": ("pbi", "inverted_pbi")},
    )
    scalarising: str = parameter(
        "pbi",
        "The function g that turns a solution's objectives into one score on a weight vector.",
        symbol="Scalarising",
        equation=r"\begin{array}{ll} \text{PBI} & d_1 + \theta\, d_2 \\"
        r" \text{weighted sum} & \sum w_m f_m \\ \text{Tchebycheff} & \max f_m / w_m \\"
        r" \text{classic} & \max w_m f_m \\"
        r" \text{inverted PBI} & \theta\, d_2 - d_1 \text{, from the nadir} \end{array}",
        choices=SCALARISING,
    )
    scaling: str = scaling_parameter()
    variation: str = parameter(
        "sbx",
        "A child crosses two mates (SBX), or adds their difference to its own solution (DE).",
        symbol="Variation",
        choices=("sbx", "de"),
    )
    F: float = parameter(
        0.5,
        "How much of the difference between two mates a differential step adds.",
        short="step size",
        equation=r"v = x_i + F\,(x_a - x_b)",
        high=2,
        step=0.05,
        tuning=(0.1, 1),
        when={"variation": "de"},
    )
    CR: float = parameter(
        1.0,
        "The chance that a variable takes the differential step. One always does.",
        short="crossover rate",
        equation=r"x'_j = \begin{cases} v_j & \text{rand} < CR \\ x_j & \text{else} \end{cases}",
        step=0.05,
        when={"variation": "de"},
    )
    max_replacements: int | None = parameter(
        None,
        "How many solutions one child may replace. A limit keeps it from taking over a region.",
        symbol="nr",
        short="most replacements",
        unset="no limit",
        low=1,
        high=limits.MAX_POPULATION,
        log=True,
        tuning=(1, 20),
    )
