"""The best of a whole run. The archive sees every evaluation, and takes no part in the search."""

from moiff.runs.archive.store import Archive

__all__ = ["Archive"]
