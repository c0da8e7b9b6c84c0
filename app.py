"""Explore: watch MOIFF race its baselines. Start it with `streamlit run app.py`."""

from moiff.ui.shell import start_page

start_page("Explore")
