"""Planetary roller screws."""
