"""Figures, tables and values for a document."""
