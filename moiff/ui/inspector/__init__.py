"""The inspector: one iteration of MOIFF, decision by decision."""
