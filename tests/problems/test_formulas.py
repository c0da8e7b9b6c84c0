"""The formula reader agrees with NumPy, or refuses with a message."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moiff.problems.formulas.machine import Instruction, Op, assemble
from moiff.problems.formulas.reader import read_constraint, read_formula
from moiff.problems.formulas.vocabulary import FUNCTIONS

SLOTS = {"x": 0, "y": 1, "v": range(2)}
X = np.array([[0.3, 2.0], [-1.5, 0.25], [0.0, 0.0], [4.0, -3.0], [2.5, 2.5], [np.nan, 1.0]])
RENAMED = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "atan2": "arctan2", "ln": "log"}
RENAMED |= {"min": "minimum", "max": "maximum"}
OPERATORS = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "%": np.remainder,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}
seeded = settings(max_examples=300, derandomize=True, deadline=None, database=None)


def run(program, points=X):
    return assemble([*program, Instruction(Op.STORE, 2)], 3, 1)(points)[:, 0]


def value_of(text, points=X):
    return run(read_formula(text, SLOTS), points)


def operations():
    """Every operation, as a template of its formula and the NumPy function that it means."""
    for sign, function in OPERATORS.items():
        yield f"({{}}) {sign} ({{}})", function
    for name, (_, count) in FUNCTIONS.items():
        yield f"{name}({', '.join(['{}'] * (count or 2))})", getattr(np, RENAMED.get(name, name))
    yield "-({})", np.negative


@st.composite
def applied(draw, parts):
    template, function = draw(st.sampled_from(list(operations())))
    arguments = [draw(parts) for _ in range(template.count("{}"))]
    return template.format(*(text for text, _ in arguments)), (function, arguments)


LEAVES = st.sampled_from(["x", "y", "0", "2", "0.5", "1e3", "pi"]).map(lambda text: (text, None))


@seeded
@given(st.recursive(LEAVES, applied, max_leaves=12))
def test_every_part_of_a_random_formula_agrees_with_numpy(tree):
    # Part by part, so that floor or a comparison cannot magnify a last-digit difference.
    pending = [tree]
    while pending:
        text, origin = pending.pop()
        if origin:
            function, arguments = origin
            with np.errstate(all="ignore"):
                expected = function(*(value_of(part) for part, _ in arguments))
            np.testing.assert_allclose(value_of(text), expected, rtol=1e-13, err_msg=text)
            pending += arguments


@pytest.mark.parametrize(("template", "function"), list(operations()))
def test_each_operation_agrees_with_numpy(template, function):
    count = template.count("{}")
    with np.errstate(all="ignore"):
        expected = function(*[X[:, 0], X[:, 1], -X[:, 1]][:count])
    np.testing.assert_allclose(value_of(template.format("x", "y", "-y")), expected, rtol=1e-13)


@seeded
@given(st.lists(st.sampled_from([*"xy+-*/^() ", "x", "y", "2.", "sin(", "abs("]), max_size=9))
def test_a_jumble_of_signs_is_refused_or_means_what_it_does_in_python(pieces):
    text = "".join(pieces)
    try:
        values = value_of(text)
    except ValueError as error:
        assert len(str(error)) > 10
        return
    # Python needs a * in 2x.
    source = re.sub(r"(?<=[.)xy]) *(?=[(xysa])", "*", text.replace("^", "**")).strip()
    names = {"x": X[:, 0], "y": X[:, 1], "sin": np.sin, "abs": np.abs}
    with np.errstate(all="ignore"):
        np.testing.assert_allclose(values, eval(source, names), rtol=1e-9)


PIECES = [*"xyi()[]{}|√²⁻%=,;:^*/+-<π½_ ", "2", "..", ".^", "sum(", "IF(", "max(", "v", "v[", "1e9"]


@seeded
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_is_read_or_refused(text):
    try:
        assert value_of(text).shape == (len(X),)
    except ValueError as error:
        assert len(str(error)) > 10


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-x^2", -9),
        ("2^x^2", 512),
        ("2*x^2 + y", 22),
        ("x - y - 1", -2),
        ("2 × x² − y ÷ 2", 16),
        ("min(y, 7, x)", 3),
        (" x +\n y", 7),
        ("cos(π) * ln(e)", -1),
        ("+".join(["x"] * 150), 450),
    ],
)
def test_worked_examples(text, expected):
    assert value_of(text, np.array([[3.0, 4.0]])) == pytest.approx([expected])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("x.real", "character"),
        ("__import__('os')", "character"),
        ("open(x)", "no function open"),
        ("(lambda: 1)()", "range belongs"),
        ("x[0]", "takes no index"),
        ("x # y", "character"),
        ("sin(x=1)", "= has no place"),
        ("max(*x, y)", "cannot be read at"),
        ("True", "unknown"),
        ("1j", "unknown"),
        ("x if y else 1", "where"),
        ("x(y + 1)", r"needs a \*"),
        ("1,5 * x", "decimals"),
        ("f = x", "right-hand side"),
        ("(x + 1", "1 opening and 0 closing"),
        ("x +", "ends too early"),
        ("xx", "did you mean x"),
        ("sin(x, y)", "takes 1 argument, not 2"),
        ("1e999", "larger"),
        ("9" * 400, "larger"),
        ("x+" * 1000 + "x", "limit is 2,000"),
        ("-" * 1900 + "x", "deep"),
        ("(" * 300 + "x" + ")" * 300, "deep"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_name_their_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_formula(text, SLOTS)


def test_constraints_are_met_at_or_below_zero():
    point = np.array([[3.0, 4.0]])
    programs = read_constraint("1 <= x < y", SLOTS) + read_constraint("x ≥ 2*y", SLOTS)
    assert [run(program, point)[0] for program in programs] == [-2, -1, 5]
    for text, cause in [("x + y", "compares two sides"), ("x == y", "equality")]:
        with pytest.raises(ValueError, match=cause):
            read_constraint(text, SLOTS)
