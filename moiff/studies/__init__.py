"""Many runs: plans, the study file, executors, statistics, tables and tuning."""
