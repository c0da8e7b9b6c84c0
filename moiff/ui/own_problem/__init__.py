"""The visitor's own problems. Other pages list them with `own_problems`."""

from moiff.ui.own_problem.shelf import own_problems

__all__ = ["own_problems"]
