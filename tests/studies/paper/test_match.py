"""Fresh runs against the paper's means, and against the runs that we ship."""

from functools import cache

import pandas as pd
import pytest

from moiff.studies.measure import Keep, measure
from moiff.studies.paper import findings, headline, packing, summary
from moiff.studies.paper.again import settings_of
from moiff.studies.paper.experiment import COLUMNS, CURVE_PROBLEMS, PAPER_ALGORITHMS
from moiff.studies.paper.published import published
from moiff.studies.paper.shipped import RUN, SCORES, SHIPPED_FILE, only, shipped

N_SEEDS = 3


@cache
def fresh(problem, n_obj, algorithm, fewer_positions=False):
    rows = []
    for seed in range(1, N_SEEDS + 1):
        settings = settings_of(problem, n_obj, algorithm, seed, fewer_positions)
        outcome = measure(settings, Keep(curve=False, population=False))
        assert outcome.error is None
        rows.append(dict(zip(RUN, (problem, n_obj, algorithm, seed), strict=True)) | outcome.scores)
    return pd.DataFrame(rows)


@pytest.mark.parametrize("problem", ["dtlz1", "dtlz2", "wfg4", "wfg6"])
@pytest.mark.parametrize("algorithm", PAPER_ALGORITHMS)
def test_fresh_runs_agree_with_the_published_mean(algorithm, problem, request):
    if (algorithm, problem) == ("moiff", "dtlz1"):
        reason = "A known miss: our IGD is over twice the published mean. See docs/paper.md."
        request.applymarker(pytest.mark.xfail(reason=reason, raises=AssertionError))
    for indicator in ("igd", "hv"):
        [cell] = findings.agreement(fresh(problem, 3, algorithm), indicator).itertuples()
        assert cell.agrees, cell


def test_moead_matches_wfg2_only_with_fewer_position_variables():
    assert not findings.agreement(fresh("wfg2", 3, "moead"))["agrees"].item()
    assert findings.agreement(fresh("wfg2", 3, "moead", fewer_positions=True))["agrees"].item()


@pytest.mark.parametrize(
    "cell", [*(("dtlz2", 3, name) for name in PAPER_ALGORITHMS), ("dtlz2", 8, "rvea")], ids=str
)
def test_a_shipped_cell_comes_out_again_within_its_noise(cell):
    problem, n_obj, algorithm = cell
    earlier = only(shipped().runs, problem=problem, n_obj=n_obj, algorithm=algorithm)
    assert len(earlier) >= N_SEEDS
    for score in SCORES:
        noise = 3 * earlier[score].std()
        assert fresh(*cell)[score].mean() == pytest.approx(earlier[score].mean(), 0.002, noise)


def test_the_shipped_file_is_small_and_made_with_todays_defaults():
    assert SHIPPED_FILE.stat().st_size < 3e6
    assert packing.outdated(shipped()) == []
    assert not shipped().runs.duplicated(RUN).any()


def test_the_whole_experiment_is_shipped():
    assert summary.is_whole(shipped().runs, COLUMNS)
    assert shipped().runs[list(SCORES)].notna().all(axis=None)


def test_each_shipped_curve_ends_at_the_score_of_its_run():
    runs = only(shipped().runs, problem=CURVE_PROBLEMS).set_index(RUN)
    ends = shipped().curves.drop_duplicates(RUN, keep="last").set_index(RUN)
    assert len(ends) > 0
    assert ends[list(SCORES)].to_numpy() == pytest.approx(runs.loc[ends.index, list(SCORES)].values)


def test_the_headline_follows_from_the_ranks():
    ranks = headline.ranks_by_source(shipped().runs, "hv")
    means = published("hv").pivot(index=["problem", "n_obj"], columns="algorithm")["paper_mean"]
    assert dict(ranks["published"]) == pytest.approx(
        dict(means.rank(axis=1, ascending=False).mean())
    )
    assert "1 of 5. In our runs, with one ruler for all, it is number 4." in headline.headline(
        ranks
    )
    ranks.loc["moiff", "dense"] = 1
    assert headline.headline(ranks).endswith("number 1 or 4.")
    assert headline.ranks_by_source(only(shipped().runs, n_obj=3), "hv") is None
