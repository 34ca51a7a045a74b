"""Many analyses of one design with its inputs varied."""
