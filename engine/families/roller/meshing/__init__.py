"""Where the flanks touch, and how much they play."""
