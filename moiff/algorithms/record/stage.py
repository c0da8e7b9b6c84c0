"""The record of one step: its solutions, and the stages that decided what became of them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.record.geometry import Contours, Geometry, Scalariser, contours
from moiff.arrays import Floats, Ints

NOBODY = -1


class Prospect(StrEnum):
    LIVES = "lives"
    DIES = "dies"
    OPEN = "open"  # the stage is about it, but does not settle whether it lives
    ASIDE = "aside"  # it only stands by


class Fate(NamedTuple):
    """What a stage makes of a solution.

    The reason is one sentence. In it, {it}, {rival}, {vector}, {parents}, {parent1}, {parent2}...
    stand for names; {d2} for the solution's score called d2, and {rival.d2} for its rival's.
    """

    label: str  # a word or three
    outcome: Prospect
    reason: str


class Criterion(NamedTuple):
    values: Floats | Ints  # NaN where an entry has none
    meaning: str  # completes "<name> is ...", and says which way is better


class Landmark(NamedTuple):
    """Points that are not solutions of the pool, such as extreme points or reference points."""

    label: str
    F: Floats
    joined: bool = False  # they are the corners of a plane


class Working(NamedTuple):
    """How each variable of each child was worked out. Rows are the stage's entries."""

    formula: str  # of {parent1}, {parent2} and {factor}
    factor: Floats  # NaN where the child keeps its first parent's value
    unrepaired: Floats  # what the formula gave
    repair: str  # what was done with a value out of range


@dataclass(frozen=True)
class Stage:
    """One picture of a step. Its arrays have a row for each entry of `rows`.

    Stages that follow each other under one title are parts of it, such as a subproblem each.
    """

    title: str
    summary: str  # what happens here, in a sentence or two
    rows: Ints  # of the pool; a solution that holds several vectors has an entry for each
    fates: Sequence[Fate]  # the most telling first
    fate: Ints  # indices into `fates`
    geometry: Geometry | None = None  # None: scale and rays play no part
    vector: Ints | None = None
    scores: Mapping[str, Criterion] = field(default_factory=dict)
    rival: Ints | None = None  # the row of the pool that explains the fate, or NOBODY
    parents: Ints | None = None  # for each entry, a few rows of the pool, or NOBODY
    survivors: Ints | None = None  # the rows of the pool that go on, if the stage discards any

    part: str = ""  # what this part is called, or else one turn: "Subproblem", "Pick"
    turn: Ints | None = None  # from 0, when each fate is settled; NOBODY if it was beforehand
    front: Ints | None = None  # from 0, to draw the fronts as layers
    neighbours: Ints | None = None  # vectors to light: one list, or one for each vector
    related: Mapping[str, Ints] = field(default_factory=dict)  # like `parents`, by their role
    boxes: Floats | None = None  # for each entry, two opposite corners in objectives
    landmarks: Sequence[Landmark] = ()
    contours: Contours | None = None
    working: Working | None = None

    def __post_init__(self) -> None:
        columns = {name: getattr(self, name) for name in _BY_ENTRY}
        columns |= {name: score.values for name, score in self.scores.items()} | {**self.related}
        for name, column in columns.items():
            if column is not None and len(column) != len(self.rows):
                sizes = f"{len(column)} values for {len(self.rows)} rows"
                raise ValueError(f"{name} in the stage {self.title!r} has {sizes}")
        for fate in self.fates:
            for blank in re.findall(r"\{(?:rival\.)?([^}]*)\}", fate.reason):
                if blank not in self.scores and not _NAME.fullmatch(blank):
                    raise ValueError(f"{fate.label!r} quotes {blank!r}, which is not a score")

    def with_contours(self, F: Floats, score: Scalariser) -> "Stage":
        """With the contours of the score that decides against the rivals. F is the pool's."""
        if self.geometry is None or self.vector is None or self.rival is None:
            raise ValueError("contours need a stage's geometry, vector and rival")
        rival = np.where(self.rival == NOBODY, self.rows, self.rival)
        found = contours(score, self.geometry, self.vector, F[self.rows], F[rival])
        return replace(self, contours=found)

    def rows_that(self, outcome: Prospect) -> Ints:
        """The rows of the pool whose fate has this outcome."""
        return self.rows[np.array([each.outcome == outcome for each in self.fates])[self.fate]]


_BY_ENTRY = ("fate", "vector", "rival", "parents", "turn", "front", "boxes")
_NAME = re.compile(r"it|rival|vector|parents|parent\d")


@dataclass(frozen=True)
class Record:
    pool: Population  # the parents P1, P2..., then the children C1, C2... in order of birth
    n_parents: int
    stages: Sequence[Stage]
    remark: str = ""  # about the whole step, such as the mode that it was taken in

    @property
    def survivors(self) -> Ints:
        """The next population, in its order, as rows of the pool."""
        lists = [stage.survivors for stage in self.stages if stage.survivors is not None]
        return lists[-1] if lists else np.arange(self.n_parents)
