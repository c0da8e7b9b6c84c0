"""From a definition to a `Problem`, or to a list of its mistakes, each with its place."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

import numpy as np

from moiff import limits
from moiff.problems.domain import listed_values
from moiff.problems.formulas.compiler import Allowance, Meaning, Program
from moiff.problems.formulas.definition import TABLES, Definition, Variable
from moiff.problems.formulas.machine import Instruction, Op, assemble, constant_value
from moiff.problems.formulas.reader import read_constraint, read_formula
from moiff.problems.formulas.tree import Number
from moiff.problems.formulas.variables import bounds_of, singles
from moiff.problems.formulas.vocabulary import symbol
from moiff.problems.problem import Problem

MAX_NAME_LENGTH = 60
MAX_DESCRIPTION_LENGTH = 500
ROW_COUNTS = {
    "variables": (1, limits.MAX_VARIABLES),
    "terms": (0, limits.MAX_TERMS),
    "objectives": (2, limits.MAX_OBJECTIVES),
    "constraints": (0, limits.MAX_CONSTRAINTS),
}


class Mistake(NamedTuple):
    table: str  # one of TABLES; empty for the problem as a whole
    row: int | None  # from 0; None for the table as a whole
    message: str

    def __str__(self) -> str:
        if self.row is None:
            return self.message
        return f"{self.table[:-1]} {self.row + 1}: {self.message}"


def find_mistakes(definition: Definition) -> list[Mistake]:
    return _past_limits(definition) or _Compilation(definition).mistakes


def build_problem(definition: Definition) -> Problem:
    """The problem of a definition. The first mistake, if there is one, is a ValueError."""
    if mistakes := _past_limits(definition) or (compiled := _Compilation(definition)).mistakes:
        raise ValueError(str(mistakes[0]))
    objectives = definition.objectives
    variables = [single for variable in definition.variables for single in singles(variable)]
    lower, upper = np.array([bounds_of(variable) for variable in variables]).T
    n_outputs = compiled.n_slots - len(variables) - len(definition.terms)
    return Problem(
        # The prefix keeps it apart from the built-in names, and it is safe as a file's name.
        "-".join(["own", *re.findall(r"\w+", definition.name.lower())]),
        len(objectives),
        lower,
        upper,
        assemble(compiled.program, compiled.n_slots, n_outputs),
        n_constr=n_outputs - len(objectives),
        title=definition.name,
        hint=definition.description,
        objective_names=tuple(objective.name for objective in objectives),
        variable_names=tuple(variable.label for variable in variables),
        maximize=tuple(objective.goal == "maximise" for objective in objectives),
        # Read back, so that 2 and 2.0 give one spec.
        spec={"formulas": Definition.from_dict(definition.to_dict()).to_dict()},
        integer=tuple(j for j, variable in enumerate(variables) if variable.type == "integer"),
        choices={j: listed_values("values", v.values) for j, v in enumerate(variables) if v.values},
    )


def _past_limits(definition: Definition) -> list[Mistake]:
    """What is too large to be worth reading."""
    for table in TABLES:
        count = sum(getattr(row, "count", None) or 1 for row in getattr(definition, table))
        most = ROW_COUNTS[table][1]
        if count > most:
            return [Mistake(table, None, f"there are {count:,} {table}; the limit is {most:,}")]
    formulas = [row.formula for row in definition.terms]
    formulas += [row.formula for row in definition.objectives]
    formulas += [row.formula for row in definition.constraints]
    length = sum(map(len, formulas))
    if length > limits.MAX_PROBLEM_LENGTH:
        message = (
            f"the formulas have {length:,} characters; the limit is {limits.MAX_PROBLEM_LENGTH:,}"
        )
        return [Mistake("", None, message)]
    return []


class _Compilation:
    """Gives each variable, term, objective and inequality a slot, in this order."""

    def __init__(self, definition: Definition) -> None:
        self.program: Program = []
        self.mistakes: list[Mistake] = []
        self.n_slots = 0
        self._names: dict[str, Meaning] = {}
        self._headings: set[str] = set()
        self._allowance = Allowance()
        self._check_the_whole(definition)
        for row, variable in enumerate(definition.variables):
            with self._noting("variables", row):
                self._add_variable(variable)
        for row, term in enumerate(definition.terms):
            meaning = self._add_formula("terms", row, term.formula)
            with self._noting("terms", row):
                self._declare(term.name, meaning)
        for row, objective in enumerate(definition.objectives):
            meaning = self._add_formula("objectives", row, objective.formula)
            # Any text names an objective. One that is also a free symbol serves in later formulas.
            with suppress(ValueError):
                self._declare(objective.name, meaning)
            with self._noting("objectives", row):
                _check_name(objective.name, "the name")
                self._claim_heading(objective.name)
        for row, constraint in enumerate(definition.constraints):
            with self._noting("constraints", row):
                for program in read_constraint(constraint.formula, self._names, self._allowance):
                    self._store(program)

    @contextmanager
    def _noting(self, table: str, row: int | None) -> Iterator[None]:
        within_the_limit = self._allowance.left >= 0  # once past it, every later row would say so
        try:
            yield
        except ValueError as error:
            if within_the_limit:
                self.mistakes.append(Mistake(table, row, str(error)))

    def _check_the_whole(self, definition: Definition) -> None:
        with self._noting("", None):
            _check_name(definition.name, "the problem's name")
            if len(definition.description) > MAX_DESCRIPTION_LENGTH:
                raise ValueError(f"the description is over {MAX_DESCRIPTION_LENGTH} characters")
        for table, (fewest, _) in ROW_COUNTS.items():
            if len(getattr(definition, table)) < fewest:
                needed = f"{fewest} {table if fewest > 1 else table[:-1]}"
                self.mistakes.append(Mistake(table, None, f"a problem needs at least {needed}"))

    def _add_variable(self, variable: Variable) -> None:
        first, self.n_slots = self.n_slots, self.n_slots + (variable.count or 1)
        if "[" in variable.name:
            most = f"{limits.MAX_VARIABLES:,}"
            raise ValueError(
                f"one row makes up to {most} indexed variables: x[1..30] on the page, or "
                'name = "x" and count = 30 in a file'
            )
        self._declare(variable.name, range(first, self.n_slots) if variable.count else first)
        _check_name(variable.label or variable.name, "the name")
        for single in singles(variable):
            self._claim_heading(single.label)
        bounds_of(variable)

    def _add_formula(self, table: str, row: int, formula: str) -> Meaning:
        """What its name will mean. A faulty one has a meaning too, so that it is reported once."""
        with self._noting(table, row):
            program = read_formula(formula, self._names, self._allowance)
            self._store(program)
            if (value := constant_value(program)) is not None:
                return Number(value)  # which can end a range
        return self.n_slots - 1

    def _declare(self, name: str, meaning: Meaning) -> None:
        _check_name(name, "the name")
        if symbol(name) in self._names:
            raise ValueError(f"the name {name} is used twice")
        self._names[symbol(name)] = meaning

    def _claim_heading(self, name: str) -> None:
        """Objectives and variables head the columns of one table, so each name is used once."""
        if name in self._headings:
            raise ValueError(f"the name {name} is used twice")
        self._headings.add(name)

    def _store(self, program: Program) -> None:
        self.program += [*program, Instruction(Op.STORE, self.n_slots)]
        self.n_slots += 1


def _check_name(name: str, what: str) -> None:
    if not name.strip():
        raise ValueError(f"{what} is missing")
    if len(name) > MAX_NAME_LENGTH or re.search(r"[\x00-\x1f]", name):
        raise ValueError(f"{what} must be one line of at most {MAX_NAME_LENGTH} characters")
