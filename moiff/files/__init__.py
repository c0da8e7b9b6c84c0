"""What users save and bring: runs, fronts from other tools, and tables."""
