"""The parameter form."""
