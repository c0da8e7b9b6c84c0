"""Stages that several algorithms share. `rows` are always rows of the record's pool."""

from collections.abc import Mapping

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.record.geometry import Geometry
from moiff.algorithms.record.stage import NOBODY, Criterion, Fate, Landmark, Prospect, Record, Stage
from moiff.arrays import Floats, Ints

FRONT = "its layer by dominance: nothing dominates front 1"
D1 = "the distance along the ray: less is nearer the ideal point"
D2 = "the distance from the ray: less is nearer"
FAILED = Fate("failed", Prospect.DIES, "The problem gave no number for {it}, so it goes.")


def births(n_parents: int, parents: Ints, summary: str) -> Stage:
    """The pool's first children, each with its row of `parents`."""
    n_children, n_each = parents.shape
    origin = "is the child of {parents}" if n_each else "is new in this iteration"
    return Stage(
        "Children",
        summary,
        np.arange(n_parents + n_children),
        (
            Fate("child", Prospect.OPEN, "{it} " + origin + "."),
            Fate("parent", Prospect.ASIDE, "{it} comes from the last population."),
        ),
        np.repeat([1, 0], [n_parents, n_children]),
        parents=np.vstack((np.full((n_parents, n_each), NOBODY), parents)) if n_each else None,
    )


def feasible_first(pool: Population, at_least: int) -> tuple[list[Stage], Ints]:
    """The stage of `Population.feasible_first`, if it has anything to do, and the rows left."""
    everyone = np.arange(len(pool))
    if pool.all_feasible:
        return [], everyone
    kept = pool.feasible_rows(at_least)
    is_kept = np.isin(everyone, kept).astype(np.int64)
    broken = "{it} breaks the constraints by {violation}"
    stage = Stage(
        "Constraints",
        f"Feasible solutions come first. Others stay only to make up {at_least}.",
        everyone,
        (
            Fate("infeasible", Prospect.DIES, f"{broken}, and {at_least} others do no worse."),
            Fate("least infeasible", Prospect.OPEN, f"{broken}, but too few do better."),
            Fate("feasible", Prospect.LIVES, "{it} meets every constraint, so it goes on."),
            FAILED,
            Fate("least infeasible", Prospect.OPEN, "{it} got no number, but too few others did."),
        ),
        np.select([pool.violation == 0, pool.violation == np.inf], [2, 3 + is_kept], is_kept),
        scores={"violation": violations(pool, everyone)},
        survivors=kept,
    )
    return [stage], kept


def violations(pool: Population, rows: Ints) -> Criterion:
    return Criterion(pool.violation[rows], "the sum by which constraints are broken: 0 is feasible")


def dominators(F: Floats, rows: Ints, front: Ints) -> Ints:
    """For each row, the nearest of the front before its own that dominates it, or NOBODY."""
    points, found = F[rows], np.full(len(rows), NOBODY)
    for i in np.flatnonzero(front > 0):
        before = np.flatnonzero(front == front[i] - 1)
        lead = points[i] - points[before]
        distance = np.where((lead >= 0).all(axis=1), lead.sum(axis=1), np.inf)
        found[i] = rows[before[distance.argmin()]]
    return found


def fronts(pool: Population, rows: Ints, front: Ints, last: int, n: int) -> Stage:
    """Non-dominated sorting. Fronts before `last` are safe, and those after it are dropped."""
    n_safe, n_last = np.count_nonzero(front < last), np.count_nonzero(front == last)
    first = "Nothing dominates {it}, so it is in front 1"
    later = "{rival} dominates {it}, which falls to front {front}"
    places = f"whose {n_last} members compete for {n - n_safe} places"
    return Stage(
        "Fronts",
        "One solution dominates another if it is nowhere worse and somewhere better. Peel off "
        f"those that nothing dominates, again and again: front {last + 1} reaches N = {n}.",
        rows,
        (
            Fate("last front", Prospect.OPEN, f"{later if last else first}, {places}."),
            Fate("safe", Prospect.LIVES, f"{first}, which fits whole."),
            Fate("safe", Prospect.LIVES, f"{later}, which still fits whole."),
            Fate("dropped", Prospect.DIES, f"{later}. Better fronts already hold {n}."),
        ),
        np.select([front == last, front == 0, front < last], [0, 1, 2], 3),
        scores={"front": Criterion(front + 1, FRONT)},
        rival=dominators(pool.F, rows, front),
        survivors=rows[front <= last],
        part="Front",
        turn=front,
        front=front,
    )


