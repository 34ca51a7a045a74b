"""The plots below the 3D view."""
