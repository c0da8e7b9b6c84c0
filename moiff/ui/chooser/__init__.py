"""Choosing a solution from a final set: brush it, read the rows, download them."""
