"""The mechanism as a contact system."""
