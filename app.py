"""Explore: watch MOIFF race its baselines. Start it with `streamlit run app.py`."""

from moiff.ui.explore.page import show_race
from moiff.ui.explore.sidebar import show_sidebar
from moiff.ui.session import follow_link, show_notice
from moiff.ui.shell import start_page

start_page("Explore")
setup = follow_link()
show_notice()
show_race(setup)
show_sidebar(setup)
