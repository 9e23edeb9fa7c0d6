"""Running a build: notebooks, cache and outputs."""
