"""Ratings, life, drive and shaft limits: whether a design does its job."""
