"""The inspector: one iteration of any algorithm, decision by decision."""
