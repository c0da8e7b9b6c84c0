"""Problems written as formulas: text becomes tokens, a tree, then a machine's instructions."""
