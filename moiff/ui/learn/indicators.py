"""IGD and HV: move points and the reference point; one set under two rulers."""

import numpy as np

from moiff.indicators import RULERS, get_ruler
from moiff.problems import get_problem
from moiff.ui.learn.lesson import Content, Lesson, Question, plain

N = 6
START = ((0.3, 1.06), (0.6, 0.98), (0.86, 0.8), (1.25, 0.75), (1.0, 0.56), (1.06, 0.25))


def build() -> Content:
    problem = get_problem("dtlz2", n_obj=2)
    rulers = {name: get_ruler(problem, name, N) for name in RULERS}
    perfect = rulers["targets"].reference
    dense, targets = (rulers[name].score(perfect)[0] for name in ("dense", "targets"))
    gains = np.sign([dense["igd"] - targets["igd"], targets["hv"] - dense["hv"]])
    question = Question(
        "Put the six on the front, one on each weight vector. Now change the ruler from dense to "
        "targets. How do the two scores look?",
        ("Both worse", "The same", "Both better"),
        1 + int(gains.mean()),
        f"IGD goes from {dense['igd']:.3f} to {targets['igd']:.0f} and HV from "
        f"{dense['hv']:.3f} to {targets['hv']:.3f}, though nothing moved. Compare "
        "scores only under one ruler.",
        show={"points": plain(perfect, 6), "ruler": "targets"},
    )
    described = {
        name: {"reference": plain(ruler.reference, 6), "corner": plain(ruler.hv_point, 6)}
        for name, ruler in rulers.items()
    }
    return Content({"start": START, "rulers": described}, question)


LESSON = Lesson(
    "indicators",
    "IGD and HV",
    "A score means nothing without its ruler",
    (
        "[IGD](blue) is the mean distance from each reference point on the front to the nearest "
        "[solution](orange). Gaps and distance both raise it.",
        "[HV](green), the hypervolume, is the share of a box that the solutions dominate. "
        "Drag them, and drag the box's [corner](purple), which is HV's reference point.",
        "A [ruler](bold) fixes both choices. Dense takes the whole front and a tight box. Targets "
        "takes one point for each weight vector, and a wide box.",
    ),
    build,
    run={"problem": "dtlz2", "m": "3", "ruler": "targets"},
    run_label="a race under the targets ruler",
)
