"""A whole analysis put together: figure tables, text, JSON and scene."""
