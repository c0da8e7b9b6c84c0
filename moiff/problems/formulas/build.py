"""From a definition to a `Problem`, or to a list of its mistakes, each with its place."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

import numpy as np

from moiff import limits
from moiff.problems.formulas.definition import TABLES, Definition, Objective, Variable
from moiff.problems.formulas.machine import Instruction, Op, assemble
from moiff.problems.formulas.reader import Program, read_constraint, read_formula, symbol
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
    if mistakes := find_mistakes(definition):
        raise ValueError(str(mistakes[0]))
    compiled = _Compilation(definition)
    variables, objectives = definition.variables, definition.objectives
    n_outputs = compiled.n_slots - len(variables) - len(definition.terms)
    return Problem(
        # The prefix keeps it apart from the built-in names, and it is safe as a file's name.
        "-".join(["own", *re.findall(r"\w+", definition.name.lower())]),
        len(objectives),
        np.array([variable.lower for variable in variables]),
        np.array([variable.upper for variable in variables]),
        assemble(compiled.program, compiled.n_slots, n_outputs),
        n_constr=n_outputs - len(objectives),
        title=definition.name,
        hint=definition.description,
        objective_names=tuple(objective.name for objective in objectives),
        variable_names=tuple(variable.label or variable.name for variable in variables),
        maximize=tuple(objective.goal == "maximise" for objective in objectives),
        spec={"formulas": definition.to_dict()},
    )


def _past_limits(definition: Definition) -> list[Mistake]:
    """What is too large to be worth reading."""
    for table in TABLES:
        count, most = len(getattr(definition, table)), ROW_COUNTS[table][1]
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
        self._slots: dict[str, int] = {}
        self._headings: set[str] = set()
        self._check_the_whole(definition)
        for row, variable in enumerate(definition.variables):
            with self._noting("variables", row):
                self._add_variable(variable, row)
        self.n_slots = len(definition.variables)
        for row, term in enumerate(definition.terms):
            with self._noting("terms", row):
                self._store(read_formula(term.formula, self._slots))
            # Even a faulty term gets its name, so that one mistake is reported once.
            with self._noting("terms", row):
                self._declare(term.name, self.n_slots - 1)
        for row, objective in enumerate(definition.objectives):
            with self._noting("objectives", row):
                self._store(read_formula(objective.formula, self._slots))
            with self._noting("objectives", row):
                self._name_objective(objective)
        for row, constraint in enumerate(definition.constraints):
            with self._noting("constraints", row):
                for program in read_constraint(constraint.formula, self._slots):
                    self._store(program)

    @contextmanager
    def _noting(self, table: str, row: int | None) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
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

    def _add_variable(self, variable: Variable, slot: int) -> None:
        self._declare(variable.name, slot)
        self._claim_heading(variable.label or variable.name)
        if not math.isfinite(variable.upper - variable.lower):
            raise ValueError("it needs a lower and an upper bound")
        if variable.lower > variable.upper:
            raise ValueError(f"lower, {variable.lower:g}, is above upper, {variable.upper:g}")

    def _name_objective(self, objective: Objective) -> None:
        # Any text names an objective. One that is also a free symbol serves in later formulas.
        with suppress(ValueError):
            self._declare(objective.name, self.n_slots - 1)
        self._claim_heading(objective.name)

    def _declare(self, name: str, slot: int) -> None:
        _check_name(name, "the name")
        if symbol(name) in self._slots:
            raise ValueError(f"the name {name} is used twice")
        self._slots[symbol(name)] = slot

    def _claim_heading(self, name: str) -> None:
        """Objectives and variables head the columns of one table, so each name is used once."""
        _check_name(name, "the name")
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
