"""Exact solids, by OpenCascade."""
