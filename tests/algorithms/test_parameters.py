"""Declarations of parameters, and the registry."""

from dataclasses import dataclass

import numpy as np
import pytest

import moiff
from moiff.algorithms import ALGORITHMS, parse_algorithm, register
from moiff.algorithms.base import Algorithm
from moiff.algorithms.nsga3 import NSGA3
from moiff.algorithms.parameters import (
    applies,
    find_parameter,
    inherited,
    parameter,
    parameters_of,
    why_idle,
)


@dataclass(frozen=True)
class Still(Algorithm):
    name = "still"

    kind: str = parameter("a", "A choice.", choices=("a", "b", "c"), reading=True)
    extra_part: bool = parameter(True, "A switch.")
    size: float = parameter(
        0.25, "A size.", log=True, step=0.1, high=8, when={"kind": ("a", "b"), "extra_part": True}
    )
    most: int | None = parameter(2, "A limit.", low=1, high=30, log=True, unset="no limit")

    def step(self, search, state):
        search.evaluate(state.population.X)


@pytest.fixture
def registry():
    before = dict(ALGORITHMS)
    yield
    ALGORITHMS.clear()
    ALGORITHMS.update(before)


def test_a_condition_says_why_a_parameter_is_idle():
    size = find_parameter(Still, "size")
    assert applies(size, Still(kind="b").values())
    assert why_idle(size, Still(kind="c").values()) == "Applies only when kind is a or b."
    both = Still(kind="c", extra_part=False).values()
    assert why_idle(size, both) == "Applies only when kind is a or b and extra part is on."


def test_logarithmic_stops_hold_both_ends_and_the_default():
    stops = find_parameter(Still, "size").log_stops()
    assert stops == [0, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 7, 8]
    assert find_parameter(Still, "most").log_stops() == [1, 2, 3, 4, 5, 7, 10, 15, 20, 30]


def test_none_is_a_value_only_where_it_has_a_word():
    most = find_parameter(Still, "most")
    assert most.parse("None") is most.parse("no limit") is Still(most=None).most is None
    with pytest.raises(ValueError, match="size must be a number"):
        Still(size=None)


def test_an_inherited_parameter_changes_only_what_is_named():
    @dataclass(frozen=True)
    class Preset(Still):
        size: float = inherited(Still, "size", default=2.0)

    old, new = (vars(find_parameter(each, "size")) for each in (Still, Preset))
    assert new == old | {"default": 2.0} and Preset().size == 2
    assert parameters_of(Preset)[0].advanced


@pytest.mark.parametrize("name", ALGORITHMS)
def test_an_idle_parameter_changes_nothing(name):
    def result(algorithm):
        return moiff.minimize("dtlz2", algorithm, max_evals=300, pop_size=15).X

    declared = {each.name: each for each in parameters_of(ALGORITHMS[name])}
    for each in declared.values():
        for other, allowed in each.when:
            for value in set(declared[other].choices or (True, False)) - set(allowed):
                changed = (not each.default) if each.kind is bool else each.low
                plain = moiff.get_algorithm(name, **{other: value})
                idle = moiff.get_algorithm(name, **{other: value, each.name: changed})
                assert np.array_equal(result(plain), result(idle)), (each.name, value)


def test_a_registered_class_is_known_by_name(registry):
    register(Still)
    assert parse_algorithm("still", ["size=3"]) == Still(size=3)
    assert moiff.minimize("dtlz2", "still", max_evals=200).n_evals == 182
    assert Still.title == "Still"


@pytest.mark.parametrize(
    ("base", "members", "message"),
    [
        (object, {}, "subclass of Algorithm"),
        (Still, {"name": "My:own"}, "small letters"),
        (NSGA3, {}, "'nsga3' is built in"),
        (Algorithm, {"name": "own"}, "needs a method step"),
        (Still, {"sigma": parameter(0.5, "")}, "needs @dataclass"),
    ],
)
def test_a_class_that_cannot_run_is_refused(registry, base, members, message):
    with pytest.raises(ValueError, match=message):
        register(type("Own", (base,), members))
