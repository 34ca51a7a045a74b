"""Widgets, plots and the 3D view. They bind to view models and compute nothing."""
