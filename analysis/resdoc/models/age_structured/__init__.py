"""Models that follow numbers at age."""
