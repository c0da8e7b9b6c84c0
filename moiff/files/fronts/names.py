"""What a name says of a column, an array or a block: the words that tools use."""

import re
import unicodedata
from enum import Enum


class Role(Enum):
    """A column's meaning, with the names that give it, as `key` spells them."""

    OBJECTIVE = r"(f|obj|objs|objectives?|popobj|fun|fval|fitness|values?|y|z|o|目标|目标函数)(\d+)"
    VARIABLE = r"(?:x|vars?|variables?|decs?|popdec|decisions?|dv|params?|parameters?|变量)\d+"
    CONSTRAINT = r"(?:g|c|h|cons?|constr|constraints?|popcon|约束)\d+|cons?|constr|constraints?"
    VIOLATION = r"cv\d?|(?:total|overall|sum)?(?:constr|constraints?)?violations?"
    STATE = r"state|status|(?:is)?feasible|feas"
    RUN = (
        r"(?:run|seed|set|rep|repeat|repetition|replicate|replication)(?:id|no|number|index)?"
        r"|algorithms?|algo?|method|solver|optimi[sz]er|problem|instance"
    )
    PROGRESS = r"n?(?:gen|generation|iter|iteration|fes?|evals?|evaluations)|epoch|snapshot"
    INDEX = r"unnamed0\d?|(?:solution|trial|individual|point|row)?(?:index|idx|id|no|nr|number)?"
    OTHER = r"rank|front|crowding(?:distance)?|knee|igd|hv|(?:w|weight|lambda)\d+|timestamp"
    LABEL = "words or dates"  # no name has a space, so only a column's cells give these two
    UNKNOWN = "any numbers"


# Optuna puts these before the user's own names.
_PREFIXES = {
    "values_": Role.OBJECTIVE,
    "params_": Role.VARIABLE,
    "user_attrs_": Role.OTHER,
    "system_attrs_": Role.OTHER,
}
_UNIT = re.compile(r"(?<=\S) ?[(\[](?!\d+[)\]])[^()\[\]]*[)\]]$")
_LONGEST = 200

# The title of a block: "Run 2", or a console's "F =".
SET_TITLE = re.compile(
    r"(?i)(?:run|set|seed|front|trial|gen|generation|iteration|nfe)[ :=#]*+\d++:?|\S++ =|>>.*"
)
PROGRESS_NOTE = re.compile(
    r"(?i)\b(?:nfe|gen|generation|iter|iteration|evaluations)[ :=]*+(\d{1,12})"
)
RUN_NOTE = re.compile(r"(?i)\b(?:run|seed)[ :=#]*+\d{1,12}")
# Such as NumberOfVariables=11, "of objectives = 2" or n_var: 30.
COUNT_NOTE = re.compile(
    r"(?i)(?<![a-z])(?:number ?of ?|n_?|num_?)?(real_var|var|obj)(?:iable|ective)?s?"
    r" *+[=:] *+(\d{1,4})\b"
)


def spelling(name: str) -> str:
    """Without case, and without the apostrophe that keeps =1+1 from running in a spreadsheet."""
    return " ".join(unicodedata.normalize("NFKC", name[:_LONGEST]).strip("'").casefold().split())


def key(name: str) -> str:
    """Letters and digits alone, without a unit: `$f_{1}$`, `F[1]` and `f1 (kg)` are all f1."""
    # A leading minus stays, since -volume is not volume.
    return re.sub(r"(?!^-\w)[\W_]", "", _UNIT.sub("", spelling(name).removeprefix("values_")))


def role_of(name: str) -> Role:
    for prefix, role in _PREFIXES.items():
        if name.startswith(prefix):
            return role
    word = key(name)
    if not word:
        return Role.INDEX if name == "#" else Role.UNKNOWN
    return next((role for role in Role if re.fullmatch(role.value, word)), Role.UNKNOWN)


def objective_number(name: str) -> tuple[str, int] | None:
    """("obj", 2) for obj_2."""
    if name.startswith("values_"):
        return "values", int(key(name)) if key(name).isdecimal() else 0
    found = re.fullmatch(Role.OBJECTIVE.value, key(name))
    return (found[1], int(found[2])) if found else None
