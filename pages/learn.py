"""Learn: decomposition and MOIFF, one idea a lesson."""

from moiff.ui.learn.page import choose_lesson, show_lesson
from moiff.ui.shell import start_page

start_page("Learn")
show_lesson(choose_lesson())
