"""The calculation report, which needs Qt to draw its charts but no display."""
