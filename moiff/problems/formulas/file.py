"""A problem's TOML file."""

import tomllib
from pathlib import Path

import tomli_w

from moiff import limits, text_files
from moiff.problems.formulas.definition import TABLES, Definition


def read_definition(data: bytes) -> Definition:
    text_files.check_size(data, limits.MAX_PROBLEM_FILE_BYTES)
    try:
        content = tomllib.loads(text_files.decode(data))
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"the file is not valid TOML: {error}") from None
    except RecursionError:
        raise ValueError("the file is nested too deeply to be a problem") from None
    return Definition.from_dict(content)


def load_definition(path: Path) -> Definition:
    return read_definition(text_files.read_bytes(path, limits.MAX_PROBLEM_FILE_BYTES))


def write_definition(definition: Definition) -> bytes:
    """Every row gets a heading of its own, which is the easiest form to edit."""
    content = definition.to_dict()
    parts = [tomli_w.dumps({key: content[key] for key in content if key not in TABLES})]
    for table in TABLES:
        for row in content[table]:
            if row.get("label") == "":
                del row["label"]
            parts.append(f"[[{table}]]\n{tomli_w.dumps(row)}")
    return "\n".join(parts).encode()
