"""Checks the give of a tooth against 3D finite elements: python -m tests.finite_elements (about ten minutes)."""
