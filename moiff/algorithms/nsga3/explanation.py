"""NSGA-III explains its selection: the fronts, the scale, the counts on the rays, the niches."""

import numpy as np

from moiff.algorithms.nsga3.selection import Contenders
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Prospect, Stage, common
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.arrays import Ints

ON_RAYS = (
    Fate(
        "last front",
        Prospect.OPEN,
        "{it} is nearest to {vector}, at d2 = {d2}, and waits for a place.",
    ),
    Fate("safe", Prospect.LIVES, "{it} is nearest to {vector}, at d2 = {d2}, and counts there."),
)
IN_NICHES = (
    Fate(
        "opens a ray",
        Prospect.LIVES,
        "{vector} is empty, so it takes its nearest: {it}, at d2 = {d2}.",
    ),
    Fate(
        "joins a ray",
        Prospect.LIVES,
        "{vector} has a count of only {count}, so it draws one more: {it}.",
    ),
    Fate(
        "left out",
        Prospect.DIES,
        "{it} is left out: {vector} has a count of {count}, and no place is free.",
    ),
    Fate("safe", Prospect.LIVES, "{it} is in a better front, and counts on {vector}."),
)


def tell(search: Search, story: Story, contenders: Contenders, chosen: Ints, picks: Ints) -> None:
    """`chosen` and `picks` are places among the contenders."""
    story.peel_fronts()
    rows, scale = story.rows, contenders.scale
    geometry = Geometry(scale.ideal, scale.span, search.weights.vectors)
    story.add(
        common.rescaling(rows, *scale),
        _rays(rows, geometry, contenders),
        _niches(rows, geometry, contenders, chosen, picks),
    )


def _rays(rows: Ints, geometry: Geometry, contenders: Contenders) -> Stage:
    safe = contenders.front < contenders.last
    n_counted = len(np.unique(contenders.niche[safe]))
    counts = f"The safe ones are counted, and stand on {n_counted} rays."
    return Stage(
        "Rays",
        "Each solution joins the ray that is nearest. "
        + (counts if n_counted else "No front is safe, so every ray's count starts at 0."),
        rows,
        ON_RAYS,
        safe.astype(np.int64),
        geometry,
        contenders.niche,
        {"d2": Criterion(contenders.d2, common.D2)},
    )


def _niches(
    rows: Ints, geometry: Geometry, contenders: Contenders, chosen: Ints, picks: Ints
) -> Stage:
    niche, safe = contenders.niche, contenders.front < contenders.last
    count = np.bincount(niche[safe], minlength=niche.max() + 1)
    found, turn = np.full(len(rows), np.nan), np.full(len(rows), NOBODY)
    nearest = np.full(len(count), NOBODY)  # the row that opened each ray
    for number, i in enumerate(picks):
        found[i], turn[i] = count[niche[i]], number
        if not count[niche[i]]:
            nearest[niche[i]] = rows[i]
        count[niche[i]] += 1
    left = ~safe & (turn == NOBODY)
    found[left], turn[left] = count[niche[left]], len(picks) - 1
    return Stage(
        "Niches",
        f"The last front fills the free places ({len(picks)}) one by one, always on a ray with the "
        "lowest count. An empty ray takes its nearest solution; any other, one at random.",
        rows,
        IN_NICHES,
        np.select([safe, left, found == 0], [3, 2, 0], 1),
        geometry,
        niche,
        {
            "d2": Criterion(contenders.d2, common.D2),
            "count": Criterion(found, "how many its ray held when its turn came: fewer go first"),
        },
        rival=np.where(left, nearest[niche], NOBODY),
        survivors=rows[chosen],
        part="Pick",
        turn=turn,
    )
