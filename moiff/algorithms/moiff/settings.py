"""MOIFF's parameters, and the choices that we had to make where the paper is silent."""

from dataclasses import dataclass

from moiff import limits
from moiff.algorithms.base import Algorithm
from moiff.algorithms.moiff.repair import BOUND_RULES
from moiff.algorithms.moiff.search_mode import SEARCH_MODES
from moiff.algorithms.parameters import parameter

_HYBRID = {"search_mode": "hybrid"}


@dataclass(frozen=True)
class MOIFFParameters(Algorithm):
    k: int = parameter(
        4,
        "The worst N/k individuals count as poor, and a local memory holds up to N/k.",
        short="sections",
        equation=r"M_{\text{local}} = \operatorname{round}(\text{rand} \cdot N/k)\quad(1)",
        low=1,
        high=20,
        tuning=(1, 12),
    )
    CR: float = parameter(
        0.8,
        "The chance that a variable takes its fused value, in full-space mode.",
        short="fusion rate",
        when={"search_mode": ("hybrid", "full")},
        equation=r"x'_j = \begin{cases} v_j & \text{rand} < CR \\ x_j & \text{else} \end{cases}"
        r"\quad(15)",
        step=0.05,
    )
    alpha: float = parameter(
        0.6,
        "How far a poor individual steps towards or away from its best neighbour.",
        symbol="α",
        short="poor ones' step",
        equation=r"x' = x + \alpha\,(2\,\text{rand} - 1)(x - x_{\text{best}})\quad(13)",
        high=2,
        step=0.05,
    )
    beta: float = parameter(
        0.4,
        "How far every other individual steps away from a random good neighbour.",
        symbol="β",
        short="others' step",
        equation=r"x' = x + \beta\,\text{rand}\,(x - x_{\text{other}})\quad(13)",
        high=2,
        step=0.05,
    )
    T: int | None = parameter(
        None,
        "How many weight vectors make a neighbourhood; N/4 unless set.",
        short="neighbourhood",
        log=True,
        equation=r"B(i) = \{\text{the } T \text{ vectors nearest to } w_i\}",
        low=1,
        high=limits.MAX_POPULATION,
        at_most_n=True,
    )
    c1: float = parameter(
        0.6,
        "An iteration stalls when the weight vectors' best move less than this on average.",
        short="stall distance",
        when=_HYBRID,
        equation=r"\operatorname{mean}_i \lVert p_i^{d} - p_i^{d-1} \rVert < c_1\quad(16)",
        high=2,
        step=0.01,
    )
    c2: int = parameter(
        1,
        "How many stalls in a row switch the search to one variable at a time.",
        short="stalls to switch",
        log=True,
        when=_HYBRID,
        equation=r"c = c_2 \;\Rightarrow\; \text{switch the search mode}",
        low=1,
        high=50,
        tuning=(1, 10),
    )
    Q: float = parameter(
        0.5,
        "The chance that fusion's leader comes from the global memory, not the local one.",
        short="global share",
        equation=r"v = \text{randn} \cdot \begin{cases} x_{\text{global}} & \text{rand} < Q \\"
        r" x_{\text{best}} & \text{else} \end{cases}\quad(14)",
        step=0.05,
    )

    bounds: str = parameter(
        "redraw",
        "What becomes of a variable that leaves its range: drawn again, clipped or reflected.",
        symbol="Bound handling",
        choices=BOUND_RULES,
        advanced=True,
    )
    dominance_filter: bool = parameter(
        True,
        "Drop duplicates and unneeded dominated fronts before the selection.",
        symbol="Dominance filter",
        advanced=True,
    )
    early_end: bool = parameter(
        False,
        "Let c2 stalls end a sweep through the variables before it reaches the last one.",
        symbol="Early end of a sweep",
        when=_HYBRID,
        advanced=True,
    )
    search_mode: str = parameter(
        "hybrid",
        "Switch between the two modes, or stay in full space, or stay in subspace.",
        symbol="Search mode",
        choices=SEARCH_MODES,
        advanced=True,
    )
    selection: str = parameter(
        "adaptive",
        "Algorithm 4, or DECAL's random pick of one winner a weight vector, which leaves holes.",
        symbol="Selection",
        choices=("adaptive", "random"),
        advanced=True,
    )

    def neighbourhood_size(self, pop_size: int) -> int:
        """T, or the paper's N/4."""
        return self.T or max(1, (pop_size + 2) // 4)
