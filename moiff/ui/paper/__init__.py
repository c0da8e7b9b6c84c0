"""The Paper page: its tables and figures from our runs, beside the published numbers."""
