"""State, commands, undo and background work, with no widgets."""
