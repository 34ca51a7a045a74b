"""What the user types: the design, its rules and its file."""
