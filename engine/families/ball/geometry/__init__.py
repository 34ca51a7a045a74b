"""The parts, with every dimension known, and how they move."""
