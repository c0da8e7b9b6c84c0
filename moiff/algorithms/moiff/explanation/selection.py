"""MOIFF's selection, as stages. DECAL's is made of the same ones."""

from dataclasses import replace

import numpy as np

from moiff.algorithms.moiff.selection import FateCode, Selection
from moiff.algorithms.population import Population
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Prospect, Stage, common
from moiff.algorithms.record.geometry import Scalariser, along_and_across
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import niche_winners
from moiff.decomposition.dominance import sort_into_fronts
from moiff.decomposition.placement import Placement

TITLE = "Selection"
VOL = "the volume of the cone that it makes around the ray, d1 · d2^(M−1): less is better"
KNEE = "its height above the plane Σf = 1, plus its distance from the ray: less is better"
BOUNDED = "the scaled objective plus a small share of them all, by which the fronts are sorted"


def filter_stage(pool: Population, rows: Ints, chosen: Selection, n: int) -> Stage:
    reason, F = chosen.shortlist.reason, chosen.shortlist.F
    judged, is_plain = reason != FateCode.INFEASIBLE, F is chosen.pool.F
    front, rival = np.zeros(len(rows), np.int64), np.full(len(rows), NOBODY)
    front[judged] = sort_into_fronts(F[judged])[0]
    found = common.dominators(F, np.flatnonzero(judged), front[judged])
    rival[judged] = np.where(found == NOBODY, NOBODY, rows[found])
    for i in np.flatnonzero(reason == FateCode.DUPLICATE):
        rival[i] = rows[(judged & (F[i] == F).all(axis=1)).argmax()]
    scores = {"front": Criterion(np.where(judged, front + 1, np.nan), common.FRONT)}
    scores["violation"] = common.violations(pool, rows)
    beaten = "{rival} dominates {it}, whose front is not needed."
    if not is_plain:
        scores |= {f"bounded f{m + 1}": Criterion(column, BOUNDED) for m, column in enumerate(F.T)}
        beaten = "Whatever {it} gains over {rival} is too little for what it loses."
    dropped = [FateCode.DOMINATED, FateCode.DUPLICATE, FateCode.INFEASIBLE]
    fate = np.select([reason == each for each in dropped], [0, 1, 2], 3)
    return Stage(
        TITLE,
        f"Parents and children compete for {n} places. First go the infeasible, duplicates and "
        f"dominated fronts, as long as {n} remain: {np.count_nonzero(fate == 3)} do.",
        rows,
        (
            Fate("dominated", Prospect.DIES, beaten),
            Fate("duplicate", Prospect.DIES, "{it} has the same objectives as {rival}."),
            Fate("infeasible", Prospect.DIES, "{it} breaks the constraints by {violation}."),
            Fate("goes on", Prospect.LIVES, "{it} is in front {front}, and goes on."),
            common.FAILED,
        ),
        np.where((fate == 2) & (pool.violation[rows] == np.inf), 4, fate),
        scores=scores,
        rival=np.where(fate < 2, rival, NOBODY),
        survivors=rows[fate == 3],
        part="Filter",
    )


def contest(
    name: str,
    summary: str,
    score: Criterion,
    contour: Scalariser,
    pool: Population,
    rows: Ints,
    geometry: Geometry,
    placed: Placement,
) -> Stage:
    """Each vector's winner by one score. The beaten may still find a place."""
    _, once = np.unique(rows, return_index=True)  # a random selection repeats its survivors
    once.sort()
    rows, niche, values = rows[once], placed.niche[once], score.values[once].astype(float)
    won = niche_winners(niche, values, pool.violation[rows], niche.max() + 1)
    scores = {
        name: Criterion(values, score.meaning),
        "d1": Criterion(placed.d1[once], common.D1),
        "d2": Criterion(placed.d2[once], common.D2),
    }
    stage = common.winners(
        TITLE, summary, pool, rows, geometry, niche, scores, rows[won[won >= 0]], Prospect.OPEN
    )
    return replace(stage, part=f"{name} winners").with_contours(pool.F, contour)


def knee_contour(geometry: Geometry, d2_weight: float = 1) -> Scalariser:
    def knee(points: Floats, vector: Ints) -> Floats:
        d2 = along_and_across(points, geometry, vector)[1]
        return (points.sum(axis=1) - 1) / np.sqrt(points.shape[1]) + d2_weight * d2

    return knee


