"""RVEA explains its selection: the angles, the penalty and the winners, and the new vectors."""

import numpy as np

from moiff.algorithms.record import Criterion, Fate, Geometry, Prospect, Stage, common
from moiff.algorithms.record.geometry import along_and_across
from moiff.algorithms.rvea.selection import Rays, penalised_distances, select
from moiff.algorithms.story import Story
from moiff.arrays import Floats, Ints

JOINS = Fate("solution", Prospect.OPEN, "{it} joins {vector}, which is {angle} degrees away.")
SURVIVOR = Fate("survivor", Prospect.LIVES, "{it} has survived, and helps to set the ranges.")
APD = (
    "the angle-penalised distance, length × (1 + penalty × angle / γ), where γ is the angle "
    "between its ray and the next: less wins"
)


def tell(story: Story, span: Floats, rays: Rays, penalty: float) -> None:
    rows, pool = story.rows, story.remaining
    geometry = Geometry(pool.F.min(axis=0), span, rays.unit)
    niche, distance = penalised_distances(pool.F, span, *rays, penalty)
    won = rows[select(pool.F, pool.violation, span, *rays, penalty)]

    def polar(points: Floats, vector: Ints) -> tuple[Floats, Floats]:
        d1, d2 = along_and_across(points, geometry, vector)
        return np.arctan2(d2, d1), np.hypot(d1, d2)

    def apd(points: Floats, vector: Ints) -> Floats:
        angle, length = polar(points, vector)
        return (1 + penalty * angle / rays.gap[vector]) * length

    angle, length = polar(geometry.scaled(pool.F), niche)
    angles = {
        "angle": Criterion(np.degrees(angle), "the angle to its ray, in degrees: less is nearer")
    }
    joining = Stage(
        "Angles",
        "Each solution joins the ray at the smallest angle. "
        f"Of the {len(rays.unit)} rays, {len(won)} get a solution.",
        rows,
        (JOINS,),
        np.zeros(len(rows), np.int64),
        geometry,
        niche,
        angles,
    )
    scores = {
        "APD": Criterion(distance, APD),
        "length": Criterion(length, "the distance from the ideal point"),
        **angles,
        "γ": Criterion(
            np.degrees(rays.gap[niche]), "the angle from its ray to the next, in degrees"
        ),
        "penalty": Criterion(np.full(len(rows), penalty), "what an angle of γ adds to the factor"),
    }
    summary = (
        "Each ray keeps its shortest solution, once the angle is penalised. The penalty grows from "
        f"0 to M = {len(span)} during the run, and is now {penalty:.2g}."
    )
    winners = common.winners("Winners", summary, story.pool, rows, geometry, niche, scores, won)
    story.add(joining, winners.with_contours(story.pool.F, apd))


def tell_adaptation(story: Story, before: Geometry, after: Geometry) -> None:
    """Nothing is told unless the vectors have moved."""
    if np.array_equal(np.asarray(before.directions), np.asarray(after.directions)):
        return
    what = "original rays are stretched" if (after.span == 1).all() else "objectives are divided"
    summary = f"Now and then the {what} by the survivors' ranges, to fit the front. It is time."
    fate = np.zeros(len(story.rows), np.int64)
    story.add(Stage("New rays", summary, story.rows, (SURVIVOR,), fate, after))
