"""How functions are compiled and vectorised."""
