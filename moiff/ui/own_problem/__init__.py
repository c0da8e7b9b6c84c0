"""The visitor's own problems. Other pages list them, and hand over those that arrive in a file."""

from moiff.ui.own_problem.drafts import own_problems, receive

__all__ = ["own_problems", "receive"]
