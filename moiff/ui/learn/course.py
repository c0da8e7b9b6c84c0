"""The lessons, in the order of teaching. main.js lists their figures."""

from moiff.ui.learn import (
    association,
    children,
    dominance,
    farmland,
    generation,
    indicators,
    modes,
    parallel,
    plus,
    rank,
    scalarising,
    selection,
    weights,
)

_MODULES = (
    dominance,
    parallel,
    weights,
    scalarising,
    association,
    farmland,
    rank,
    children,
    selection,
    modes,
    indicators,
    generation,
    plus,
)
LESSONS = {module.LESSON.name: module.LESSON for module in _MODULES}
