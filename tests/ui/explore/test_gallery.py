"""Each sentence of the gallery, against the runs that it introduces."""

from functools import cache
from urllib.parse import parse_qsl

import numpy as np
import pytest

import moiff
from moiff.runs.loop import Run
from moiff.ui.explore.gallery import GALLERY
from moiff.ui.state.link import from_query


@cache
def result_of(settings):
    run = Run(settings, record=True)
    run.advance()
    return run.result()


def score(indicator, result):
    return indicator(result.F, result.settings.problem)


def counts_of(result):
    """How many solutions each weight vector holds at the end, as the Weights view counts them."""
    front, unit = result.settings.problem.front(), result.settings.weight_set().unit
    points = (result.trace.frames[-1].F - front.min(axis=0)) / np.ptp(front, axis=0)
    return np.bincount((points @ unit.T).argmax(axis=1), minlength=len(unit))


def a_collapse(nsga3, moead):
    assert np.mean(counts_of(nsga3) > 0) > 0.95
    assert np.mean(counts_of(moead) > 0) < 0.1


def misses_the_inverted_triangle(vectors):
    return (vectors / vectors.sum(axis=1, keepdims=True)).max(axis=1) > 0.51


def vectors_that_miss(result):
    missing = misses_the_inverted_triangle(result.settings.weight_set().vectors)
    assert (len(missing), np.sum(~missing)) == (91, 28)
    assert counts_of(result)[~missing].min() > 1


def rays_that_move(armoea, nsga3):
    first, *_, last = (frame.vectors for frame in armoea.trace.frames)
    assert misses_the_inverted_triangle(first).mean() > 0.5
    assert misses_the_inverted_triangle(last).mean() < 0.05
    assert nsga3.trace.frames[-1].vectors is None
    assert score(moiff.igd, armoea) < score(moiff.igd, nsga3)


def a_focus(*results):
    for result in results:
        shares = result.F / result.F.sum(axis=1, keepdims=True)
        assert np.mean(np.abs(shares - [0.6, 0.2, 0.2]).max(axis=1) < 0.26) > 0.9


def filling_a_polygon(armoea, rvea):
    X, kept = (result.trace.frames[-1].X for result in (armoea, rvea))
    assert len(X) == armoea.pop_size > 2 * len(kept)
    X = X[np.linalg.norm(X, axis=1) < 1]
    sixths = np.bincount((np.arctan2(*X.T) // (np.pi / 3)).astype(int) % 6, minlength=6)
    assert sixths.min() > armoea.pop_size / 12


def why_subspace_search(hybrid, full):
    assert np.median(np.linalg.norm(hybrid.F, axis=1)) < 1.2
    assert score(moiff.igd, full) > 10 * score(moiff.igd, hybrid)


def local_fronts(*results):
    arrivals = []
    for result in results:
        frames = result.trace.frames
        early = frames[len(frames) // 6].X[:, 2:]
        assert np.mean(np.abs(early - early.round(1)) < 0.015) > 0.9
        assert len(np.unique(early.round(1))) > 1
        central = [each for each in frames if np.mean(np.abs(each.X[:, 2:] - 0.5) < 0.02) > 0.97]
        assert central[-1] is frames[-1]
        arrivals.append(central[0].n_evals)
    assert arrivals[1] < arrivals[0]


def a_front_in_pieces(*results):
    for result in results:
        counts = np.bincount((result.F[:, :2] > 0.45) @ [1, 2], minlength=4)
        assert counts.all()
        if result.settings.algorithm.name == "moead":
            assert counts.max() > counts.sum() / 2


def ten_objectives(*results):
    for result in results:
        assert result.trace.frames[0].F.max() > 1.8
        assert np.median(np.linalg.norm(result.F, axis=1)) < 1.05
        assert np.abs(result.F.max(axis=0) - 1).max() < 0.15


def a_constrained_design(*results):
    for result in results:
        first, *later = result.trace.frames
        assert np.mean(first.violation > 0) > 0.5
        assert not any(frame.violation.any() for frame in later if frame.iteration >= 5)


def where_moiff_loses(ours, nsga3):
    assert np.median(nsga3.F.sum(axis=1)) < 0.55
    assert score(moiff.hv, ours) == 0


@pytest.mark.parametrize("title", GALLERY)
def test_the_sentence_is_true_of_its_runs(title):
    setup, ignored = from_query(dict(parse_qsl(GALLERY[title].link)))
    assert ignored == []
    check = globals()[title.lower().replace(" ", "_")]
    check(*(result_of(run) for run in setup.race))
