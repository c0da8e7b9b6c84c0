"""The statistics against examples that can be worked by hand, and the tables made of them."""

import io
import shutil
import subprocess
from itertools import combinations

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.stats

from moiff.files.tables import as_latex, as_markdown
from moiff.studies import exports, statistics
from moiff.studies.tables import score_table, success_table

AWKWARD = ["=1+1", "<b>cost</b>", "a_b & c | 50% \\input{x} $ #", "[1] é 費用"]


def frame(samples, problem="dtlz2"):
    rows = [
        (problem, 3, algorithm, seed, value, 1 - value)
        for algorithm, values in samples.items()
        for seed, value in enumerate(values, start=1)
    ]
    return pd.DataFrame(rows, columns=["problem", "n_obj", "algorithm", "seed", "igd", "hv"])


def instances(rows):
    frames = [
        frame({name: [value] for name, value in zip("abcd", row, strict=False)}, f"p{index}")
        for index, row in enumerate(rows)
    ]
    return pd.concat(frames)


def test_rank_sum_counts_arrangements():
    # Of the C(10, 5) = 252 ways to share out the ranks, 1 has U = 0 and 4 have U <= 2.
    assert statistics.rank_sum([1, 2, 3, 4, 5], [6, 7, 8, 9, 10]) == (pytest.approx(2 / 252), True)
    assert statistics.rank_sum([4, 7, 8, 9, 10], [1, 2, 3, 5, 6]) == (pytest.approx(8 / 252), False)


def test_rank_sum_is_exact_with_ties():
    assert statistics.rank_sum([0] * 6, [0, 0, 1, 2, 3, 4]) == (pytest.approx(56 / 924), True)
    assert statistics.rank_sum([1, 1, 1], [0, 0, 0]) == (pytest.approx(0.1), False)
    rng = np.random.default_rng(0)
    for n_first in rng.integers(1, 10, 30):
        values = rng.choice([0, 1, 2, 3, np.inf], 11)
        ranks = scipy.stats.rankdata(values)
        sums = np.array([sum(some) for some in combinations(ranks, n_first)])
        tail = min(np.mean(sums <= sums[0]), np.mean(sums >= sums[0]))
        found = statistics.rank_sum(values[:n_first], values[n_first:])
        assert found.p == pytest.approx(min(1, 2 * tail))


@pytest.mark.parametrize(("n", "method"), [(10, "exact"), (30, "exact"), (200, "asymptotic")])
def test_rank_sum_without_ties_is_scipys(n, method):
    a, b = np.random.default_rng(n).normal([[0], [0.4]], 1, (2, n))
    expected = scipy.stats.mannwhitneyu(a, b, method=method).pvalue
    assert statistics.rank_sum(a, b).p == pytest.approx(expected)


@pytest.mark.parametrize("sample", [[0.0] * 30, [1.0, 2.0, 3.0], [np.inf] * 5, [1.0]])
def test_identical_samples_are_the_same(sample):
    tests = statistics.against(frame({"a": sample, "b": sample}), "igd", "a")
    assert (tests.p[0], tests.sign[0]) == (1, "=")


def test_holm_multiplies_by_the_number_left_and_never_falls():
    np.testing.assert_allclose(statistics.holm([0.01, 0.04, 0.03, 0.005]), [0.03, 0.06, 0.06, 0.02])
    np.testing.assert_allclose(statistics.holm([0.6, 0.7]), [1, 1])


def test_signs_follow_the_measure_and_holm_can_take_them_away():
    runs = frame(
        {"a": [5, 6, 7, 8], "b": [1, 2, 3, 4], "c": [9, 10, 11, 12], "d": [1, 6.5, 7.5, 9]}
    )
    for measure in ("igd", "hv"):
        assert list(statistics.against(runs, measure, "a").sign) == ["+", "−", "="]
    corrected = statistics.against(runs, "igd", "a", corrected=True)
    assert (corrected.p[0], corrected.sign[0]) == (pytest.approx(3 * 2 / 70), "=")


def test_summary_success_and_typical_runs():
    runs = frame({"a": [4, 1, 10, 2, 3, np.nan]})
    row = statistics.summarise(runs, "igd").iloc[0]
    assert list(row[["n", "mean", "sd", "median", "iqr"]]) == pytest.approx([5, 4, 12.5**0.5, 3, 2])
    assert statistics.success_rates(runs, "igd", 3).rate[0] == 0.4
    assert statistics.success_rates(runs, "hv", -2.5).rate[0] == 0.6
    for measure in ("igd", "hv"):
        assert [run.seed for run in statistics.best_median_worst(runs, measure).values()] == [
            2,
            5,
            3,
        ]
    assert list(statistics.quartiles([1, 2, 3, np.inf])) == [1.75, 2.5, np.inf]


