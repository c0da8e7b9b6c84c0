from pathlib import Path

from streamlit.testing.v1 import AppTest

TUNE = Path(__file__).parents[2] / "pages" / "tune.py"


def test_a_browser_that_missed_a_rerun_still_gets_the_links_values():
    """It then falls back on each widget's default, and sends that with the next change."""
    app = AppTest.from_file(str(TUNE), default_timeout=120)
    app.query_params.update(problem="wfg4", m="5", seed="7", CR="0.6", T="3", baselines="rvea")
    app.run().run()
    assert not app.exception

    def sent(kind, label):
        return next(
            each.proto for each in getattr(app.sidebar, kind) if each.label.split(" · ")[0] == label
        )

    assert list(sent("slider", "CR").default) == [0.6]
    assert sent("number_input", "Seed").default == 7
    for label, shown in (("Problem", "WFG4"), ("M", "5")):
        box = sent("selectbox", label)
        assert box.options[box.default] == shown
    stops = sent("select_slider", "T")
    assert [stops.options[int(place)] for place in stops.default] == ["3"]
    pills = sent("button_group", "Baselines")
    assert [pills.options[place].content for place in pills.default] == ["RVEA"]
