"""Limits on what may be asked for. A host changes one with the variable MOIFF_<NAME>."""

import os


def limit(name: str, default: int) -> int:
    """The host's value for this limit, or else the default."""
    text = os.environ.get(f"MOIFF_{name}", str(default))
    if not text.strip().isdecimal() or int(text) < 1:
        raise ValueError(f"MOIFF_{name} must be a whole number above 0, not {text!r}")
    return int(text)


MAX_OBJECTIVES = limit("MAX_OBJECTIVES", 20)
MAX_VARIABLES = limit("MAX_VARIABLES", 1_000)
MAX_POPULATION = limit("MAX_POPULATION", 3_000)
MAX_EVALS = limit("MAX_EVALS", 20_000_000)
# A trace keeps a few numbers for every iteration, so a tiny population caps the budget too.
MAX_GENERATIONS = limit("MAX_GENERATIONS", 100_000)
MAX_STUDY_RUNS = limit("MAX_STUDY_RUNS", 50_000)
MAX_UPLOAD_MB = limit("MAX_UPLOAD_MB", 100)
MAX_UNPACKED_MB = limit("MAX_UNPACKED_MB", 250)
MAX_SEED = 2**32 - 1
