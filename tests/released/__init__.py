"""What each release promised, recorded in a folder of its own, and the tests that hold later versions to it."""
