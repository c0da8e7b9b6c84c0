"""AR-MOEA explains its selection: the fronts, the reference points, and what each removal costs."""

import numpy as np

from moiff.algorithms.armoea.igd_ns import shrink
from moiff.algorithms.armoea.references import View
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Landmark, Prospect, Stage
from moiff.algorithms.story import Story
from moiff.arrays import Floats, Ints
from moiff.decomposition.association import associate
from moiff.decomposition.linear import directions

MATING = "Each parent is the better of two drawn at random: the one that would be missed more."
AT_REFERENCES = (
    Fate("serves", Prospect.OPEN, "{it} is the nearest solution to {served} of the points."),
    Fate("idle", Prospect.OPEN, "{it} is idle: it is no reference point's nearest solution."),
)
LEAST = "Its cost, {cost}, is the least."
IN_REMOVALS = (
    Fate("removed, idle", Prospect.DIES, "{it} goes: no reference point needs it. " + LEAST),
    Fate("removed", Prospect.DIES, "{it} goes, and {rival} takes over from it. " + LEAST),
    Fate("kept", Prospect.LIVES, "{it} stays: others always cost less to remove."),
    Fate("safe", Prospect.ASIDE, "{it} is in a better front, and stays."),
)
SERVED = "the number of reference points whose nearest solution it is"
COST = "by how much IGD-NS grows without it: the least goes first, and below 0 is a gain"


def tell(story: Story, view: View, references: Floats) -> None:
    front = story.peel_fronts()
    safe, contested = story.rows[front < front.max()], story.rows[front == front.max()]
    points, rays = view.points(story.pool.F), directions(references)
    slid, squared = _slide(points[contested], rays)
    served = np.bincount(squared.argmin(axis=0), minlength=len(contested))
    niche, _, _ = associate(points, rays)
    at_references = Stage(
        "Reference points",
        "Rays that miss the front give way to rays through the best solutions so far. On each "
        f"of the {len(rays)}, a reference point slides to the last front's nearest solution.",
        contested,
        AT_REFERENCES,
        np.where(served > 0, 0, 1),
        Geometry(view.ideal, view.span, references),
        niche[contested],
        {"served": Criterion(served, SERVED)},
        landmarks=(Landmark("reference points", view.ideal + slid * view.span),),
    )
    kept, removed, cost = shrink(points[contested], references, story.n - len(safe))
    rows, heir = np.concatenate((contested, safe)), _heirs(squared, removed)
    fate, costs = np.repeat([2, 3], [len(contested), len(safe)]), np.full(len(rows), np.nan)
    turn, rival = np.full(len(rows), NOBODY), np.full(len(rows), NOBODY)
    fate[removed], costs[removed] = heir != NOBODY, cost
    turn[removed], turn[kept] = np.arange(len(removed)), len(removed) - 1
    rival[removed] = np.where(heir == NOBODY, NOBODY, contested[heir])
    removals = Stage(
        "Removals",
        "IGD-NS sums each reference point's distance to its nearest solution, and each idle "
        f"solution's to its nearest point. The cheapest to lose goes, until {story.n} are left.",
        rows,
        IN_REMOVALS,
        fate,
        at_references.geometry,
        niche[rows],
        {"cost": Criterion(costs, COST)},
        rival=rival,
        survivors=np.concatenate((safe, contested[kept])),
        part="Removal",
        turn=turn if len(removed) else None,
        landmarks=at_references.landmarks,
    )
    story.add(at_references, removals)


def _slide(points: Floats, rays: Floats) -> tuple[Floats, Floats]:
    """The reference points, and each solution's squared distance to each of them."""
    along = points @ rays.T
    across = np.maximum((points**2).sum(axis=1, keepdims=True) - along**2, 0)
    stop = along[across.argmin(axis=0), np.arange(len(rays))]
    return stop[:, None] * rays, across + (along - stop) ** 2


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
