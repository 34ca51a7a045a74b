"""Results as pictures, in plain data that any toolkit can draw: charts and 3D scenes."""
