"""The paper's experiment: its published numbers, our runs of it, and how the two compare."""
