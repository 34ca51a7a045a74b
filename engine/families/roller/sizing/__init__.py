"""Ratings, friction and mass."""
