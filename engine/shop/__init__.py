"""Making and checking a thread: sizes over wires, grades for selective assembly, and the form wheel."""
