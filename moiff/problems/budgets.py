"""The paper's Table 3: how many evaluations each instance gets."""

from moiff.decomposition.weights import PAPER_POPULATION, population_size

# For M = 3, 5, 8, 10 and 15.
PAPER_BUDGETS = {
    "dtlz1": (36_400, 126_000, 117_000, 275_000, 202_500),
    "dtlz2": (22_750, 73_500, 78_000, 206_250, 135_000),
    "dtlz3": (91_000, 210_000, 156_000, 412_500, 270_000),
    "dtlz4": (54_600, 210_000, 195_000, 550_000, 405_000),
    "dtlz5": (54_600, 210_000, 187_200, 168_000, 270_000),
    "dtlz6": (36_800, 73_500, 117_000, 224_000, 270_000),
    "dtlz7": (54_600, 210_000, 195_000, 550_000, 405_000),
    "wfg": (92_000, 212_100, 156_000, 276_100, 136_000),
}


def paper_budget(row: str, n_obj: int) -> int:
    """The table's budget. Another M gets as many generations as the nearest M in the table."""
    budgets = dict(zip(PAPER_POPULATION, PAPER_BUDGETS[row], strict=True))
    if n_obj in budgets:
        return budgets[n_obj]
    nearest = min(budgets, key=lambda listed: abs(listed - n_obj))
    return budgets[nearest] // PAPER_POPULATION[nearest] * population_size(n_obj)
