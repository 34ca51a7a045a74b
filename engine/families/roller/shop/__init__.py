"""What the shop needs to know of a roller screw."""
