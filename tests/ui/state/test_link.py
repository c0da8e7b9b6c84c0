import tomllib
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

import moiff
from moiff.algorithms import ALGORITHMS
from moiff.algorithms.parameters import parameters_of
from moiff.problems import from_spec
from moiff.runs.settings import Fork, RunSettings
from moiff.ui.player.entrants import entrants_of
from moiff.ui.state.cue import Cue
from moiff.ui.state.link import from_query, to_link
from moiff.ui.state.setup import Setup


def read(link):
    return from_query(dict(parse_qsl(link.removeprefix("?"), keep_blank_values=True)))


def another_value(declared):
    if declared.kind is bool:
        return not declared.default
    if declared.kind is str:
        return next(choice for choice in declared.choices if choice != declared.default)
    return declared.low if declared.low != declared.default else declared.low + declared.step


def test_the_documented_link():
    setup, ignored = read("?problem=wfg4&m=10&evals=100000&seed=7&CR=0.6")
    problem = moiff.get_problem("wfg4", 10)
    assert setup.runs[0] == RunSettings.of(problem, moiff.MOIFF(CR=0.6), 100_000, seed=7)
    assert [each.name for each in setup.baselines] == ["nsga3", "moead", "rvea"]
    assert ignored == []


@pytest.mark.parametrize("first", ALGORITHMS)
def test_every_setting_survives_its_link(first):
    problem = moiff.get_problem("wfg2", 4, n_var=16, n_position=6)
    setup = Setup(problem, max_evals=5000, pop_size=60, seed=0, ruler="targets")
    setup = setup.with_algorithms(first, list(ALGORITHMS))
    for name, algorithm in ALGORITHMS.items():
        values = {each.name: another_value(each) for each in parameters_of(algorithm)}
        setup = setup.with_values(name, **values)
    assert read(to_link(setup)) == (setup, [])


@pytest.mark.parametrize(
    "setup",
    [
        Setup(moiff.get_problem("wfg2", 4, n_var=13, n_position=3)),
        Setup(moiff.get_problem("wfg4", 3, n_var=3, n_position=2)),
        Setup(moiff.get_problem("dtlz2", 2), pop_size=3000, max_evals=9000),
        Setup(moiff.get_problem("dtlz2", 15), pop_size=20, max_evals=60),
        Setup(inspected=(3, 249)),
        Setup(pop_size=100, archive=True).with_weights("even").with_focus([3, 1, 3], 0.25),
        Setup().with_weights([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 2, 4]]).with_focus([1, 1, 1]),
    ],
    ids=to_link,
)
def test_parts_that_are_valid_only_together_survive_their_link(setup):
    assert read(to_link(setup)) == (setup, [])


def test_only_the_part_that_does_not_fit_is_ignored():
    setup, (remark,) = read("?problem=wfg2&m=4&n_var=14&n_position=4")
    assert setup.problem == moiff.get_problem("wfg2", 4, n_var=14)
    assert remark.startswith("n_position=4: n_position must be a multiple")


def test_weights_stay_where_they_fit():
    setup = Setup().with_weights("even").with_focus([1, 1, 2])
    assert setup.with_problem(moiff.get_problem("wfg4")).weights == setup.weights
    wider = setup.with_problem(moiff.get_problem("wfg4", 5)).weights
    assert (wider.kind, wider.focus) == ("even", None)
    assert setup.with_focus(None) == Setup().with_weights("even")


def test_a_visitors_own_problem_survives_its_link():
    formulas = tomllib.loads(
        (Path(__file__).parents[2] / "data/problem-v1.toml").read_text("utf-8")
    )
    setup = Setup(from_spec({"formulas": formulas}), seed=4)
    link = to_link(setup)
    assert read(link) == (setup, [])
    cut_short, (remark,) = read(link[:100])
    assert cut_short == Setup()
    assert "cut short" in remark


def test_a_fork_pins_and_a_cue_survive_their_link():
    link = "?pin3.k=2&pin3=moiff&pin4=rvea&pin4.fr=0.5&T=9&Q=0.1&baselines=rvea"
    setup, ignored = read(link + "&fork.CR=0.3&fork.T=auto&fork=40&view=scatter&frame=7&present=1")
    assert ignored == []
    assert setup.fork == Fork(40, moiff.MOIFF(CR=0.3, Q=0.1))
    assert setup.cue == Cue(present=True, frame=7, view="scatter")
    assert [entrant.name for entrant in entrants_of(setup.race)] == [
        "MOIFF (T = 9, Q = 0.1)",
        "What if (CR = 0.3, T = auto after 40)",
        "Pin 1 (k = 2)",
        "RVEA",
        "Pin 2 (RVEA, fr = 0.5)",
    ]
    assert read(to_link(setup)) == (setup, [])


def test_a_fork_goes_with_its_problem_or_algorithm_and_pins_stay():
    setup, _ = read("?fork=40&fork.CR=0.3&pin1=moiff&pin1.k=2")
    assert setup.with_algorithms("moiff", []).fork == setup.fork
    for other in (setup.with_problem(moiff.get_problem("wfg4")), setup.with_algorithms("rvea", [])):
        assert (other.fork, other.pins) == (None, (moiff.MOIFF(k=2),))


def test_a_fifth_pin_is_refused():
    with pytest.raises(ValueError, match="at most 4"):
        Setup(pins=tuple(moiff.MOIFF(k=k) for k in range(1, 6)))


def test_no_baselines_survives_its_link():
    assert read(to_link(Setup(baselines=())))[0].baselines == ()


@pytest.mark.parametrize(
    "part",
    [
        *("m=abc", "m=999", "m=nan", "problem=zdt5", "evals=5", "evals=inf", "CR=1.2", "T=92"),
        *("pop=2", "seed=-1", "ruler=", "baselines=nsga9", "colour=red", "decal.eta_c=3"),
        *(
            "fork=-1",
            "fork=9999",
            "fork=x",
            "fork.CR=0.1",
            "pin1=nsga9",
            "pin2.CR=0.1",
            "pin5=moiff",
        ),
        *("weights=odd", "weights=eJxx", "focus=1,1", "focus=a,b,c", "focus=1,-1,1", "reach=0.5"),
        *("archive=maybe", "inspect=0", "inspect=5,1", "fork=125", "formulas=too-long-for-a-link"),
        *("frame=-1", "frame=1.5", "view=3d", "present=maybe"),
    ],
)
def test_a_bad_part_is_ignored_and_named(part):
    setup, ignored = read(f"?{part}&Q=0.25")
    assert setup == Setup().with_values("moiff", Q=0.25)
    assert [line.partition(":")[0] for line in ignored] == [part]


def test_a_smaller_population_takes_back_a_neighbourhood_that_no_longer_fits():
    setup, _ = read("?m=10&T=200&CR=0.5&moead.T=150&evals=9000")
    smaller = setup.with_problem(moiff.get_problem("dtlz1", 3))
    assert to_link(smaller) == "?problem=dtlz1&m=3&seed=1&CR=0.5"
