"""What the tolerances do to a made screw, and which to ask for."""
