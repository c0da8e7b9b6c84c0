"""Paper: its whole experiment run again, beside the published numbers."""

from moiff.ui.paper.page import show_paper
from moiff.ui.shell import start_page

start_page("Paper")
show_paper()