def rescaling(rows: Ints, ideal: Floats, span: Floats, extremes: Floats) -> Stage:
    """Normalisation by a `Scale`, whose three fields are the last arguments."""
    widest, narrowest = span.argmax(), span.argmin()
    shown = [f"{float(f'{each:.3g}'):,g}" for each in span]
    divisors = (
        f"Objective {widest + 1} is divided by {shown[widest]}, and objective {narrowest + 1} "
        f"by {shown[narrowest]}"
        if widest != narrowest
        else f"Every objective is divided by {shown[0]}"
    )
    return Stage(
        "Scale",
        "Each objective is rescaled, so that its unit does not matter. The best value seen becomes "
        "0. Where the plane through the extreme points meets its axis becomes 1; if that is "
        "unusable, the worst value does.",
        rows,
        (Fate("solution", Prospect.OPEN, divisors + ", for {it} as for all."),),
        np.zeros(len(rows), np.int64),
        Geometry(ideal, span),
        landmarks=(
            Landmark("extreme points", extremes),
            Landmark("the plane through 1 on each axis", ideal + np.diag(span), joined=True),
        ),
    )


def winners(
    title: str,
    summary: str,
    pool: Population,
    rows: Ints,
    geometry: Geometry,
    vector: Ints,
    scores: Mapping[str, Criterion],
    won: Ints,
    losing: Prospect = Prospect.DIES,
) -> Stage:
    """Each vector's best by the first of `scores`, after violation. `won` lists their rows.

    A loser's rival is its vector's winner, and a winner's is the runner-up.
    """
    name, violation, wins = next(iter(scores)), pool.violation[rows], np.isin(rows, won)
    order = np.lexsort((scores[name].values, violation, ~wins, vector))
    best = vector[order].searchsorted(vector)
    place = np.minimum(best + wins, len(rows) - 1)
    other = order[place]
    alone = np.bincount(vector)[vector] == 1
    by_violation = violation[other] != violation
    if violation.any():
        scores = {**scores, "violation": violations(pool, rows)}

    def contest(score: str) -> list[Fate]:
        own, rival = f"{{{score}}}", f"{{rival.{score}}}"
        win = f"{{it}} beats {{rival}} on {{vector}}, because its {score} {own} < {rival}."
        loss = f"{{it}} loses {{vector}} to {{rival}}, because its {score} {own} > {rival}."
        return [Fate("winner", Prospect.LIVES, win), Fate("beaten", losing, loss)]

    tie = f"{{it}} and {{rival}} tie on {{vector}}, with {name} {{{name}}}, so the earlier wins."
    fates = [
        *contest(name),
        Fate("winner", Prospect.LIVES, "{it} wins {vector}, where it is alone."),
        Fate("winner", Prospect.LIVES, tie),
        Fate("beaten", losing, tie),
        *(contest("violation") if violation.any() else ()),
    ]
    is_tie = scores[name].values[other] == scores[name].values
    return Stage(
        title,
        summary,
        rows,
        fates,
        np.where(alone, 2, np.select([by_violation, is_tie], [5, 3], 0) + ~wins),
        geometry,
        vector,
        scores,
        rival=np.where(alone, NOBODY, rows[other]),
        survivors=won if losing == Prospect.DIES else None,
    )


def outcome(record: Record) -> Stage:
    """What the whole step came to, which any record can be closed with."""
    rows, survivors = np.arange(len(record.pool)), record.survivors
    places = np.bincount(survivors, minlength=len(rows))
    is_parent, lives = rows < record.n_parents, places > 0
    repeats = len(survivors) - np.count_nonzero(lives)
    return Stage(
        "Survivors",
        f"The next population holds {np.count_nonzero(lives & ~is_parent)} of the "
        f"{np.count_nonzero(~is_parent)} children and {np.count_nonzero(lives & is_parent)} of the "
        f"{record.n_parents} parents."
        + (f" Repeats fill {repeats} of its {len(survivors)} places." if repeats else ""),
        rows,
        (
            Fate("child kept", Prospect.LIVES, "The child {it} joins the population."),
            Fate("parent kept", Prospect.LIVES, "The parent {it} stays in the population."),
            Fate("child dropped", Prospect.DIES, "The child {it} is not kept."),
            Fate("parent dropped", Prospect.DIES, "The parent {it} leaves the population."),
        ),
        2 * ~lives + is_parent,
        survivors=survivors,
    )
