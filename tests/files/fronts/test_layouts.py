"""One front, as people and tools really write it, reads back the same."""

import io
import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import moiff
from moiff.files.fronts import count_objectives, read_fronts

PROBLEM = moiff.get_problem("dtlz2", 3)
F = np.array([[0.25, 1.5, -0.125], [1.0, 1250.75, 0.0], [0.001, 2.0, 3.5]])
FRAME = pd.DataFrame(F, columns=["coût", "mass", "time"])
PLAIN = FRAME.to_csv(index=False, header=False)
SPACED = PLAIN.replace(",", " ")
X = {"x1": [0.5, 0.25, 0.75], "x2": 0.5}


def saved(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def headed(*names, before=None, after=None, **options):
    """With these names over the objectives, and other columns around them."""
    objectives = dict(zip(names, F.T, strict=True))
    return pd.DataFrame((before or {}) | objectives | (after or {})).to_csv(index=False, **options)


def each_line(form, text=PLAIN):
    return "".join(form.format(line, n=n) + "\n" for n, line in enumerate(text.splitlines(), 1))


TABLES = {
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
    "title as wide as the rows": "Results of seed\n" + SPACED,
    "title over a header": "NSGA-III, run 3\n" + FRAME.to_csv(index=False, sep=" "),
    "footer": PLAIN + "\nElapsed time is 0.53 seconds.\n",
    "row of means": FRAME.to_csv() + "mean,0.4,418,1.1\n",
    "comments": "# by some tool, 1.2\n" + PLAIN.replace("\n", "  # fine\n", 1) + "% the end\n",
    "empty rows": "\n" + PLAIN.replace("\n", "\n,,\n\n"),
    "spaces after commas": PLAIN.replace(",", ", "),
    "closing separators": PLAIN.replace("\n", ",\n"),
    "Excel's hint": "sep=;\n" + PLAIN.replace(",", ";"),
    "column numbers": pd.DataFrame(F).to_csv(index=False),
    "column numbers from 1": "1,2,3\n" + PLAIN,
    "column numbers and index": pd.DataFrame(F).to_csv(),
    "size": "3 3\n" + SPACED,
    "count": "3\n" + SPACED,
    "a filtered index": FRAME.set_axis([7, 3, 40]).to_csv(),
    "a filtered index without a header": FRAME.set_axis(range(90, 0, -30)).to_csv(header=False),
    "thousands": PLAIN.replace("1250.75", '"1,250.75"'),
    "German thousands": PLAIN.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
    "French thousands": SPACED.replace(".", ",").replace("1250", "1\u202f250"),
    "old Mac": PLAIN.replace("\n", "\r"),
}
NAMES = {
    "out of order": FRAME.set_axis(["F1", "f2", "f3"], axis=1).iloc[:, ::-1].assign(t=1.5).to_csv(),
    "obj": headed("obj1", "obj2", "obj3", before=X, after={"CV": 0.0, "run": 1}),
    "from 0": headed("f_0", "f_1", "f_2", after={"seconds": 2.5}),
    "with units": headed("Objective 1 (kg)", "Objective 2 [m]", "Objective 3", before=X),
    "after variables": headed("a", "b", "c", before={"Generation": 9} | X, after={"rank": 1}),
    "R's": headed("X1", "X2", "X3"),
    "Optuna": headed(
        *(f"values_{name}" for name in FRAME),
        before={"number": [4, 5, 6]},
        after={"datetime_start": "2026-01-01 10:00:00", "params_y": 0.3, "state": "COMPLETE"},
    ),
    "labels": headed("a", "b", "c", before={"who": "NSGA II"}, after={"when": "01.02.2026"}),
    "labels without a header": each_line("design {n};{}", PLAIN.replace(",", ";")),
    "a sparse last column": headed("a", "b", "c", after={"note": ["", "best", ""]}),
    "in a comment": "# x1 x2 f1 f2 f3\n" + each_line("0.5 0.5 {}", SPACED),
    "over units": "x1,f1,f2,f3\nmm,kg,1,s\n" + each_line("0.5,{}"),
    "with a line break": headed("f1\n(kg)", "f2", "f3", before={"a\nb, c": 0.5}),
    "counts in comments": "# NumberOfVariables=1\n# NumberOfObjectives=3\n" + each_line("7.5,{}"),
}
PASTED = {
    "pandas": FRAME.to_string(),
    "NumPy": str(F),
    "NumPy, wrapped": f"array({np.array2string(F, max_line_width=30, separator=', ')})",
    "JSON": json.dumps(F.tolist(), indent=1),
    "tuples": f"front = {[tuple(row) for row in F]}",
    "MATLAB's input": "F = [" + SPACED.strip().replace("\n", ";\n") + "];",
    "MATLAB's factor": ">> F\n\nF =\n\n  1.0e+02 *\n\n  Columns 1 through 2\n\n"
    "  0.0025  0.0150\n  0.0100 12.5075\n  0.00001  0.0200\n\n"
    "  Column 3\n\n -0.00125\n 0\n 0.0350\n",
    "R": "  [,1] [,2] [,3]\n" + each_line("[{n},] {}", SPACED),
    "Markdown's table": "| a | b | c |\n|:--|---|--:|\n" + each_line("| {} |").replace(",", " | "),
    "LaTeX": "\\toprule\n" + each_line("{} \\\\").replace(",", " & "),
    "fence": f"Here are the 3 points, with HV 0.5:\n```csv\n{PLAIN}```\n1. Is that all?",
    "no-break spaces": SPACED.replace(" ", "\xa0\xa0").replace("\n", "\u200b\n"),
    "full width": PLAIN.translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)}),
    "true minus": PLAIN.replace("-", "−"),
    "single quotes": each_line("'{}'").replace(",", "','"),
    "curly quotes": each_line("“{}”").replace(",", "” “"),
    "quoted lines": each_line('"{}"'),
}
FILES = {name: text.encode() for name, text in (TABLES | NAMES | PASTED).items()} | {
    "exponents": saved(np.savetxt, F, fmt="%.6E"),
    "xlsx": saved(FRAME.to_excel),
    "xlsx with margins": saved(FRAME.to_excel, index=False, startrow=2, startcol=1),
    "npy": saved(np.save, np.asfortranarray(F)),
    "npy of records": saved(np.save, FRAME.to_records()),
    "npz": saved(np.savez_compressed, X=np.ones((3, 12)), F=F),
    "mat": saved(savemat, {"anything": F, "seconds": 3.0, "name": "run"}),
    "mat's struct": saved(savemat, {"r": {"decs": F * 2, "objs": F}}, do_compression=True),
    "mat's vectors": saved(savemat, {"f3": F[:, 2], "f1": F[:, 0], "f2": F[:, 1]}),
    **{
        encoding: FRAME.to_csv(lineterminator="\r\n").encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
}


@pytest.mark.parametrize("form", FILES)
def test_every_form_gives_the_same_values(form):
    np.testing.assert_array_equal(read_fronts(FILES[form], PROBLEM).F, F)
    assert count_objectives(FILES[form]) == 3


def test_random_fronts_in_random_layouts_read_back():
    rng = np.random.default_rng(1)
    for _ in range(150):
        n_obj = int(rng.integers(2, 8))
        front = rng.normal(size=(rng.integers(1, 9), n_obj)) * 10.0 ** rng.integers(-6, 7)
        table = pd.DataFrame(front, columns=[f"obj{m + 1}" for m in range(n_obj)])
        has_header = rng.random() < 0.6
        if has_header:
            table = table.assign(x1=0.5, who="A b", CV=0).sample(frac=1, axis=1, random_state=rng)
        text = table.to_csv(
            sep=rng.choice(list(",;\t |")),
            decimal=rng.choice(list(".,")),
            header=has_header,
            index=len(front) > 1 and rng.random() < 0.5,
            quoting=int(rng.integers(2)),
            lineterminator=rng.choice(["\n", "\r\n", "\n\n"]),
        )
        text = rng.choice(["{}", "# note\n{}", "Résultats\n\n{}", "```\n{}```"]).format(text)
        data = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
        fronts = read_fronts(data, moiff.get_problem("dtlz2", n_obj))
        assert np.array_equal(fronts.F, front) and len(fronts.sets) == 1, text
        assert count_objectives(data) == n_obj, text


def test_any_bytes_give_a_front_or_a_value_error():
    rng, samples, n_read = np.random.default_rng(2), list(FILES.values()), 0
    pieces = [b"\n", b'"', b"[", b"]", b"#", b",", b" ", b"1e3 *\n", b"Column 2\n", b"\xff", b"0"]
    for _ in range(1500):
        data = bytearray(samples[rng.integers(len(samples))])
        for place in rng.integers(len(data), size=rng.integers(1, 5)):
            data[place : place + rng.integers(3)] = pieces[rng.integers(len(pieces))]
        try:
            fronts = read_fronts(bytes(data), PROBLEM)
        except ValueError as error:
            assert type(error) is ValueError and re.search("row|file|array", str(error))
        else:
            n_read += 1
            assert fronts.F.shape[1] == 3 and np.isfinite(fronts.F).all()
            assert sum(map(len, fronts.sets)) == len(fronts.F)
    assert 200 < n_read < 1300
