"""What the shop needs to know of a ball screw."""
