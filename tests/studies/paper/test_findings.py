"""Agreement, ranks and tables, on made-up runs whose answers can be seen by eye."""

import pytest
from streamlit.testing.v1 import AppTest

from moiff.studies.exports import FORMATS
from moiff.studies.paper import findings, summary
from moiff.studies.paper.beside import beside
from moiff.studies.paper.experiment import COLUMNS, INSTANCES
from moiff.studies.paper.published import published, published_ranks, success_threshold
from moiff.studies.paper.shipped import Shipped, only

LOW, HIGH = [1.0, 1.1, 1.2, 1.3, 1.4], [2.0, 2.1, 2.2, 2.3, 2.4]


@pytest.mark.parametrize(
    ("algorithm", "indicator", "ours", "sd", "expected"),
    [
        ("rvea", "igd", 1.09, 0.01, True),
        ("rvea", "igd", 1.11, 0.01, False),
        ("rvea", "igd", 0.89, 0.01, False),
        ("rvea", "igd", 1.29, 0.1, True),
        ("rvea", "igd", 1.31, 0.1, False),
        ("moiff", "igd", 2.0, 0.01, True),
        ("moiff", "igd", 2.01, 5.0, False),
        ("moiff", "igd", 0.1, 0.01, True),
        ("moiff", "hv", 0.5, 0.01, False),
    ],
)
def test_agreement_with_a_published_mean_of_one(algorithm, indicator, ours, sd, expected):
    assert findings.agrees(algorithm, indicator, ours, 1.0, sd) is expected


def test_each_algorithm_is_checked_by_its_own_ruler_and_the_misprint_by_none(made_up):
    # The paper has 0.0545 for NSGA-III on DTLZ2, and 0.0243 and 0.0308 for MOIFF.
    cells = {("dtlz2", 3, "nsga3"): [0.0545], ("wfg3", 10, "moead"): [1.83]}
    cells |= {("dtlz2", 3, "moiff"): [0.243], ("dtlz1", 3, "moiff"): [4 * 0.308]}
    found = findings.agreement(made_up(cells | {("dtlz2", 3, "moiff+"): [0.05]}))
    assert list(found["algorithm"]) == ["moiff", "nsga3", "moiff"]
    assert list(found["ratio"]) == pytest.approx([4, 1, 1])
    assert list(found["agrees"]) == [False, True, True]
    assert findings.geometric_mean(only(found, algorithm="moiff")["ratio"]) == pytest.approx(2)


@pytest.mark.parametrize("measure", ["igd", "hv"])
def test_the_published_tables_are_whole_and_give_table_7(measure):
    cells = published(measure)
    assert len(cells) == 5 * len(INSTANCES) == 400
    dtlz = cells[cells["problem"].str.startswith("dtlz")]
    ranks = dtlz.groupby(["problem", "n_obj"])["paper_mean"].rank(ascending=measure == "igd")
    printed = published_ranks(measure)
    assert dict(ranks.groupby(dtlz["algorithm"]).mean()) == pytest.approx(dict(printed), abs=0.15)


def test_e_minus_2_means_below_a_tenth(made_up):
    assert success_threshold("dtlz2", 3) == pytest.approx(0.1)
    runs = made_up({("dtlz2", 3, "rvea"): [0.05, 0.09, 0.11, 0.5]})
    assert findings.means(runs, "success_percent", "dense")["mean"].item() == 50
    assert findings.means(runs, "success_percent", "targets")["mean"].item() == 100


def test_ranks_and_wins_use_only_the_instances_that_are_shared(made_up):
    cells = {("dtlz1", n_obj, "rvea"): HIGH for n_obj in (3, 5, 8, 10)}
    cells |= {("dtlz1", 3, "moiff+"): LOW, ("dtlz1", 5, "moiff+"): LOW}
    runs = made_up(cells | {("dtlz1", 8, "moiff+"): HIGH})
    for measure in ("igd", "hv"):
        ranking = findings.ranking(runs, measure, "dense")
        assert ranking.n_instances == 3
        assert dict(ranking.ranks) == pytest.approx({"moiff+": 3.5 / 3, "rvea": 5.5 / 3})
        record = findings.plus_record(runs, measure)
        assert record.to_dict("index") == {"rvea": {"wins": 2, "loses": 0, "ties": 1}}
    assert findings.ranking(only(runs, n_obj=3), "igd", "dense") is None
    text = summary.results_section(Shipped(runs))
    assert "| IGD | n/a | n/a | 2 / 0 / 1 | n/a |" in text
    assert "20 of 12,000 runs so far, in 4 of 400 cells, with 5 of 30 seeds" in text