def test_friedman_and_the_critical_difference():
    ranking = statistics.friedman(instances([(1, 2, 3)] * 7 + [(2, 1, 3)] * 3), "igd")
    assert dict(ranking.ranks) == pytest.approx({"a": 1.3, "b": 1.7, "c": 3})
    chi_squared = 12 * 10 / (3 * 4) * (1.3**2 + 1.7**2 + 3**2 - 3 * 4**2 / 4)
    assert ranking.p == pytest.approx(np.exp(-chi_squared / 2))  # two degrees of freedom
    # Tables of the studentised range give 3.314 for three groups at 5%.
    assert ranking.critical_difference == pytest.approx(3.314 / 2**0.5 * 0.2**0.5, rel=1e-3)
    assert ranking.groups == [["a", "b"]]


def test_friedman_with_two_algorithms_with_ties_and_with_too_little():
    assert statistics.friedman(instances([(1, 2)] * 6), "hv").p == pytest.approx(2 / 2**6)
    tied = statistics.friedman(instances([(1, 1, 1)] * 4), "igd")
    assert (tied.p, tied.groups) == (1, [["a", "b", "c"]])
    with pytest.raises(ValueError, match="two instances"):
        statistics.friedman(instances([(1, 2, 3)]), "igd")


def test_a_table_as_markdown():
    runs = frame({"moiff": [0.5, 0.6, 0.7, 0.8], "moiff:CR=0.6": [0.1, 0.2, 0.3, 0.4]})
    lines = as_markdown(score_table(runs.assign(ruler="dense"), "igd", "median")).split("\n")
    assert "median (IQR) of 4 runs" in lines[0]
    assert "Ruler: dense" in lines[0]
    assert lines[2] == "| Problem | M | MOIFF | MOIFF (CR=0.6) |"
    assert lines[4] == "| DTLZ2 | 3 | 6.5000e-1 (1.50e-1) | **2.5000e-1 (1.50e-1)** + |"
    assert lines[5] == "| Total +/−/= |  |  | 1 / 0 / 0 |"


def test_tables_of_a_study_under_way():
    runs = pd.concat([frame({"a": [1, 2], "b": [3]}), frame({"b": [1]}, "wfg4")])
    assert [str(cell) for cell in score_table(runs).rows[1]] == [
        "WFG4",
        "3",
        "n/a",
        "1.0000e+0 (n/a)",
    ]
    assert [cell.text for cell in success_table(runs, "igd", 1.5).rows[0][2:]] == ["50%", "0%"]
    assert score_table(frame({"a": [1]})).totals == []
    assert "so few runs" in score_table(frame({"a": [1, 2, 3], "b": [4, 5, 6]})).caption
    uneven = score_table(frame({"a": [1, 2, 3], "b": range(4, 14)}))
    assert "so few runs" not in uneven.caption and uneven.rows[0][3].sign == "−"


@pytest.fixture
def awkward():
    runs = pd.concat([frame({"a": [1, 2], "@b": [3, np.inf]}, name) for name in AWKWARD])
    return score_table(runs), runs


def test_names_stay_text_in_spreadsheets_and_markdown(awkward):
    table, runs = awkward
    book = openpyxl.load_workbook(io.BytesIO(exports.FORMATS["xlsx"]([table], runs)))
    assert [cell.value for cell in book["IGD"]["A"][2:6]] == AWKWARD
    assert book["IGD"]["C3"].font.bold
    assert book["IGD, numbers"]["E2"].value == 1.5
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert "\n'=1+1,3," in exports.table_file("csv", table).decode()
    assert "\n'=1+1,3,'@b," in exports.runs_csv(runs).decode()
    assert r"| \<b\>cost\</b\> |" in as_markdown(table)


def test_a_control_character_does_not_stop_a_workbook():
    runs = frame({"a\x07b": [1, 2]}, "can\x1b")
    data = exports.FORMATS["xlsx"]([score_table(runs)], runs)
    assert openpyxl.load_workbook(io.BytesIO(data))["Runs"]["C2"].value == "ab"


def test_names_stay_text_in_latex(awkward):
    expected = r"a\_b \& c $|$ 50\% \textbackslash{}input\{x\} \$ \# & 3 & \textbf{1.5000e+0"
    assert expected in as_latex([awkward[0]])


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(awkward, tmp_path):
    (tmp_path / "t.tex").write_text(as_latex([awkward[0]]), encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex"]
    compiled = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert compiled.returncode == 0, compiled.stdout[-2000:]
