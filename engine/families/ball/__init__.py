"""Ball screws."""