def vol_and_knee_stages(
    pool: Population, rows: Ints, geometry: Geometry, placed: Placement
) -> list[Stage]:
    """`placed` has a row for each of `rows`."""

    def root_of_vol(points: Floats, vector: Ints) -> Floats:
        (d1, d2), n_obj = along_and_across(points, geometry, vector), points.shape[1]
        return np.abs(d1) ** (1 / n_obj) * d2 ** (1 - 1 / n_obj)

    by_vol = "Each solution joins the nearest ray. A ray's first winner is the one that hugs it."
    by_knee = "A ray's second winner is the one that bulges most towards the ideal point."
    among = pool, rows, geometry, placed
    return [
        contest("VOL", by_vol, Criterion(placed.vol, VOL), root_of_vol, *among),
        contest("KNEE", by_knee, Criterion(placed.knee, KNEE), knee_contour(geometry), *among),
    ]


def coin_stage(rows: Ints, geometry: Geometry, placed: Placement, fate: Ints) -> Stage:
    """`fate` holds the codes that `pick_at_random` leaves."""
    toss = "{vector} has two winners, and the coin "
    n_pairs = np.count_nonzero(fate == FateCode.TRIMMED)
    fates = {
        FateCode.VOL_WINNER: Fate(
            "VOL winner kept", Prospect.LIVES, toss + "keeps {it}, its VOL winner, not {rival}."
        ),
        FateCode.KNEE_WINNER: Fate(
            "KNEE winner kept", Prospect.LIVES, toss + "keeps {it}, its KNEE winner, not {rival}."
        ),
        FateCode.TRIMMED: Fate("lost the toss", Prospect.DIES, toss + "keeps {rival}, not {it}."),
        FateCode.BOTH_WINNER: Fate(
            "sole winner", Prospect.LIVES, "{it} is {vector}'s only winner."
        ),
        FateCode.BEATEN: Fate("beaten", Prospect.DIES, "{it} won nothing: {rival} keeps {vector}."),
    }
    summary = f"A ray keeps one solution. Where it has two winners, a coin decides: {n_pairs} here."
    return _last_part("Coin", summary, rows, geometry, placed, fate, fates)


def places_stage(
    rows: Ints, geometry: Geometry, placed: Placement, fate: Ints, name: str, score: Criterion
) -> Stage:
    """Filling or trimming to N, by the score of this name."""
    n, quoted = np.count_nonzero(fate > 0), f"its {name}, {{{name}}},"
    n_filled, n_trimmed = (
        np.count_nonzero(fate == c) for c in (FateCode.FILLED_IN, FateCode.TRIMMED)
    )
    summary = f"There are {n - n_filled + n_trimmed} winners for {n} places"
    lost = "{it} lost {vector} to {rival}, and no place is free."
    if n_filled:
        summary += f", so the best {n_filled} of the beaten fill up, by {name}."
        lost = f"{{it}} lost {{vector}} to {{rival}}, and {quoted} earns no free place."
    elif n_trimmed:
        summary += f", so {n_trimmed} of those who share a ray go, the worst by {name} first."
    else:
        summary += ", so all of them stay."
    winner = Fate("winner", Prospect.LIVES, "{it} has won on {vector}, and stays.")
    fates = {
        FateCode.FILLED_IN: Fate(
            "filled in",
            Prospect.LIVES,
            f"{{it}} lost {{vector}} to {{rival}}, but {quoted} earns it a free place.",
        ),
        FateCode.TRIMMED: Fate(
            "trimmed",
            Prospect.DIES,
            f"{{it}} shares {{vector}} with {{rival}}, and {quoted} is among the worst.",
        ),
        FateCode.BOTH_WINNER: winner,
        FateCode.VOL_WINNER: winner,
        FateCode.KNEE_WINNER: winner,
        FateCode.BEATEN: Fate("beaten", Prospect.DIES, lost),
    }
    return _last_part("Keep N", summary, rows, geometry, placed, fate, fates, **{name: score})


def _last_part(
    part: str,
    summary: str,
    rows: Ints,
    geometry: Geometry,
    placed: Placement,
    fate: Ints,
    fates: dict[FateCode, Fate],
    **scores: Criterion,
) -> Stage:
    """An entry's rival is another winner of its vector, one that lives if there is one."""
    rival = np.full(len(rows), NOBODY)
    kept = (fate > 0) & (fate != FateCode.FILLED_IN)
    for winner in (*np.flatnonzero(fate == FateCode.TRIMMED), *np.flatnonzero(kept)):
        others = (placed.niche == placed.niche[winner]) & (np.arange(len(rows)) != winner)
        rival[others & (fate != FateCode.BOTH_WINNER)] = rows[winner]
    codes = list(fates)
    return Stage(
        TITLE,
        summary,
        rows,
        list(fates.values()),
        np.array([codes.index(code) for code in fate]),
        geometry,
        placed.niche,
        scores | {"VOL": Criterion(placed.vol, VOL), "KNEE": Criterion(placed.knee, KNEE)},
        rival,
        survivors=rows[fate > 0],
        part=part,
    )
