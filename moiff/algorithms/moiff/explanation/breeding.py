"""MOIFF's ranking, memories and births, as stages. `rows` are the parents' rows of the pool."""

from typing import NamedTuple

import numpy as np

from moiff.algorithms.moiff.memory import Memories
from moiff.algorithms.moiff.operators import Brood, poorest
from moiff.algorithms.moiff.ranking import Ranking
from moiff.algorithms.record import NOBODY, Criterion, Fate, Geometry, Prospect, Stage, Working
from moiff.arrays import Flags, Ints

STEP = "{parent1} + {factor} × ({parent1} − {parent2})"


class Operator(NamedTuple):
    """The words for a way of making children, whose equation has two cases."""

    summary: str
    cases: tuple[Fate, Fate]
    formula: str
    changes: Flags  # for each child and variable, whether the formula set it


def _rank_scores(ranking: Ranking) -> dict[str, Criterion]:
    return {
        "rank sum": Criterion(
            ranking.s_sort, "the sum of its places on all vectors: less is better"
        ),
        "place": Criterion(np.argsort(ranking.order) + 1, "where that puts it: 1 is best"),
    }


def rank_stage(rows: Ints, geometry: Geometry, niche: Ints, ranking: Ranking, k: int) -> Stage:
    n, scores = len(rows), _rank_scores(ranking)
    is_poor = poorest(ranking.order, k)
    n_poor = np.count_nonzero(is_poor)
    score = (
        "KNEE, the height above the plane through 1 on each axis plus the distance from the ray"
        if ranking.by_knee
        else "VOL, the volume of the cone that a solution makes around the ray"
    )
    reason = f"The places of {{it}} add up to {{rank sum}}, which makes it number {{place}} of {n}"
    return Stage(
        "Rank",
        f"Every weight vector ranks all {n} solutions by {score}. Each solution adds up its "
        f"places, and the worst {n_poor} count as poor.",
        rows,
        (
            Fate("best quarter", Prospect.OPEN, f"{reason}."),
            Fate("poor", Prospect.OPEN, f"{reason}: it is poor."),
            Fate("others", Prospect.ASIDE, f"{reason}."),
        ),
        np.select([is_poor, scores["place"].values <= n / 4], [1, 0], 2),
        geometry,
        niche,
        scores,
    )


def memories_stage(
    rows: Ints, geometry: Geometry, neighbours: Ints, ranking: Ranking, memories: Memories
) -> Stage:
    local, n_global = memories.local_memory, len(memories.global_memory)
    members = np.where(
        np.arange(local.shape[1]) < memories.local_size[:, None], rows[local], NOBODY
    )
    own = "The local memory of {it} is the best {memory size} around {vector}."
    return Stage(
        "Memories",
        f"Children will learn from two memories. The global one is the best {n_global} of all. A "
        f"local one is the best few on the T = {memories.T} vectors nearest to one's own.",
        rows,
        (
            Fate("global memory", Prospect.OPEN, own),
            Fate("others", Prospect.ASIDE, own),
        ),
        np.where(np.isin(np.arange(len(rows)), memories.global_memory), 0, 1),
        geometry,
        memories.niche,
        {"memory size": Criterion(memories.local_size, "drawn at random, up to N/k")}
        | _rank_scores(ranking),
        neighbours=neighbours[:, : memories.T],
        related={"local memory": members},
    )


def births_stage(
    title: str, rows: Ints, children: Ints, brood: Brood, operator: Operator, repair: str
) -> Stage:
    n, no_values = len(rows), np.full(brood.X.shape, np.nan)
    factor = np.where(operator.changes, brood.factor.reshape(n, -1), np.nan)
    return Stage(
        title,
        operator.summary,
        np.concatenate((children, rows)),
        (*operator.cases, Fate("parent", Prospect.ASIDE, "{it} is the parent of {rival}.")),
        np.concatenate((np.where(brood.first_case, 0, 1), np.full(n, 2))),
        rival=np.concatenate((np.full(n, NOBODY), children)),
        parents=np.vstack((np.column_stack((rows, rows[brood.leader])), np.full((n, 2), NOBODY))),
        working=Working(
            operator.formula,
            np.vstack((factor, no_values), dtype=np.float32),
            np.vstack((brood.X, no_values)),
            repair,
        ),
    )
