"""Problems written as formulas: reader.py compiles them, and machine.py runs them."""
