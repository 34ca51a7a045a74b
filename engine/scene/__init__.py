"""The 3D scene as plain data."""
