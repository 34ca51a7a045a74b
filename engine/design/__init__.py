"""What the user types: declarations, rules, and reading text."""
