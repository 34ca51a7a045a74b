"""Results and findings."""
