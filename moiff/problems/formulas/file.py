"""A problem's TOML file."""

import re
import tomllib
from pathlib import Path
from typing import Any

import tomli_w

from moiff import limits, text_files
from moiff.problems.formulas.definition import TABLES, Definition

# A text in plain quotes that runs on over lines, none of which looks like a key or a heading.
_WRAPPED = re.compile(
    r"(\b(?:name|label|description|formula) *= *)"
    r'"([^"\n]++(?:\n(?! *(?:\[\[|\w+ *= ))[^"\n]*+)++)"'
)


def read_definition(data: bytes) -> Definition:
    text_files.check_size(data, limits.MAX_PROBLEM_FILE_BYTES)
    try:
        content = _loaded(text_files.decode(data))
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"the file is not valid TOML: {error}") from None
    except RecursionError:
        raise ValueError("the file is nested too deeply to be a problem") from None
    return Definition.from_dict(content)


def _loaded(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # TOML wants triple quotes around a text that a page or an email has wrapped.
        return tomllib.loads(_WRAPPED.sub(r'\1"""\2"""', text))


def load_definition(path: Path) -> Definition:
    return read_definition(text_files.read_bytes(path, limits.MAX_PROBLEM_FILE_BYTES))


def write_definition(definition: Definition) -> bytes:
    """Every row gets a heading of its own, which is the easiest form to edit."""
    content = definition.to_dict()
    parts = [tomli_w.dumps({key: content[key] for key in content if key not in TABLES})]
    for table in TABLES:
        parts += [f"[[{table}]]\n{tomli_w.dumps(row)}" for row in content[table]]
    return "\n".join(parts).encode()
