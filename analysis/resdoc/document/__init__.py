"""Assembling a Quarto project and rendering it."""
