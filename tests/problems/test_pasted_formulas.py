"""Formulas as they come from papers, spreadsheets and MATLAB, and sums over indexed variables."""

from math import cos, exp, pi, prod, sin, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moiff.problems.formulas.machine import Instruction, Op, assemble
from moiff.problems.formulas.reader import read_constraint, read_formula
from moiff.problems.formulas.tree import Number

x, y, V = 2.0, 3.0, [0.5, 4.0, 7.0]
NAMES = {"x": 0, "y": 1, "v": range(2, 5), "n": Number(3), "z1": 1, "power": 0, "sum": 1}


def run(program):
    return assemble([*program, Instruction(Op.STORE, 5)], 6, 1)(np.array([[x, y, *V]]))[0, 0]


MEANINGS = {
    "=SQRT(x) * Cos(PI())": -sqrt(x),
    "=IF(x=2; POWER(y; 2); 0) + IF(x<>2; 5; 1)": 10,
    "IF(AND(x > 1, OR(y < 0, -y)), MOD(7, y), 9)": 1,
    "=SUM(x, y, 1) + PRODUCT(x, y) + AVERAGE(x, y)": 14.5,
    "ROUND(-0.125, 2) + ROUND(1250, -2)": 1299.87,
    "x*5% + y": 3.1,
    "x*5%+y": 3.1,
    "(1 + 50%) * x - 10% - 1": 1.9,
    "7 % y + 7%y + x % -y + x%-y + 7% 4": 3,
    "x²³": 2**23,
    "x⁴y⁻¹ + 1.5×10⁻³": 16 / 3 + 0.0015,
    "x.^2 .* y ./ 4 + 2.^x;": 7,
    "√x + √(x + y)y + √x/y": sqrt(x) + sqrt(5) * y + sqrt(x) / y,
    "|x − y| + 2|x - |y - 9||": 9,
    "2πx² + π(x + y)^2": 33 * pi,
    "2 pi x y + pi x^2 y": 24 * pi,
    "2(x + 1)(y + 1) - 3x^2 + ½y": 13.5,
    "2sin(x)cos(y) + e^-x + 2e-1": 2 * sin(x) * cos(y) + exp(-x) + 0.2,
    "[x + y]·{x}^{2}": 20,
    "np.arctan(1) * math.sqrt(16)": pi,
    "２＊𝑥\u00a0＋\u200b z₁": 7,
    "0x10 + 1_000": 1016,
    "power(power, sum) + sum(sum, 1)": 12,
    "v[1] + v(2) + v3 + v₁ + v_2 + v_{n}": 23,
    "sum(v[i], i = 2..3)": 11,
    "SUM(v(i)^2, i=1:n)": 65.25,
    "prod(v[i + 1] - i, i = 0..n - 1)": prod(value - i for i, value in enumerate(V)),
    "sum(sum(v[i] * v[j], j = i + 1..3), i = 1..3)": 33.5,
    "sum(v_i vj, i = 1..3, j = i + 2..3)": 3.5,
    "sum(x, i = 1..0) + prod(x, i = 1..0)": 1,
    "sum(v) + max(v) + min(v[i], i = 2..3) + mean(i, i = 1..4)": 25,
}


@pytest.mark.parametrize("text", MEANINGS)
def test_a_formula_with_one_meaning_has_it(text):
    assert run(read_formula(text, NAMES)) == pytest.approx(MEANINGS[text], rel=1e-12)


CAUSES = {
    "=LOG(x)": "base 10 in a spreadsheet",
    "ATAN2(x, y)": "x first in a spreadsheet",
    "=EXP(-x^2)": r"\(-a\)\^b in a spreadsheet",
    "=x^y^2": "add brackets",
    "x.^y.^2": "MATLAB",
    "MAX(0,5; x)": "decimals",
    "x*5%-y": "percentage or a remainder",
    "x*5 % + y": "percentage or a remainder",
    "(x + 1)% + y": "percentage or a remainder",
    "1/2x": r"a/\(2\*r\) or",
    "e^2x": "where a power or a root ends",
    "√2x": "where a power or a root ends",
    "x²^3": "raised exponent",
    "xⁿ": "raised letter",
    "x²ⁿ": "raised letter",
    "1 000": "operator is missing",
    "2½": "operator is missing",
    "|x|y|x|": "operator is missing",
    "x | y": "no partner",
    "xy": r"did you mean x\*y",
    "E": "unknown",
    "x(1)": "single number, and takes no index or argument; give the variable a count to index it$",
    "z(1)": "did you mean z1",
    "sin x": "is a function",
    "v + 1": "needs an index",
    "v[0]": "no v.0.; v runs from 1 to 3",
    "v[-1]": "runs from 1 to 3",
    "v[1.5]": "whole number, not 1.5",
    "v[x]": "cannot depend on a variable",
    "sum(v[i], i = 1..4)": "no v.4.",
    "sum(v[i], i = 3..1)": "backwards",
    "sum(x, x = 1..2)": "in use",
    "sum(v[i], i = 1..2) + i": "i is unknown",
    "sum(v[i], i = 2)": "two ends",
    "sum(v[i] for i in v)": "write a sum as",
    "sum(v.^2)": "one and a range",
    "max(v[i], i = 1..0)": "empty",
    "sum(x, i = 1..1e15)": "limit of 50,000 operations",
    "sum(sum(x, j = 1..0), i = 1..1e15)": "limit of 50,000 operations",
}


@pytest.mark.parametrize("text", CAUSES)
def test_a_formula_with_two_meanings_or_none_is_refused(text):
    with pytest.raises(ValueError, match=CAUSES[text]):
        read_formula(text, NAMES)


def test_constraints_are_pasted_too():
    (program,) = read_constraint("=(2x ⩽ sum(v))", NAMES)
    assert run(program) == 4 - 11.5
    with pytest.raises(ValueError, match="for an equality"):
        read_constraint("x + y = 1", NAMES)


RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@st.composite
def spelt_terms(draw):
    """A term c·xᵃ·yᵇ in one of its spellings, and its value."""
    c, a, b = draw(st.integers(1, 99)), draw(st.integers(-12, 12)), draw(st.integers(-12, 12))
    powers = ["{0}^{1}", "{0}**({1})", "{0}.^{1}", "POWER({0}, {1})", "{0}{2}", "|{0}|^{{{1}}}"]
    factors = [
        draw(st.sampled_from(powers)).format(name, n, str(n).translate(RAISED))
        for name, n in (("x", a), ("y", b))
    ]
    times = draw(st.sampled_from(["*", " × ", "·", " .* ", " "]))
    return times.join([str(c), *factors]), c * x**a * y**b


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.lists(spelt_terms(), min_size=1, max_size=3))
def test_every_spelling_of_a_polynomial_has_one_value(terms):
    text = " + ".join(spelling for spelling, _ in terms)
    assert run(read_formula(text, NAMES)) == pytest.approx(sum(value for _, value in terms))
