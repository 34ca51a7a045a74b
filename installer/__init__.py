"""Setting Helicoid up on a machine."""
