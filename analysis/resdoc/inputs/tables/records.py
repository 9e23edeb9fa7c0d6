"""Tables with a row for each fish, set or landing, which can run to millions of rows.

Cells mean what they mean in any other table. Each distinct cell is read once, and a long text file
is taken a block at a time.
"""

import csv
import functools
import io
import itertools
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import decode, read_bytes
from resdoc.inputs.tables import columns
from resdoc.inputs.tables.body import aligned_rows
from resdoc.inputs.tables.delimited import read_delimited
from resdoc.inputs.tables.grid import Cell, Grid, Row, Unreadable, as_text, trimmed
from resdoc.inputs.tables.layout import HEADINGS_WITHIN_ROWS, read_sheet
from resdoc.inputs.tables.numbers import is_missing
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.table import Table
from resdoc.inputs.tables.workbook import is_workbook

MAX_BYTES = 250_000_000
LONG_BYTES = 1_000_000
_BLOCK_ROWS = 2_000
_PLAIN_NUMBER = re.compile(r"[0-9]{1,15}(\.[0-9]{1,30})?([eE][-+]?[0-9]{1,2})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")


class _Coded:
    """A column as its distinct cells, and the one that each row holds."""

    def __init__(self) -> None:
        self.distinct: dict[Cell, int] = {}
        self._blocks = [np.empty(0, np.int32)]

    def add(self, cells: Iterable[Cell]) -> None:
        seen = self.distinct
        self._blocks.append(np.array([seen.setdefault(c, len(seen)) for c in cells], np.int32))

    @functools.cached_property
    def codes(self) -> np.ndarray:
        return np.concatenate(self._blocks)


def read_records(
    path: Path | str,
    *,
    text: Sequence[str] = (),
    numbers: Sequence[str] = (),
    optional: Sequence[str] = (),
) -> Table:
    """The named columns and `row`, less any absent `optional` ones. Empty is "" or NaN."""
    path, names = Path(path), list(dict.fromkeys([*text, *numbers]))
    lay_out = functools.partial(columns.lay_out, text=text, numbers=numbers, optional=optional)
    content = read_bytes(path, max_bytes=MAX_BYTES)
    if len(content) > LONG_BYTES and not is_workbook(content):
        sheet, rest = _begin(decode(content, path).text, path, lay_out)
    else:
        sheet, rest = read_sheet(path, (), lay_out), iter(())
    del content
    found = {name: columns.named(sheet, name) for name in names if columns.has(sheet, name)}
    coded = {name: _Coded() for name in found}
    for name, column in found.items():
        coded[name].add(column.cells)
    lines = [np.array(sheet.rows, np.int64)]
    while block := list(itertools.islice(rest, _BLOCK_ROWS)):
        lines.append(np.array([line for line, _ in block]))
        across = list(zip(*(cells for _, cells in block), strict=False))
        for name, column in found.items():
            coded[name].add(across[column.position])
    sheet.note_unused(found.values())
    frame = _frame(sheet, found, coded, np.concatenate(lines), numbers)
    return Table(path, frame, notes=tuple(dict.fromkeys(sheet.notes)))


def _begin(
    text: str, path: Path, lay_out: Callable[[Grid], Sheet]
) -> tuple[Sheet, Iterator[tuple[int, list[str]]]]:
    """The headings of a long file, found from its first lines, and the rows below them."""
    lines = io.StringIO(text)
    start = "".join(itertools.islice(lines, HEADINGS_WITHIN_ROWS))
    top = lay_out(read_delimited(start.encode(), path))
    sheet = Sheet(top.grid, [replace(column, cells=[]) for column in top.columns])
    header = next(row for row in top.grid.rows if row.number == top.columns[0].heading_row)
    lines.seek(0)
    return sheet, _rows_below(header, lines, sheet)


def _rows_below(header: Row, lines: io.StringIO, sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    grid, width = sheet.grid, len(header.cells)
    for _ in range(header.number):
        lines.readline()
    reader = csv.reader(lines, delimiter=grid.delimiter, skipinitialspace=True)
    line = header.number
    remarks: list[tuple[int, list[str]]] = []  # they are remarks only if no data follow
    try:
        for cells in reader:
            if header.number + reader.line_num > line + 1:
                raise csv.Error
            line += 1
            if len(cells) != width or not cells[-1] or grid.delimiter == " ":
                row = Row(line, [trimmed(cell) for cell in cells])
                if not any(row.cells):
                    continue
                cells = cells + [""] * (width - len(cells))
                if columns.is_footnote(row, width, grid):
                    remarks.append((line, cells))
                    continue
                if not aligned_rows(sheet, header, [row]):
                    continue
            while remarks:
                yield remarks.pop(0)
            yield line, cells
    except csv.Error:
        problem = "A quotation mark opens a cell that runs on over the next rows."
        cure = "Close it, and keep each record on one line."
        raise InputError(Fault(grid.path, f"row {line + 1}", problem, cure)) from None


def _frame(
    sheet: Sheet,
    found: dict[str, Column],
    coded: dict[str, _Coded],
    lines: np.ndarray,
    numbers: Sequence[str],
) -> pd.DataFrame:
    distinct = {
        name: replace(column, cells=[_tidy(cell) for cell in coded[name].distinct])
        for name, column in found.items()
    }
    numeric = [column for name, column in distinct.items() if name in numbers]
    # Between semicolons, 1.234 can be a whole number.
    plain = sheet.grid.delimiter != ";" and all(map(_is_plain, numeric))
    frame, filled, faults = pd.DataFrame(), np.zeros(len(lines), bool), list(sheet.faults)
    cells = Sheet(sheet.grid, numeric, notes=sheet.notes)
    for name, column in distinct.items():
        codes = coded[name].codes
        cells.rows = lines[np.unique(codes, return_index=True)[1]].tolist()
        filled |= ~np.array([is_missing(cell) for cell in column.cells], bool)[codes]
        if name not in numbers:
            texts = ["" if is_missing(t) else t for t in columns.texts(cells, column)]
            frame[name] = pd.Series(np.array(texts, object)[codes], dtype=str)
            continue
        if sheet.grid.delimiter == ";" and not cells.decimal_marks:
            _refuse_points(cells, column)
        read = column.cells if plain else cells.numbers(column)
        values = [math.nan if v is None or is_missing(v) else float(as_text(v)) for v in read]
        frame[name] = np.array(values, float)[codes]
    cells.faults += faults
    cells.raise_faults()
    return frame.assign(row=lines)[filled].reset_index(drop=True)


def _refuse_points(sheet: Sheet, column: Column) -> None:
    """For a file between semicolons in which nothing shows the decimal mark."""
    for at, cell in enumerate(column.cells):
        if isinstance(cell, str) and _GROUPED.fullmatch(cell):
            whole = cell.replace(".", "")
            cure = f"Write {whole} without a separator, or {cell}0 with a fourth decimal."
            sheet.refuse(column, at, f'"{cell}" could be {whole} or {cell}.', cure)
            return


def _tidy(cell: Cell) -> Cell:
    return trimmed(cell) if isinstance(cell, str) else cell


def _is_plain(column: Column) -> bool:
    return all(
        not isinstance(cell, Unreadable)
        and (_PLAIN_NUMBER.fullmatch(str(cell)) or is_missing(cell))
        for cell in column.cells
    )
