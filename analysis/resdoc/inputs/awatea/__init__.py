"""The input file of the Awatea catch-at-age program, as a stock's settings and tables."""

from resdoc.inputs.awatea.sections import Imported, read_awatea

__all__ = ["Imported", "read_awatea"]
