import pandas as pd
import pytest


@pytest.fixture
def made_up():
    """Runs from {(problem, n_obj, algorithm): IGDs by dense}. By targets they are a tenth."""

    def make(cells):
        rows = [
            (*cell, seed, igd, 1 / (1 + igd), igd / 10, 1 / (1 + igd / 10), 1.0, "0.0")
            for cell, values in cells.items()
            for seed, igd in enumerate(values, start=1)
        ]
        scores = ["igd_dense", "hv_dense", "igd_targets", "hv_targets"]
        columns = ["problem", "n_obj", "algorithm", "seed", *scores, "seconds", "version"]
        return pd.DataFrame(rows, columns=columns)

    return make
