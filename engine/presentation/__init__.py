"""Results as labelled figures and tables."""
