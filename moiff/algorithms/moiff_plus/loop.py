"""MOIFF+ is MOIFF's loop with some of its parts replaced. With every switch off, it is MOIFF."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from moiff.algorithms.moiff import MOIFF
from moiff.algorithms.moiff.parts import Parts
from moiff.algorithms.moiff.state import MOIFFState
from moiff.algorithms.moiff_plus import operators, selection
from moiff.algorithms.moiff_plus.explanation import PlusExplanation
from moiff.algorithms.moiff_plus.weights import staggered_weights
from moiff.algorithms.parameters import inherited, parameter
from moiff.algorithms.record import Record
from moiff.algorithms.search import Search


def switch(label: str, reason: str, default: bool = True, **when: Any) -> Any:
    return parameter(default, reason, symbol=label, advanced=True, when=when)


@dataclass(frozen=True)
class MOIFFPlus(MOIFF):
    name = "moiff+"
    title = "MOIFF+"
    summary = "Our variant, not the paper's: MOIFF's skeleton with changes that can be turned off."
    citation = ""

    alpha: float = inherited(MOIFF, "alpha", when={"crossover": False})
    beta: float = inherited(MOIFF, "beta", when={"crossover": False})

    additive_fusion: bool = switch(
        "Additive fusion",
        "Fusion adds a step of any size to the leader's value, as a product is rarely near it.",
    )
    crossover: bool = switch(
        "Crossover",
        "Soil optimisation crosses by SBX (α and β rest), so good values spread many at a time.",
    )
    half_clip: bool = switch(
        "Clip half",
        "Half of the variables out of range are clipped, so an optimum on a bound can be reached.",
    )
    one_winner: bool = switch(
        "One winner",
        "A weight vector keeps its KNEE winner only, as VOL is 0 on its ray at any distance.",
    )
    angle_fill: bool = switch(
        "Fill by angle",
        "Free places go to those at the largest angle from the rest, which closes gaps.",
        selection="adaptive",
    )
    staggered_weights: bool = switch(
        "Staggered weights",
        "The lattice eases off the corners and the boundary, where it wastes cover.",
    )
    shuffled_sweep: bool = switch(
        "Shuffled sweep",
        "Each sweep takes the variables in a new order, so their numbering does not matter.",
        search_mode=("hybrid", "subspace"),
    )
    wide_steps: bool = switch(
        "Wide steps",
        "Half of fusion's steps are about a tenth of the range, to leave a local optimum.",
        additive_fusion=True,
    )
    line_steps: bool = switch(
        "Line steps",
        "A quarter of the children move along the line to their mate, as linked variables need.",
        crossover=True,
    )
    robust_scale: bool = switch(
        "Robust scale",
        "A far outlier that is barely better in one objective does not set the objectives' ranges.",
        default=False,
    )
    bounded_trade_offs: bool = switch(
        "Bounded trade-offs",
        "Above five objectives, a tiny gain at first excuses no great loss, to aid convergence.",
    )
    lasting_bound: bool = switch(
        "Lasting bound",
        "A hundredth of that bound stays to the end, so far outliers do not come back.",
        bounded_trade_offs=True,
    )

    @cached_property
    def parts(self) -> Parts:
        cross = partial(operators.cross_soil, k=self.k, line_steps=self.line_steps)
        fuse = partial(operators.fuse_additively, Q=self.Q, CR=self.CR, wide_steps=self.wide_steps)
        sift = partial(
            selection.shortlist_by_trade_offs,
            dominance_filter=self.dominance_filter,
            lasting_bound=self.lasting_bound,
        )
        replacements: dict[str, tuple[bool, Any]] = {
            "weights": (self.staggered_weights, staggered_weights),
            "sweep_order": (self.shuffled_sweep, operators.shuffled),
            "optimise_soil": (self.crossover, cross),
            "fuse_soil": (self.additive_fusion, fuse),
            "repair": (self.half_clip, partial(operators.clip_half, rule=self.bounds)),
            "shortlist": (self.bounded_trade_offs, sift),
            "place": (self.robust_scale, selection.place_despite_outliers),
            "winners": (self.one_winner, selection.knee_winner),
            "fill": (self.angle_fill, selection.fill_by_angle),
        }
        switched_on = {name: part for name, (is_on, part) in replacements.items() if is_on}
        return super().parts._replace(**switched_on)

    def explain(self, search: Search, state: MOIFFState) -> Record:
        return PlusExplanation(self, search, state, self.weights(search)).record()
