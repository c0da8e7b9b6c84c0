"""Searches, and the check that keeps them honest."""

import json

import numpy as np
import pytest

import moiff
from moiff.runs.settings import RunSettings
from moiff.studies.tuning.search import Findings, ParameterSearch, end_early
from moiff.studies.tuning.verdict import DEFAULTS, TUNED, Margin, Verdict

DTLZ2 = moiff.get_problem("dtlz2")
SMALL = {"max_evals": 300, "pop_size": 15}


def search_of(problems, algorithm=None, names=("CR", "T"), baselines=(), **options):
    runs = [RunSettings.of(each, algorithm or moiff.MOIFF(k=2), **SMALL) for each in problems]
    options = {"trials": 12, "seeds": 1, "fresh_seeds": 4} | options
    return ParameterSearch.of(runs, names, baselines, **options)


def test_a_setting_does_not_beat_itself_more_often_than_the_level_allows():
    runs = (moiff.minimize(DTLZ2, **SMALL, seed=seed) for seed in range(200))
    scores, rng = [moiff.igd(each.F, DTLZ2) for each in runs], np.random.default_rng(0)
    draws = [rng.choice(scores, (2, 20), replace=False) for _ in range(1000)]
    words = [Margin.of(*draw, "igd").word for draw in draws]
    assert words.count("better") <= 0.05 * len(words)
    # Either way together: 5% of 1,000 draws, and three standard errors.
    assert len(words) - words.count("same") <= 50 + 3 * (1000 * 0.05 * 0.95) ** 0.5
    good, bad = draws[0][0] / 3, draws[0][1]
    assert [Margin.of(good, bad, name).word for name in ("igd", "hv")] == ["better", "worse"]


def test_a_verdict_names_the_baselines_that_are_still_ahead():
    noise = np.linspace(0.9, 1.1, 7)
    medians = {TUNED: 13.9, DEFAULTS: 40, "nsga3": 2, "rvea": 14, "moead": 90}
    verdict = Verdict.of({name: median * noise for name, median in medians.items()}, "igd")
    assert verdict.headline == "Better than the defaults, but still behind NSGA-III."
    assert verdict.evidence.endswith("Baselines: NSGA-III 2, RVEA 14, MOEA/D 90.")


def test_a_search_is_the_same_after_a_stop(stored, see_through):
    search = search_of([DTLZ2, moiff.get_problem("wfg4")])
    whole, broken = stored(search), stored(search)
    see_through(whole)
    see_through(broken, most=5)
    assert len(Findings.read(broken).trials) == 2
    see_through(broken)
    found = Findings.read(whole)
    assert Findings.read(broken) == found and search.share_done(whole) == 1
    assert search.algorithm_of(found.trials[0].values) == moiff.MOIFF(k=2)
    assert search.best(found).score == min(trial.score for trial in found.trials)
    assert set(found.importances) == {"CR", "T"}


def test_a_search_of_choices_can_end_early_and_meets_the_baselines(stored, see_through):
    moead, rvea = moiff.get_algorithm("moead"), moiff.get_algorithm("rvea")
    search = search_of([DTLZ2], moead, ["scalarising", "theta"], [rvea])
    see_through(study := stored(search), most=6)
    end_early(study)
    see_through(study)
    found = Findings.read(study)
    assert 4 < len(found.trials) < 12
    assert len({search.algorithm_of(values).scalarising for values, _ in found.trials}) > 1
    own = [moiff.igd(moiff.minimize(DTLZ2, rvea, **SMALL, seed=s).F, DTLZ2) for s in (1, 1001)]
    assert [found.baselines["rvea"], found.fresh_scores["rvea"][0]] == pytest.approx(own)


def test_without_a_front_a_search_goes_by_one_union(stored, see_through, own_problem):
    with pytest.raises(ValueError, match="HV"):
        search_of([own_problem()])
    search = search_of([own_problem()], measure="hv", trials=3)
    see_through(study := stored(search))
    found = Findings.read(study)
    assert search.best(found).score == max(trial.score for trial in found.trials) > 0.5
    assert found.ruler_runs == [1]
    hopeless = search_of([own_problem(constraint="x >= 2")], measure="hv", trials=9)
    see_through(study := stored(hopeless))
    assert hopeless.verdict(Findings.read(study)).defaults.word == "same"


def test_the_command_holds_values_on_both_sides_of_its_check(moiff_command):
    small = ["--trials", 4, "--fresh-seeds", 5, "--evals", 300, "--pop-size", 15, "--workers", 1]
    status, output, _ = moiff_command("tune", "dtlz2", *small, "--set", "k=2", "--json")
    found = json.loads(output)
    assert (status, found["best"]["k"], len(found["trials"])) == (0, 2, 4)
    for key, values in [("tuned_median", found["best"]), ("default_median", {"k": 2})]:
        algorithm = moiff.MOIFF(**values)
        sets = [moiff.minimize(DTLZ2, algorithm, **SMALL, seed=s).F for s in range(1001, 1006)]
        assert found[key] == pytest.approx(np.median([moiff.igd(F, DTLZ2) for F in sets]))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--parameters", "gamma"], "must be one of k, CR"),
        (["--parameters", "k", "--set", "k=2"], "holds every"),
        (["-a", "moead", "--parameters", "F"], "would change nothing"),
        (["--trials", 0], "trials must be"),
        (["--trials", 40_000], "may have"),
    ],
)
def test_a_mistake_is_one_line(moiff_command, arguments, cause):
    status, _, errors = moiff_command("tune", "dtlz2", *arguments)
    assert (status, errors.count("\n")) == (2, 1)
    assert cause in errors
