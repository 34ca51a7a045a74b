"""Changing a design so that its dimensions follow each other."""
