"""Proportions and cures."""
