"""What each parameter does, and whether it is more than luck."""
