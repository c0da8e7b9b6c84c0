"""The Tune page: sweeps, maps and searches over the parameters of the first algorithm."""
