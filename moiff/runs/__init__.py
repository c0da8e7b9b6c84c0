"""One run: its settings, its loop, its trace and its result."""
