"""Which columns are the objectives. All the evidence is weighed here, the strongest first:

1. the problem's own names for its objectives;
2. numbered names, such as obj1 and obj2;
3. what is left, once names and contents have shown labels, counters and the like;
4. if that is too much, where the variables stand: by the file's comments, or by the problem.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress

from moiff import limits
from moiff.files.fronts.counters import CANDIDATES, with_counters
from moiff.files.fronts.header import Column
from moiff.files.fronts.listing import Listing, counted, listed
from moiff.files.fronts.names import COUNT_NOTE, Role, key, objective_number, spelling
from moiff.files.fronts.numbers import holds_values
from moiff.files.fronts.variables import Evidence, find_objectives_among
from moiff.problems.problem import Problem


def find_n_obj(
    listing: Listing, columns: list[Column], problem_of: Callable[[int], Problem] | None
) -> int:
    """M, where the problem leaves it open."""
    if numbered := _numbered(columns):
        return len(numbered)
    left = _candidates(with_counters(columns, None), None)
    stated = _stated_counts(listing).get("obj", 0)
    if 2 <= stated <= len(left):
        return stated
    if problem_of is None:
        return len(left)
    needed = Evidence.BOUNDS if len(left) > limits.MAX_OBJECTIVES else Evidence.VALUES
    for n_obj in range(2, min(len(left), limits.MAX_OBJECTIVES + 1)):
        with suppress(ValueError):  # a problem may not have this M
            if find_objectives_among(left, problem_of(n_obj))[1] >= needed:
                return n_obj
    return len(left)


def find_objectives(listing: Listing, columns: list[Column], problem: Problem) -> list[Column]:
    """A column for each of the problem's objectives, in its order."""
    names, n_obj = problem.objective_names, problem.n_obj
    named = _named(columns, names)
    variables = set(map(spelling, problem.variable_names))
    others = [c for c in columns if spelling(c.name) not in variables or c in named.values()]
    numbered = _numbered(others)
    is_one_of_many = len(numbered) > n_obj and all(c in numbered for c in named.values())
    if len(named) == n_obj and not is_one_of_many:
        return [named[name] for name in names]
    if len(numbered) > n_obj:
        titles = listed([column.title for column in numbered])
        raise _mismatch(f"{counted(len(numbered), 'column')} of values ({titles})", problem)
    if len(numbered) == n_obj:
        return numbered

    if len(columns) - len(others) == problem.n_var and not _candidates(others, n_obj):
        raise ValueError("the file holds the problem's variables, but not its objectives")
    left = _candidates(others, n_obj)
    left = _candidates(columns, n_obj) if len(left) < n_obj else left
    if len(left) > n_obj:
        left = _beside_variables(listing, left, problem)
    if len(left) != n_obj:
        turned = ". It needs a row for each solution" * (len(listing.rows) == n_obj < len(left))
        raise _mismatch(f"{counted(len(left), 'column')} of values", problem, turned)
    named = _named(left, names)
    rest = (column for column in left if column not in named.values())
    chosen = [named[name] if name in named else next(rest) for name in names]
    listing.remarks.extend(_remarks(listing, columns, chosen, names))
    return chosen


def _named(columns: list[Column], names: Sequence[str]) -> dict[str, Column]:
    """The columns that bear these names: as spelt, or else but for units and punctuation."""
    found: dict[str, Column] = {}
    for form in (spelling, key):
        free = [(form(c.name), c) for c in columns if c not in found.values()]
        for name in names:
            bearers = [column for written, column in free if written and written == form(name)]
            if len(bearers) == 1 and name not in found and bearers[0] not in found.values():
                found[name] = bearers[0]
    return found


def _numbered(columns: list[Column]) -> list[Column]:
    """f1, f2, … by their numbers. Of several such families, the one most surely of objectives."""
    families: dict[str, list[tuple[int, Column]]] = {}
    for column in columns:
        if found := objective_number(column.name):
            families.setdefault(found[0], []).append((found[1], column))
    for stem in sorted(families, key=lambda stem: (stem != "f", len(stem) == 1)):
        numbers = [number for number, _ in families[stem]]
        if len(numbers) > 1 and (len(set(numbers)) == len(numbers) or stem == "values"):
            return [column for _, column in sorted(families[stem])]
    return []


def _candidates(columns: list[Column], n_obj: int | None) -> list[Column]:
    """If the names leave too few, they mean something else here: R calls any columns X1, X2."""
    left = [column for column in columns if column.role in CANDIDATES]
    if len(left) >= (n_obj or 2) or any(column.role is Role.OBJECTIVE for column in left):
        return left
    more = [c for c in columns if c.role is not Role.INDEX and holds_values(c.cells)]
    return more if n_obj in (None, len(more)) else left


def _stated_counts(listing: Listing) -> dict[str, int]:
    notes = " \n".join(row.text for row in listing.blocks[0].above)
    return {what.lower(): int(count) for what, count in COUNT_NOTE.findall(notes)}


def _beside_variables(listing: Listing, left: list[Column], problem: Problem) -> list[Column]:
    stated, n_obj = _stated_counts(listing), problem.n_obj
    found, evidence = find_objectives_among(left, problem)
    if evidence < Evidence.VALUES and stated.get("obj") == n_obj:
        if "real_var" in stated:  # Deb's NSGA-II
            return left[:n_obj]
        if 0 < stated.get("var", 0) <= len(left) - n_obj:
            return left[stated["var"] :][:n_obj]
    return found if evidence else left


def _mismatch(has: str, problem: Problem, advice: str = "") -> ValueError:
    return ValueError(f"the file has {has}, and the problem has {problem.n_obj} objectives{advice}")


def _remarks(
    listing: Listing, columns: list[Column], chosen: list[Column], names: Sequence[str]
) -> list[str]:
    """What was guessed, where names did not settle it."""
    remarks = []
    has_header = any(column.name for column in columns)
    spare = [c for c in columns if c not in chosen and not (has_header and c.role is Role.INDEX)]
    left_out = [column.title for column in spare]
    above = key(" ".join(row.text for row in listing.blocks[0].above[-2:]))
    has_names = any(key(name) in above for name in names if key(name))
    if left_out or has_names or any(column.title == column.name[:40] for column in chosen):
        pairs = ", ".join(f"{c.title} as {name}" for c, name in zip(chosen, names, strict=True))
        remarks.append(f"The columns were taken in order: {pairs}.")
    if left_out:
        remarks.append(f"Left out as no objective: {listed(left_out)}.")
    if all(column.role is Role.VARIABLE for column in chosen):
        remarks.append("They are named like variables, but the file has no other values.")
    whole = [c.title for c in chosen if all(map(str.isdigit, c.cells)) and len(set(c.cells)) > 2]
    if len(whole) == 1 and not has_header:
        remarks.append(f"Only {whole[0]} holds whole numbers. It was read as an objective.")
    if 2 <= len(listing.rows) < len(chosen) / 2:
        remarks.append("There are far more columns than rows. Each row was read as a solution.")
    return remarks
