"""θ-DEA explains its selection: the fronts, the scale, each ray's queue, and the rounds."""

import numpy as np

from moiff.algorithms.nsga3.selection import Contenders
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Prospect, Stage, common
from moiff.algorithms.record.geometry import along_and_across
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.tdea.selection import Rounds
from moiff.arrays import Floats, Ints

IN_QUEUES = (
    Fate("first", Prospect.LIVES, "{it} leads {rival} on {vector}: its PBI {PBI} ≤ {rival.PBI}."),
    Fate("behind", Prospect.OPEN, "{it} follows {rival} on {vector}: its PBI {PBI} ≥ {rival.PBI}."),
    Fate("first", Prospect.LIVES, "{it} is alone on {vector}."),
)
PLACED = "{it} is number {place} on {vector}"
IN_ROUNDS = (
    Fate("whole round", Prospect.LIVES, PLACED + ", and that round fits whole."),
    Fate("drawn", Prospect.LIVES, PLACED + ". That round does not fit, but its lot, {lot}, wins."),
    Fate(
        "not drawn", Prospect.DIES, PLACED + ". That round does not fit, and its lot, {lot}, loses."
    ),
    Fate("too far back", Prospect.DIES, PLACED + ", and earlier rounds took every place."),
)


def tell(search: Search, story: Story, contenders: Contenders, rounds: Rounds) -> None:
    story.peel_fronts(all_compete=True)
    rows, scale = story.rows, contenders.scale
    geometry = Geometry(scale.ideal, scale.span, search.weights.vectors)

    def pbi(points: Floats, vector: Ints) -> Floats:
        d1, d2 = along_and_across(points, geometry, vector)
        return d1 + rounds.theta[vector] * d2

    story.add(
        common.rescaling(rows, *scale),
        _queues(rows, geometry, contenders, rounds).with_contours(story.pool.F, pbi),
        _rounds(rows, geometry, contenders.niche, rounds),
    )


def _queues(rows: Ints, geometry: Geometry, contenders: Contenders, rounds: Rounds) -> Stage:
    niche, first = contenders.niche, rounds.place == 0
    alone = np.bincount(niche)[niche] == 1
    order = np.lexsort((rounds.place, niche))
    rival = order[order.argsort() + np.select([alone, first], [0, 1], -1)]  # its neighbour in line
    return Stage(
        "Rays",
        "Each solution joins the nearest ray, and queues there by penalty-based boundary "
        "intersection (PBI). "
        f"Of the {len(rounds.theta)} rays, {np.count_nonzero(first)} have a queue.",
        rows,
        IN_QUEUES,
        np.select([alone, first], [2, 0], 1),
        geometry,
        niche,
        {
            "PBI": Criterion(
                rounds.score,
                "d1 + θ·d2, the distance along the ray plus θ times that from it: less goes first",
            ),
            "d1": Criterion(contenders.d1, common.D1),
            "d2": Criterion(contenders.d2, common.D2),
            "θ": Criterion(rounds.theta[niche], "the penalty on d2: a million on the axes"),
        },
        rival=np.where(alone, NOBODY, rows[rival]),
    )


def _rounds(rows: Ints, geometry: Geometry, niche: Ints, rounds: Rounds) -> Stage:
    place, lives = rounds.place, np.isin(np.arange(len(rows)), rounds.chosen)
    last = place[lives].max()
    n_last, n_taken = np.count_nonzero(place == last), np.count_nonzero(lives & (place == last))
    by_lot = (place == last) & (n_taken < n_last)
    ending = f"a draw keeps {n_taken} of its {n_last}" if by_lot.any() else "it fits exactly"
    return Stage(
        "Rounds",
        "Round 1 takes every ray's first, round 2 every ray's second, and so on. "
        f"Round {last + 1} reaches N = {len(rounds.chosen)}, and {ending}.",
        rows,
        IN_ROUNDS,
        np.select([by_lot & lives, by_lot, lives], [1, 2, 0], 3),
        geometry,
        niche,
        {
            "place": Criterion(place + 1, "its number in its ray's queue, and so its round"),
            "lot": Criterion(np.where(by_lot, rounds.lot, np.nan), "a random number: less wins"),
        },
        survivors=rows[rounds.chosen],
        part="Round",
        turn=np.minimum(place, last),
    )