def test_moiff_plus_is_defeated_only_where_two_baselines_beat_it(made_up):
    cells = {("wfg1", n_obj, "moiff+"): HIGH for n_obj in (3, 5, 10)}
    cells |= {("wfg1", n_obj, "rvea"): LOW for n_obj in (3, 5, 10)}
    cells |= {("wfg1", 3, "nsga3"): LOW, ("wfg1", 5, "nsga3"): HIGH, ("wfg1", 10, "nsga3"): LOW}
    runs = made_up(cells | {("wfg1", 5, "moiff"): LOW})
    assert findings.plus_defeats(runs, "hv") == [("wfg1", 3), ("wfg1", 10)]
    assert "- IGD: WFG1 at M = 3, 10." in summary.plus_losses(runs)
    assert "- IGD: no instance." in summary.plus_losses(only(runs, n_obj=5))


def test_the_table_of_run_times_leaves_out_moiff_plus(made_up):
    runs = made_up({("dtlz1", 3, "moiff"): LOW, ("dtlz1", 3, "moiff+"): LOW})
    assert [beside(runs, n, "dense").header[-1] for n in (5, 8)] == ["MOIFF+ (ours)", "MOIFF"]


def test_a_table_judges_only_the_columns_of_its_ruler(made_up):
    cells = {("dtlz1", 3, "nsga3"): [0.0207], ("dtlz1", 3, "moead"): [0.5]}
    runs = made_up(cells | {("dtlz1", 3, "moiff"): [0.3], ("dtlz1", 3, "moiff+"): [0.01]})
    dense, targets = (beside(runs, 5, ruler) for ruler in ("dense", "targets"))
    assert dense.header[-1] == "MOIFF+ (ours)"
    pairs = dense.rows[0][1]
    assert [pair.verdict for pair in pairs] == ["agrees", "differs", "", "", "other ruler", ""]
    assert [pair.ours.best for pair in pairs] == [False] * 5 + [True]
    assert (pairs[2].ours.text, pairs[2].published) == ("no runs yet", "2.07e-02 (1.86e-04)")
    assert (targets.count("agrees"), targets.count("differs")) == (1, 0)
    for ending, write in FORMATS.items():
        assert (b"PK" if ending == "xlsx" else b"5.00e-01") in write([dense.as_table()], None)


def show():
    from moiff.ui.paper.page import show_paper

    show_paper()


@pytest.mark.parametrize("algorithms", [(), ("rvea",), ("moiff+",), COLUMNS], ids=str)
def test_every_view_opens_on_part_of_the_experiment(algorithms, made_up, monkeypatch):
    cells = {("dtlz2", n_obj, name): LOW[:n_obj] for n_obj in (3, 5) for name in algorithms}
    results = Shipped(made_up(cells)) if cells else Shipped()
    monkeypatch.setattr("moiff.ui.paper.page.shipped", lambda: results)
    # The grid and the export button are JavaScript, which the browser test covers.
    monkeypatch.setattr("moiff.ui.charts.component", lambda folder: lambda **options: None)
    monkeypatch.setattr("moiff.ui.paper.table_view._show_grid", lambda table: None)
    views = [{"paper-view": view} for view in ("Summary", "Ranks", "Two rulers")]
    views[0]["paper-misses"] = True
    views += [{"paper-view": "Tables 5–11", "paper-table": str(number)} for number in range(5, 12)]
    views += [{"paper-view": "Figures 3–9", "paper-figure": group} for group in ("3 4", "7 8")]
    for view in views:
        app = AppTest.from_function(show, default_timeout=120)
        app.session_state["remembered"] = view
        app.run()
        assert not app.exception, view
        assert "so far" in app.caption[0].value or "no runs yet" in app.caption[0].value
