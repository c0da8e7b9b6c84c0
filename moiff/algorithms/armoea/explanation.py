"""AR-MOEA explains its selection: the fronts, the reference points, and what each removal costs."""

import numpy as np

from moiff.algorithms.armoea.igd_ns import shrink
from moiff.algorithms.armoea.references import View
from moiff.algorithms.record import NOBODY, Fate, Geometry, Landmark, Outcome, Score, Stage
from moiff.algorithms.story import Story
from moiff.arrays import Floats, Ints
from moiff.decomposition.linear import directions

MATING = "Each parent is the better of two drawn at random: the one that would be missed more."
AT_REFERENCES = (
    Fate("idle", Outcome.OPEN, "{it} is no reference point's nearest solution."),
    Fate("serves", Outcome.LIVES, "{it} is the nearest solution to {served} of the points."),
)
LEAST = "No other removal costs less than its {cost}."
IN_REMOVALS = (
    Fate("removed, idle", Outcome.DIES, "{it} goes: no reference point needs it. " + LEAST),
    Fate("removed", Outcome.DIES, "{it} goes, and {rival} takes over from it. " + LEAST),
    Fate("kept", Outcome.LIVES, "{it} stays: others always cost less to remove."),
    Fate("safe", Outcome.ASIDE, "{it} is in a better front, and stays."),
)
SERVED = "the number of reference points whose nearest solution it is"
COST = "by how much IGD-NS grows without it: the least goes first, and below 0 is a gain"


def tell(story: Story, view: View, references: Floats) -> None:
    front = story.peel_fronts()
    safe, contested = story.rows[front < front.max()], story.rows[front == front.max()]
    points = view.points(story.pool.F[contested])
    kept, removed, cost = shrink(points, references, story.n - len(safe))

    rays = directions(references)
    slid, squared, niche = _slide(points, rays)
    geometry = Geometry(view.ideal, view.span, references)
    landmarks = (Landmark("reference points", view.ideal + slid * view.span),)
    served = np.bincount(squared.argmin(axis=0), minlength=len(points))
    story.add(
        Stage(
            "Reference points",
            "Rays that miss the front give way to rays through the best solutions so far. On each "
            f"of the {len(rays)}, a reference point slides to the last front's nearest solution.",
            contested,
            AT_REFERENCES,
            np.minimum(served, 1),
            geometry,
            niche,
            {"served": Score(served, SERVED)},
            landmarks=landmarks,
        )
    )

    size, heir = len(contested) + len(safe), _heirs(squared, removed)
    fate, costs = np.repeat([2, 3], [len(contested), len(safe)]), np.full(size, np.nan)
    turn, rival = np.full(size, NOBODY), np.full(size, NOBODY)
    fate[removed], costs[removed], turn[removed] = heir != NOBODY, cost, np.arange(len(removed))
    rival[removed] = np.where(heir == NOBODY, NOBODY, contested[heir])
    story.add(
        Stage(
            "Removals",
            "IGD-NS sums each reference point's distance to its nearest solution, and each idle "
            f"solution's to its nearest point. The cheapest goes, {len(removed)} times over.",
            np.concatenate((contested, safe)),
            IN_REMOVALS,
            fate,
            geometry,
            np.concatenate((niche, (view.points(story.pool.F[safe]) @ rays.T).argmax(axis=1))),
            {"cost": Score(costs, COST)},
            rival=rival,
            survivors=np.concatenate((safe, contested[kept])),
            part="Removal",
            turn=turn if len(removed) else None,
            landmarks=landmarks,
        )
    )


def _slide(points: Floats, rays: Floats) -> tuple[Floats, Floats, Ints]:
    """The reference points, each solution's squared distance to each, and its nearest ray."""
    along = points @ rays.T
    across = np.maximum((points**2).sum(axis=1, keepdims=True) - along**2, 0)
    stop = along[across.argmin(axis=0), np.arange(len(rays))]
    return stop[:, None] * rays, across + (along - stop) ** 2, along.argmax(axis=1)


def _heirs(squared: Floats, removed: Ints) -> Ints:
    """For each removal, who takes over its first reference point; NOBODY if it had none."""
    squared, heir = squared.copy(), np.full(len(removed), NOBODY)
    nearest = squared.argmin(axis=0)
    for turn, i in enumerate(removed):
        squared[i], orphans = np.inf, np.flatnonzero(nearest == i)
        if len(orphans):
            nearest[orphans] = squared[:, orphans].argmin(axis=0)
            heir[turn] = nearest[orphans[0]]
    return heir
