"""Functions that propose a design."""
