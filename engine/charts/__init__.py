"""Charts, sketches and pages as plain data."""
