"""Why there are two rulers, shown on DTLZ2 at M = 3."""

import math

import streamlit as st

from moiff.indicators.ruler import HV_MARGIN
from moiff.studies.paper.headline import evidence, published_example
from moiff.studies.paper.shipped import Shipped
from moiff.ui.paper.parts import worked_out

# The front is an eighth of the unit sphere, and it dominates all of the box outside that.
_WHOLE_FRONT_HV = 1 - math.pi / 6 / HV_MARGIN**3

_DEFINITIONS = """
A score needs a ruler: the points that IGD measures from, and the box that HV is a share of.
The same solutions get very different scores under these two.

| | `dense` | `targets` |
|---|---|---|
| IGD measures from | about 10,000 points of the front | the N points where the weight vectors \
meet the front (DTLZ1 to 4, WFG4 to 9); elsewhere as `dense` |
| HV's box ends at | 1.1 × the front's maximum | 1 for DTLZ1, 2 for DTLZ2 to 6, 2j + 1 for WFG; \
as `dense` for DTLZ7 and WFG3 |

`dense` is PlatEMO's convention, and our default. Either is a fair ruler when it measures every
algorithm, so each chart here uses one and names it.
"""
_INFERENCE = """
Compare the published rows with those of the perfect answer. The baselines' numbers are close to
what it scores by `dense`. MOIFF's published HV of {moiff_hv:.3f} cannot come from that ruler,
by which the whole continuous front scores 1 − (π/6)/1.1³ = {ceiling:.4f}. It does fit `targets`.

So the tables appear to measure MOIFF by one ruler and its rivals by another, as can easily happen
when results come from two programs. **This is an inference from the numbers: we have not seen the
authors' code**, and we would welcome a correction.

To check our implementations we therefore compare the baselines by `dense` and MOIFF by `targets`.
To compare algorithms we use one ruler for all: see *Ranks*.
"""


def show_rulers(results: Shipped) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown("##### Two ways to measure")
        st.markdown(_DEFINITIONS)
        st.markdown("##### What we infer")
        moiff_hv = published_example("hv", "moiff")
        st.markdown(_INFERENCE.format(moiff_hv=moiff_hv, ceiling=_WHOLE_FRONT_HV))
    with right:
        st.markdown("##### The evidence, on DTLZ2 at M = 3")
        st.markdown(worked_out(evidence, results))
        st.caption(
            "The perfect answer is the N points that the weight vectors aim at. This table sets "
            "the rulers side by side to tell them apart, not to rank its rows."
        )
