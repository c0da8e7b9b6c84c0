"""The player: plain JavaScript that plays packets, and the Python that writes and carries them."""
