"""A whole analysis: its figures, findings and printed forms."""
