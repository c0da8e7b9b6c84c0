"""The Compare page: planning a study, running it, and its tables and figures."""
