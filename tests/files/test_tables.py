"""The one writer of tables."""

import csv
import io
import math

import openpyxl
import pandas as pd

from moiff.files.tables import Cell, Table, as_csv, as_latex, as_markdown, as_workbook, rows_of

NAMES = ["=1+1", "\x07@sum(A1)", "two\r\nlines", "a_b & c\x00\ud800", "coût"]
CLEAN = ["=1+1", "@sum(A1)", "two lines", "a_b & c", "coût"]
VALUES = [0.1 + 0.2, -3, math.nan, -math.inf, None]
TABLE = Table(
    "IGD",
    "Lower is better.",
    ["Problem", "M", "<b>"],
    [[Cell(NAMES[3]), Cell("3"), Cell("0.5 (0.1)", best=True, sign="−")]],
    [],
    pd.DataFrame({"n": [30, 30], "mean": [0.5, None]}),
)


def test_csv_keeps_every_digit_and_runs_no_name():
    data = as_csv([NAMES, VALUES])
    assert data.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["'=1+1", "'@sum(A1)", *CLEAN[2:]],
        ["0.30000000000000004", "-3", "", "-inf", ""],
    ]
    assert as_csv(rows_of(TABLE.numbers)) == b"n,mean\n30,0.5\n30,\n"
    assert as_csv(TABLE.printed()).endswith(b"\na_b & c,3,0.5 (0.1) -\n")


def test_a_workbook_takes_any_name_as_text():
    data = as_workbook({"a/b: " + "long " * 9: [NAMES, VALUES], "\x07": TABLE.printed()})
    first, second = openpyxl.load_workbook(io.BytesIO(data)).worksheets
    assert [(cell.value, cell.data_type) for cell in first[1]] == [(name, "s") for name in CLEAN]
    assert [cell.value for cell in first[2]][1:] == [-3, None, "-inf", None]
    assert [cell.font.b for cell in second[3]] == [False, False, True]


def test_markdown_and_latex_escape_names():
    assert r"| a\_b \& c | 3 | **0.5 (0.1)** − |" in as_markdown(TABLE)
    assert r"a\_b \& c & 3 & \textbf{0.5 (0.1)} $-$ \\" in as_latex([TABLE])
