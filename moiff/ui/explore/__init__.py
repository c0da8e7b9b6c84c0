"""The Explore page: its sidebar, and the results under the player."""
