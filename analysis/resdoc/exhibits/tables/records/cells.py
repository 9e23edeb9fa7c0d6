"""Headings, columns and numbers that the tables of preparation steps share."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import pandas as pd

from resdoc.exhibits import numbers
from resdoc.exhibits.formats import interval
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import Markup
from resdoc.exhibits.numbers import Number
from resdoc.exhibits.tables.data import folded
from resdoc.exhibits.tables.table import Table

Write = Callable[[float], Number]
Columns = Mapping[str, Sequence[object]]

LONG = 10  # rows, above which a narrow table is set in blocks

count: Write = partial(numbers.decimals, places=0)


def headings(*keys: str) -> list[Markup]:
    return [say(f"records.heading.{key}") for key in keys]


def column(frame: pd.DataFrame, name: str, write: Write = numbers.significant) -> list[object]:
    """A column that the frame lacks is all gaps."""
    values = frame[name] if name in frame else [math.nan] * len(frame)
    return [None if pd.isna(value) else write(float(value)) for value in values]


def intervals(
    frame: pd.DataFrame, suffix: str = "", write: Write = numbers.significant
) -> list[object]:
    ends = (column(frame, f"{end}{suffix}", write) for end in ("lower", "upper"))
    return [
        interval(lower, upper) if isinstance(lower, Number) and isinstance(upper, Number) else None
        for lower, upper in zip(*ends, strict=True)
    ]


def table_of(caption: Markup, columns: Columns, text_columns: int = 1) -> Table:
    """From columns under the keys of their headings, less those that are all gaps."""
    filled = {key: cells for key, cells in columns.items() if any(c is not None for c in cells)}
    texts = sum(key in filled for key in list(columns)[:text_columns])
    rows = [list(row) for row in zip(*filled.values(), strict=True)]
    if "year" in filled and len(filled) <= 4:
        return folded(caption, headings(*filled), rows, LONG)
    return Table.of(caption, headings(*filled), rows, text_columns=range(texts))
