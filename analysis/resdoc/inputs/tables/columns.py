"""Plain tables with known headings, such as published results."""

import functools
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from resdoc._errors import InputError
from resdoc.inputs.tables import headings
from resdoc.inputs.tables.body import aligned_rows, is_sum
from resdoc.inputs.tables.grid import Cell, Grid, Row, Unreadable, as_text, listed, quoted
from resdoc.inputs.tables.layout import HEADINGS_WITHIN_ROWS, read_sheet
from resdoc.inputs.tables.numbers import is_missing, is_number
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.table import Table


def read_columns(
    path: Path | str, *, text: Sequence[str] = (), numbers: Sequence[str] = ()
) -> Table:
    """The named columns, in the file's order of rows. Empty is "" in text and NaN in numbers."""
    sheet = read_sheet(path, (), functools.partial(lay_out, text=text, numbers=numbers))
    found = {name: named(sheet, name) for name in (*text, *numbers)}
    columns = {name: pd.Series(texts(sheet, found[name]), dtype=str) for name in text}
    for name in numbers:
        columns[name] = pd.Series(sheet.numbers(found[name]), dtype=float)
    frame = pd.DataFrame(columns | {"row": sheet.rows})
    sheet.raise_faults()
    sheet.note_unused(found.values())
    return Table(sheet.grid.path, frame, notes=tuple(dict.fromkeys(sheet.notes)))


def _key(heading: Cell) -> str:
    # Brackets and % are kept, so that "value (kg)" is never taken for "value".
    key = "".join(headings.words(as_text(heading).replace("%", " percent")))
    return "year" if key in headings.YEAR else key


def lay_out(
    grid: Grid, text: Sequence[str], numbers: Sequence[str], optional: Sequence[str] = ()
) -> Sheet:
    wanted = {_key(name): name for name in (*text, *numbers)}
    top = grid.rows[:HEADINGS_WITHIN_ROWS]
    index = max(range(len(top)), key=lambda i: len(wanted.keys() & map(_key, top[i].cells)))
    header = top[index]
    keys = [_key(cell) for cell in header.cells]
    wanted = {key: name for key, name in wanted.items() if key in keys or name not in optional}
    numbers = [name for name in numbers if _key(name) in wanted]
    if absent := [name for key, name in wanted.items() if key not in keys]:
        cure = f"Add it. The headings are {listed([quoted(c) for c in header.filled()], 20)}."
        problems = (f'There is no column "{name}".' for name in absent)
        raise InputError(grid.fault(header.number, "", problem, cure) for problem in problems)
    sheet = Sheet(grid, titles=list(top[:index]))
    rows = list(grid.rows[index + 1 :])
    while rows and len(wanted) > 1 and is_footnote(rows[-1], len(header.cells), grid):
        sheet.footnotes.insert(0, rows.pop())
    is_labelled_total = rows and _key(rows[-1].at(0)) in headings.TOTAL
    if is_labelled_total and any(is_sum(rows[-1], rows[:-1], keys.index(_key(n))) for n in numbers):
        sheet.notes.append(f"Skipped totals in row {rows.pop().number}.")
    positions = [keys.index(key) for key in wanted]
    rows = [
        r
        for r in aligned_rows(sheet, header, rows)
        if not all(is_missing(r.at(at)) for at in positions)
    ]
    sheet.rows = [row.number for row in rows]
    for at, label in enumerate(header.cells):
        cells = [row.at(at) for row in rows]
        sheet.columns.append(Column(as_text(label), cells, header.number, at))
    return sheet


def is_footnote(row: Row, width: int, grid: Grid) -> bool:
    first = as_text(row.at(0))
    is_cut_short = bool(grid.delimiter) and len(row.cells) < width
    is_prose = is_cut_short or len(first.split()) > 2
    return len(row.filled()) == 1 and is_prose and not is_number(first)


def has(sheet: Sheet, name: str) -> bool:
    return any(_key(column.label) == _key(name) for column in sheet.columns)


def named(sheet: Sheet, name: str) -> Column:
    first, *others = (column for column in sheet.columns if _key(column.label) == _key(name))
    for column in others:
        sheet.refuse(column, None, f'There is already a column "{name}".', "Keep one.")
    return first


def texts(sheet: Sheet, column: Column) -> list[str]:
    for at, cell in enumerate(column.cells):
        if isinstance(cell, Unreadable):
            sheet.refuse(column, at, cell.problem, "Format the cell as Text and type it again.")
    return [as_text(cell) for cell in column.cells]
