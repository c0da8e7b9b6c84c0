"""Own problem: type variables, objectives and constraints, and run them like any other problem."""

from moiff.ui.own_problem.page import show_own_problem
from moiff.ui.shell import start_page

start_page("Own problem")
show_own_problem()
