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
