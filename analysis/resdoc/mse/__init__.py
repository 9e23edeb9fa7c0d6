"""Closed-loop simulation: procedures tried on operating models, and scored."""
