"""Compare: many seeds, the tests that journals ask for, and tables to paste."""

from moiff.ui.compare.page import show_compare
from moiff.ui.shell import start_page

start_page("Compare")
show_compare()
