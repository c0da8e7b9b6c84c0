"""Choosing a solution from a final set: limit its objectives, pick one, take it away."""
