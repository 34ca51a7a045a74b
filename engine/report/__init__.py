"""What the calculation report says, and its HTML."""
