import numpy as np

import moiff
from moiff.runs.units import units_remark

MOEAD, RVEA, NSGA3 = map(moiff.get_algorithm, ("moead", "rvea", "nsga3"))


def remark(problem, *algorithms, front=None):
    return units_remark(problem, problem.front() if front is None else front, algorithms)


def test_unequal_ranges_are_named_with_the_algorithms_that_ignore_them():
    assert remark(moiff.get_problem("wfg4", 10), NSGA3, MOEAD, RVEA) == (
        "f10 spans about 10 times the range of f1, and MOEA/D and RVEA do not scale the objectives."
    )


def test_nothing_is_said_where_units_cannot_decide():
    wide, even = moiff.get_problem("wfg4", 10), moiff.get_problem("dtlz2")
    assert remark(wide, NSGA3, moiff.get_algorithm("moead", scaling="range")) == ""
    assert remark(even, MOEAD) == ""
    for front in ([[1.0, 0, 5], [0, 1, 5]], [[1.0, 2, 3]], [[0.0, 0, 0]] * 2, np.empty((0, 3))):
        assert remark(even, MOEAD, front=np.array(front)) == ""
