"""Figures, charts, tabs, scene and report."""
