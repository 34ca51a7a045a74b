"""How the load spreads over the contacts."""
