"""NSGA-II explains its selection: the fronts, and the crowding in the last one."""

import numpy as np

from moiff.algorithms.record import NOBODY, Criterion, Fate, Prospect, Stage
from moiff.algorithms.story import Story
from moiff.arrays import Ints
from moiff.decomposition.crowding import crowding_distance

MATING = (
    "Each parent is the better of two drawn at random: by front, and then by crowding distance."
)
FATES = (
    Fate(
        "too crowded",
        Prospect.DIES,
        "{it} goes: {rival} is the last kept, by crowding distance {rival.crowding} ≥ {crowding}.",
    ),
    Fate("has room", Prospect.LIVES, "{it} stays: its crowding distance is {crowding}."),
    Fate("at an end", Prospect.LIVES, "{it} stays: at an end of its front, it has infinite room."),
    Fate(
        "safe", Prospect.LIVES, "{it} is in a better front. Its {crowding} counts in tournaments."
    ),
)
CROWDING = "the sum of the sides of the box that its neighbours span: more is better"


def tell(story: Story, survivors: Ints) -> None:
    """`survivors` are rows of the story's pool."""
    front = story.peel_fronts()
    rows, F = story.rows, story.remaining.F
    distance, neighbours = crowding_distance(F, front)
    safe, lives = front < front.max(), np.isin(rows, survivors)
    kept = np.flatnonzero(lives & ~safe)
    last_kept = kept[distance[kept].argmin()]
    at_end = neighbours == NOBODY
    corners = np.where(at_end, np.arange(len(rows))[:, None, None], neighbours)
    stage = Stage(
        "Crowding",
        "A solution's neighbours in each objective span a box. The last front keeps those with the "
        f"largest boxes: {len(kept)} of its {np.count_nonzero(~safe)}.",
        rows,
        FATES,
        np.select([safe, ~lives, distance == np.inf], [3, 0, 2], 1),
        scores={"crowding": Criterion(distance, CROWDING)},
        rival=np.where(lives, NOBODY, rows[last_kept]),
        survivors=survivors,
        front=front,
        related={"neighbours": np.where(at_end, NOBODY, rows[corners]).reshape(len(rows), -1)},
        boxes=F[corners, np.arange(F.shape[1])],
    )
    story.add(stage)
