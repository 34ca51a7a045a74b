"""Meshes for printing."""
