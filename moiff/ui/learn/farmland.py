"""Farmland fertility on a 2-D landscape, animated."""

from typing import Any

import numpy as np

from moiff.algorithms.farmland import Season, farmland_fertility
from moiff.problems.landscapes import LANDSCAPES, Landscape
from moiff.ui.learn.lesson import Content, Lesson, Question, Sequel, Slices, nearest, plain

POP_SIZE, ITERATIONS, GRID = 24, 15, 81
EXAMPLE_SIZE, EXAMPLE_SEED = 8, 484


def _trace(landscape: Landscape, n: int = POP_SIZE, seed: int = 1) -> list[Season]:
    reach, budget = np.full(2, landscape.reach), n * (1 + 2 * ITERATIONS)
    result = farmland_fertility(landscape.f, -reach, reach, budget, seed, pop_size=n, record=True)
    return result.trace or []


def example(seed: int = EXAMPLE_SEED) -> dict[str, Any]:
    """One iteration in the bowl, with few enough solutions to follow by hand."""
    season = _trace(LANDSCAPES["sphere"], EXAMPLE_SIZE, seed)[0]
    moves = [
        {"leader": each.leader.tolist(), "tried": plain(each.tried), "to": plain(each.X)}
        for each in season.stages
    ]
    return {
        "X": plain(season.X),
        "sections": [rows.tolist() for rows in season.sections],
        "quality": plain(season.quality),
        "globalMemory": season.global_memory.tolist(),
        "moves": moves,
    }


def _heights(landscape: Landscape) -> list[list[int]]:
    """Each height's place among all of them, in thousandths, so that equal bands suit any f."""
    steps = np.linspace(-landscape.reach, landscape.reach, GRID)
    heights = landscape.f(np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2))
    places = np.searchsorted(np.sort(heights), heights)
    return (1000 * places // len(heights)).reshape(GRID, GRID).tolist()


def _steps(season: Season) -> list[dict[str, Any]]:
    """The survey and the two stages, each as where individuals stood, aimed and ended."""
    shared = {
        "iteration": season.iteration + 1,
        "quality": plain(season.quality, 8),
        "globalMemory": season.global_memory.tolist(),
        "localMemories": np.concatenate(season.local_memories).tolist(),
    }
    X = plain(season.X)
    steps = [shared | {"stage": 0, "from": X, "tried": X, "to": X, "best": season.f.min()}]
    for stage, moves in enumerate(season.stages, start=1):
        step = {"from": steps[-1]["to"], "tried": plain(moves.tried), "to": plain(moves.X)}
        steps.append(shared | step | {"stage": stage, "best": moves.f.min()})
    return steps


def _question(first: Season) -> Question:
    before, fusion = first.stages
    best = before.f.argmin()
    gap_before = np.linalg.norm(before.X - before.X[best], axis=1)
    gap_after = np.linalg.norm(fusion.tried - before.X[best], axis=1)
    # The best one's own section has it as a leader in both cases of Eq 5.
    outsiders = np.concatenate([rows for rows in first.sections if best not in rows])
    followers = outsiders[fusion.leader[outsiders] == best]
    landed = ((gap_before > 0) & (gap_after < 1e-9)).sum()
    return Question(
        "To approach the best, x moves to x − w·(x − best), and w starts at 1. Where does it "
        "land the first time?",
        ("On the best", "Halfway to it", "Twice as far"),
        nearest((0, 0.5, 2), (gap_after[followers] / gap_before[followers]).mean()),
        f"Here {landed} of {POP_SIZE} land on one spot. That is quick for one objective, but a "
        "front needs spread, so MOIFF replaces this rule.",
        show={"part": 1, "step": 2, "playing": False},
    )


def build() -> Slices:
    fields = {}
    for landscape in LANDSCAPES.values():
        trace = _trace(landscape)
        fields[landscape.title] = {
            "reach": landscape.reach,
            "optimum": landscape.optimum,
            "heights": _heights(landscape),
            "sections": [rows.tolist() for rows in trace[0].sections],
            "steps": [step for season in trace for step in _steps(season)],
        }
        yield
    data = {"fields": fields, "example": example()}
    return Content(data, _question(_trace(LANDSCAPES["rastrigin"])[0]))


LESSON = Lesson(
    "farmland",
    "Farmland fertility",
    "Where MOIFF comes from: one objective, four fields",
    (
        "Farmland fertility splits its population into four sections. The best of each form a "
        "[local memory](bold), and the best of all the [global memory](orange).",
        "Everyone moves twice an iteration. In [soil optimisation](bold), the worst section "
        "learns from the global memory, and the others step away from anyone. In [soil "
        "fusion](bold), each approaches the best of all, or steps away from its section's best.",
    ),
    build,
    run={"problem": "dtlz1", "m": "2", "baselines": "none"},
    run_label="MOIFF on a rugged problem",
    sequel=Sequel(
        ("Be the farmer", "A whole search"),
        (
            "The same steps, again and again, on four landscapes. Each of the "
            "[four](blue) [sections](green) [of](pink) [land](gold) has its own mark.",
            "Watch how soon the population gathers in one place. With one objective that is the "
            "aim. MOIFF keeps the sections, the memories and the two moves, and adds rays to keep "
            "its solutions apart.",
        ),
    ),
)
