"""Tables as people save them, read into one tidy layout."""

from resdoc.inputs.tables.readers import read_catch, read_columns, read_indices, read_yearly
from resdoc.inputs.tables.table import Table

__all__ = ["Table", "read_catch", "read_columns", "read_indices", "read_yearly"]
