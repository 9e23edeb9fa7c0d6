"""Tables as people save them, read into one tidy layout.

A file becomes a `Grid` of cells (delimited, workbook), then a `Sheet` with headings and years
(layout, body), then a `Table` (catch, indices, yearly, columns).
"""

from resdoc.inputs.tables.catch import read_catch
from resdoc.inputs.tables.columns import read_columns
from resdoc.inputs.tables.indices import read_indices
from resdoc.inputs.tables.table import Table
from resdoc.inputs.tables.yearly import read_yearly

__all__ = ["Table", "read_catch", "read_columns", "read_indices", "read_yearly"]
