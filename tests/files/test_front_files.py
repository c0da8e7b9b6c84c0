"""Files of objective values, as people save them, and `moiff score`."""

import io
import json

import numpy as np
import pandas as pd
import pytest

import moiff
from moiff import limits
from moiff.cli import main
from moiff.files.front_file import count_objectives, read_front

NAMES = ("f1", "f2", "f3")
F = np.array([[0.25, 1.5, -0.125], [1.0, 1250.75, 0.0], [0.001, 2.0, 3.5]])
FRAME = pd.DataFrame(F, columns=["coût", "mass", "time"])
PLAIN = FRAME.to_csv(index=False, header=False)


def saved(write, **options):
    file = io.BytesIO()
    write(file, **options)
    return file.getvalue()


TEXTS = {
    f"{separator!r} {decimal} header={header} index={index}": FRAME.to_csv(
        sep=separator, decimal=decimal, header=header, index=index
    )
    for separator in ",;\t "
    for decimal in ".,"
    for header in (True, False)
    for index in (True, False)
} | {
    "title": "Final front of run 3\n\n" + FRAME.to_csv(index=False),
    "title without a header": "Results, 2024\n" + PLAIN,
    "comments": "# by some tool, 1.2\n" + PLAIN.replace("\n", "  # fine\n", 1) + "# the end\n",
    "empty rows": "\n" + PLAIN.replace("\n", "\n,,\n\n"),
    "spaces after commas": PLAIN.replace(",", ", "),
    "closing separators": PLAIN.replace("\n", ",\n"),
    "aligned": FRAME.to_string(),
    "pandas' column numbers": pd.DataFrame(F).to_csv(index=False),
    "pandas' column numbers and index": pd.DataFrame(F).to_csv(),
    "a filtered frame's index": FRAME.set_axis([7, 3, 40]).to_csv(),
    "named among others": pd.DataFrame(
        {"f3": F[:, 2], "x": 1, "F1": F[:, 0], "f2": F[:, 1]}
    ).to_csv(),
    "thousands": PLAIN.replace("1250.75", '"1,250.75"'),
    "German thousands": PLAIN.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
    "true minus": PLAIN.replace("-", "−"),
    "old Mac": PLAIN.replace("\n", "\r"),
}
FILES = {name: text.encode() for name, text in TEXTS.items()} | {
    "exponents": saved(np.savetxt, X=F, fmt="%.6E"),
    "xlsx": saved(FRAME.to_excel),
    "xlsx with margins": saved(FRAME.to_excel, index=False, startrow=2, startcol=1),
    **{
        encoding: FRAME.to_csv(lineterminator="\r\n").encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
}


@pytest.mark.parametrize("form", FILES)
def test_every_form_gives_the_same_values(form):
    np.testing.assert_array_equal(read_front(FILES[form], NAMES).F, F)
    assert count_objectives(FILES[form]) == 3


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"a,b,c\n1,2,3\n\n4,x,6\n", "row 4, column 2: 'x' is not a number"),
        (b"0.1,O.2,0.3\n1,2,3\n", "row 1, column 2: 'O.2'"),
        (b"nan,nan,nan\n1,2,3\n", "row 1, column 1: 'nan'"),
        (b"1,2,3\n#N/A,5,6\n", "row 2, column 1: '#N/A'"),
        (b"1,2,3\n4,,6\n", "row 2, column 2 is empty"),
        (b"1,2,3\n4,5\n7,8,9\n", "row 2 has 2 columns, and the other rows have 3"),
        (b"0.1,0.2\n0.3,0.4\n", "2 columns of values, and the problem has 3"),
        (b"0.5;0.5;0.5\n0,5;1;1\n", "row 2, column 1.*decimal mark"),
        (b"1,2,1e999\n", "too large"),
        (b"", "no rows of numbers"),
        (b"PK\3\4 cut short", "damaged"),
        (b"\x89PNG\0\0\0\r\x81 and so on", "not text"),
        (b"1,2,3\n" * (limits.MAX_FRONT_ROWS + 1), "limit of 20,000 rows"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_file_is_refused_with_its_place(data, cause):
    with pytest.raises(ValueError, match=cause):
        read_front(data, NAMES)


def test_what_is_ambiguous_is_said():
    front = read_front(b"1,234;2,345;3\n", NAMES)
    assert front.F.tolist() == [[1.234, 2.345, 3]] and "decimal marks" in front.remarks[0]
    front = read_front(b"0,1\n0.25,0.5\n", NAMES[:2])
    assert len(front.F) == 2 and "as a solution" in front.remarks[0]
    assert "mass as f2" in read_front(FRAME.to_csv().encode(), NAMES).remarks[0]
    assert read_front(PLAIN.encode(), NAMES).remarks == []


def score(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(["score", *map(str, arguments), "--json"])
    out, err = capsys.readouterr()
    return json.loads(out) if stop.value.code == 0 else (stop.value.code, err)


def test_moiff_score(tmp_path, capsys):
    file = tmp_path / "front.csv"
    file.write_text("0.55,0.55,0.55\n0.55,0.55,0.55\n0.9,0.9,0.9\n")
    summary = score(capsys, file, "--problem", "dtlz2")
    distances = np.linalg.norm(moiff.get_problem("dtlz2").front() - 0.55, axis=1)
    assert (summary["n_points"], summary["hv"]) == (1, pytest.approx(0.125))
    assert summary["igd"] == pytest.approx(distances.mean(), rel=1e-5)

    status, message = score(capsys, file, "--problem", "dtlz2", "-m", 5)
    assert status == 2 and "3 columns of values, and the problem has 5" in message
    status, message = score(capsys, file, "--problem", "crashworthiness")
    assert status == 2 and "--reference" in message
    assert score(capsys, file, "--problem", "crashworthiness", "--reference", file)["igd"] == 0
