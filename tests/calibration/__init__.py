"""The constants that are fitted to a maker's catalogue, and how. The fitted rows validate nothing."""
