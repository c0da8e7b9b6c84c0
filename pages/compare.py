"""Compare: many seeds, the tests that journals ask for, and tables to paste."""

from moiff.ui.compare.page import show_study
from moiff.ui.compare.planner import show_planner
from moiff.ui.compare.visit import follow_link, show_notice
from moiff.ui.shell import start_page

start_page("Compare")
shelf, number = follow_link()
show_notice()
show_planner(shelf, number)
show_study(shelf, number)
