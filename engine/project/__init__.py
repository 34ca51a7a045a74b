"""Projects of any kind, and their files."""
