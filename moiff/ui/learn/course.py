"""The chapters and their lessons, in the order of teaching. main.js lists their figures."""

from importlib import import_module

from moiff.ui.learn.lesson import Lesson

CHAPTERS = {
    "The problem": ("dominance", "parallel"),
    "Decomposition": ("weights", "scalarising", "association", "spread"),
    "The classic algorithms": ("nsga2", "moead", "nsga3", "rvea", "generation"),
    "MOIFF": ("farmland", "rank", "children", "selection", "modes"),
    "Where it fails, and how it is measured": ("irregular", "indicators", "plus"),
}
LESSONS: dict[str, Lesson] = {
    name: import_module(f"moiff.ui.learn.{name}").LESSON
    for names in CHAPTERS.values()
    for name in names
}
NUMBERS = {
    name: f"{chapter}.{place}"
    for chapter, names in enumerate(CHAPTERS.values(), start=1)
    for place, name in enumerate(names, start=1)
}

# Links such as ?lesson=4 are in people's slides, so these keep their places.
_PLAINLY_NUMBERED = (
    "dominance", "parallel", "weights", "scalarising", "association", "farmland", "rank",
    "children", "selection", "modes", "indicators", "generation", "plus",
)  # fmt: skip
BY_NUMBER = {str(number): name for number, name in enumerate(_PLAINLY_NUMBERED, start=1)}
BY_NUMBER |= {number: name for name, number in NUMBERS.items()}
