"""Explore: watch MOIFF race its baselines. Start it with `streamlit run app.py`."""

from moiff.ui.explore.opened import open_upload
from moiff.ui.explore.page import show_controls, show_race
from moiff.ui.shell import start_page
from moiff.ui.state.session import follow_link, show_notice

header = start_page("Explore")
open_upload()
setup = follow_link()
show_notice()
show_race(setup)
show_controls(setup, header)
