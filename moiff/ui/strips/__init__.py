"""Strips: each parameter's effect on the final score, small enough to lie under its slider."""
