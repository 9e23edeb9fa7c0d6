"""A file's cells before any meaning is given to them."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from resdoc._errors import Fault, InputError
from resdoc.inputs import limits


@dataclass(frozen=True)
class Unreadable:
    """A workbook cell that is a fault only if it is used."""

    problem: str
    cure: str
    is_date: bool = False


class Percentage(Decimal):
    """A number that was shown with a % sign. It holds the fraction."""


Cell = str | Decimal | Unreadable


class Row(NamedTuple):
    number: int
    cells: Sequence[Cell]

    def at(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else ""

    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    def text(self) -> str:
        return " ".join(map(as_text, self.filled()))


@dataclass(frozen=True)
class Grid:
    """The rows of a text file or of one sheet, less the blank ones."""

    path: Path
    rows: Sequence[Row]
    note: str
    delimiter: str = ""
    sheet: str = ""

    def fault(self, row: int | None, column: str, problem: str, cure: str) -> Fault:
        parts = (
            self.sheet and f'sheet "{self.sheet}"',
            row and f"row {row}",
            column and f"column {column}",
        )
        return Fault(self.path, ", ".join(part for part in parts if part), problem, cure)


def trimmed(text: str) -> str:
    """Text without what cannot be seen: outer spaces, line breaks, accents stored apart."""
    if text.isascii() and text.isprintable():
        return text.strip()
    lines = unicodedata.normalize("NFC", text).replace("\u200b", "").replace("\t", "\n").split("\n")
    return " ".join(filter(None, map(str.strip, lines)))


def as_text(cell: Cell) -> str:
    return "" if isinstance(cell, Unreadable) else str(cell)


def quoted(cell: Cell) -> str:
    text = as_text(cell)
    return f'"{text if len(text) <= 80 else text[:77] + "..."}"'


def listed(items: Sequence[object], most: int = 8) -> str:
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + more


def check_size(path: Path, rows: int, columns: int, cells: int) -> None:
    for count, limit, what in (
        (rows, limits.MAX_ROWS, "rows"),
        (columns, limits.MAX_COLUMNS, "columns"),
        (cells, limits.MAX_CELLS, "cells"),
    ):
        if count > limit:
            problem = f"The table passes the limit of {limit:,} {what}."
            raise InputError(Fault(path, "", problem, "Save the yearly figures in a new file."))
