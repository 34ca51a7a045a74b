"""The analysis and its findings."""
