"""The record of a step that does not explain itself: what it evaluated, and whom it kept."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from moiff.algorithms.population import Population
from moiff.algorithms.record.common import births
from moiff.algorithms.record.stage import Record
from moiff.algorithms.search import Search
from moiff.arrays import Floats


def watch(search: Search, parents: Population, step: Callable[[], Population]) -> Record:
    """Call `step`, which gives the next population, and note all that `search` evaluates."""
    pool, evaluate = parents[np.arange(len(parents))], search.evaluate  # steps may work in place
    n_parents = len(pool)

    def noting(X: Floats) -> Population:
        nonlocal pool
        children = evaluate(X)
        pool += children
        return children

    vars(search).update(evaluate=noting, compiled_function=lambda: None)
    try:
        kept = step()
    finally:
        del vars(search)["evaluate"], vars(search)["compiled_function"]

    # Of equal solutions, each is taken once before any is taken again.
    rows_of: dict[bytes, list[int]] = {}
    for row, x in enumerate(pool.X):
        rows_of.setdefault(x.tobytes(), []).append(row)
    survivors = []
    for i, x in enumerate(kept.X):
        if x.tobytes() not in rows_of:  # from an archive, say
            rows_of[x.tobytes()] = [len(pool)]
            pool += kept[np.array([i])]
        equals = rows_of[x.tobytes()]
        survivors.append(equals.pop(0) if len(equals) > 1 else equals[0])

    n_children = len(pool) - n_parents
    summary = (
        f"From {n_parents} parents the algorithm makes {n_children} children. It does not say how, "
        "or why it keeps some."
    )
    stage = births(n_parents, np.empty((n_children, 0), np.int64), summary)
    return Record(pool, n_parents, [replace(stage, survivors=np.array(survivors, np.int64))])
