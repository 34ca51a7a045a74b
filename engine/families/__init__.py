"""A folder for each family of screws. Each has a module `family` whose FAMILY is an `engine.family.Family`."""
