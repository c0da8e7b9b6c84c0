"""Tune: see what each parameter does, and whether it is more than luck."""

from moiff.ui.explore.sidebar import show_sidebar
from moiff.ui.shell import start_page
from moiff.ui.state.session import follow_link, show_notice
from moiff.ui.tune.page import LINK_KEYS, show_tuning

start_page("Tune")
setup = follow_link(LINK_KEYS)
show_notice()
show_sidebar(setup, strips=False)
show_tuning(setup)
