"""Every limit on what may be asked for. A host changes one with the variable MOIFF_<NAME>.

The table in docs/serving.md is checked against this file.
"""

import os


def limit(name: str, default: int) -> int:
    """The host's value for this limit, or else the default."""
    text = os.environ.get(f"MOIFF_{name}", str(default))
    if not text.strip().isdecimal() or int(text) < 1:
        raise ValueError(f"MOIFF_{name} must be a whole number above 0, not {text!r}")
    return int(text)


# Runs
MAX_OBJECTIVES = limit("MAX_OBJECTIVES", 20)
MAX_VARIABLES = limit("MAX_VARIABLES", 1_000)
MAX_POPULATION = limit("MAX_POPULATION", 3_000)
MAX_EVALS = limit("MAX_EVALS", 20_000_000)
# A trace keeps a few numbers for every iteration, so a tiny population caps the budget too.
MAX_GENERATIONS = limit("MAX_GENERATIONS", 100_000)
MAX_SEED = 2**32 - 1
MAX_INSPECTED_VALUES = limit("MAX_INSPECTED_VALUES", 300_000)

# Workers
WORKERS = limit("WORKERS", 8)
CACHE_MB = limit("CACHE_MB", 450)

# Studies
MAX_STUDY_RUNS = limit("MAX_STUDY_RUNS", 50_000)
STUDY_MINUTES = limit("STUDY_MINUTES", 120)
STUDIES_EACH = limit("STUDIES_EACH", 12)
STUDY_MB_EACH = limit("STUDY_MB_EACH", 250)
STUDY_MB_IN_ALL = limit("STUDY_MB_IN_ALL", 2_000)
STUDY_DAYS = limit("STUDY_DAYS", 7)
STRIP_SECONDS = limit("STRIP_SECONDS", 40)

# Uploads
MAX_UPLOAD_MB = limit("MAX_UPLOAD_MB", 100)
MAX_UNPACKED_MB = limit("MAX_UNPACKED_MB", 250)
MAX_FRONT_BYTES = limit("MAX_FRONT_MB", 10) * 2**20
MAX_FRONT_ROWS = limit("MAX_FRONT_ROWS", 20_000)
MAX_PROBLEM_FILE_BYTES = limit("MAX_PROBLEM_FILE_KB", 256) * 1024

# Own problems
MAX_TERMS = limit("MAX_TERMS", 100)
MAX_CONSTRAINTS = limit("MAX_CONSTRAINTS", 100)
MAX_FORMULA_LENGTH = limit("MAX_FORMULA_LENGTH", 2_000)
MAX_FORMULA_DEPTH = limit("MAX_FORMULA_DEPTH", 200)
MAX_OWN_PROBLEMS = limit("MAX_OWN_PROBLEMS", 20)
MAX_LISTED_VALUES = limit("MAX_LISTED_VALUES", 1_000)
# With sums and products written out. It bounds the time of one evaluation.
MAX_OPERATIONS = limit("MAX_OPERATIONS", 50_000)
MAX_PROBLEM_LENGTH = limit("MAX_PROBLEM_LENGTH", 20_000)
