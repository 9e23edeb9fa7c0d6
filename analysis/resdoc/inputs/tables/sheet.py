"""A table whose headings and years have been found, and the record of how it is read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from resdoc._errors import Fault, InputError
from resdoc.inputs.tables import headings
from resdoc.inputs.tables.grid import Cell, Grid, Row, Unreadable, listed, quoted
from resdoc.inputs.tables.numbers import decimal_marks, holds_numbers, is_missing, read_numbers


@dataclass(frozen=True, eq=False)
class Column:
    """One heading and its cells. Where the years run across, it is a row of the file."""

    label: str
    cells: Sequence[Cell]
    heading_row: int
    position: int
    group: str = ""  # a heading above this one
    unit: str = ""  # a heading below it

    @cached_property
    def phrase(self) -> str:
        return headings.phrase(self.label)

    @cached_property
    def is_numeric(self) -> bool:
        return holds_numbers(self.cells) and not headings.is_note(self.label)

    @cached_property
    def is_empty(self) -> bool:
        return all(map(is_missing, self.cells))

    @property
    def shown(self) -> str:
        return quoted(self.label) if self.label else str(self.position + 1)


@dataclass
class Sheet:
    """`rows`, `years` and each column's cells run in step. A year that is a fault is None."""

    grid: Grid
    columns: list[Column] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)
    years: list[int | None] = field(default_factory=list)
    years_across: bool = False
    titles: list[Row] = field(default_factory=list)
    footnotes: list[Row] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def row_of(self, column: Column, index: int) -> int:
        return column.heading_row if self.years_across else self.rows[index]

    def fault(self, column: Column, index: int | None, problem: str, cure: str) -> Fault:
        """A fault in one cell, or with no `index`, in the heading."""
        if index is None:
            shown = "" if self.years_across else column.shown
            return self.grid.fault(column.heading_row, shown, problem, cure)
        shown = f'"{self.years[index]}"' if self.years_across else column.shown
        return self.grid.fault(self.row_of(column, index), shown, problem, cure)

    def refuse(self, column: Column, index: int | None, problem: str, cure: str) -> None:
        self.faults.append(self.fault(column, index, problem, cure))

    def warn(self, column: Column, index: int | None, problem: str, cure: str) -> None:
        self.warnings.append(self.fault(column, index, problem, cure))

    def stop(self, problem: str, cure: str) -> InputError:
        """The error for a fault of the whole table, with those found so far."""
        return InputError([self.grid.fault(None, "", problem, cure), *self.faults])

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(sorted(dict.fromkeys(self.faults), key=_row_number))

    def named(self, phrases: Sequence[str]) -> list[Column]:
        """The columns with one of these headings, the preferred first."""
        found = [column for column in self.columns if column.phrase in phrases]
        return sorted(found, key=lambda column: phrases.index(column.phrase))

    def numbers(self, column: Column) -> list[Decimal | None]:
        """A column's numbers: None for a cell that is empty, or that is refused."""
        found = read_numbers(column.cells, self.decimal_marks, self.grid.delimiter)
        for index, number in enumerate(found):
            if isinstance(number, Unreadable):
                self.refuse(column, index, number.problem, number.cure)
        if any(
            isinstance(cell, str) and "," in cell and number is not None
            for cell, number in zip(column.cells, found, strict=True)
        ):
            is_decimal = "," in (decimal_marks(column.cells) or self.decimal_marks)
            role = "the decimal mark" if is_decimal else "a thousands separator"
            self.notes.append(f"A comma in a number is read as {role}.")
        return [None if isinstance(number, Unreadable) else number for number in found]

    def note_unused(self, used: Iterable[Column | None]) -> None:
        taken = set(used)
        unused = [c for c in self.columns if c not in taken and (c.label or not c.is_empty)]
        if unused:
            kind = "rows" if self.years_across else "columns"
            self.notes.append(f"Ignored {kind}: {listed([c.shown for c in unused], 20)}.")

    @cached_property
    def decimal_marks(self) -> set[str]:
        return decimal_marks(cell for c in self.columns if c.is_numeric for cell in c.cells)


def _row_number(fault: Fault) -> int:
    parts = (part.removeprefix("row ") for part in fault.place.split(", "))
    return next((int(part) for part in parts if part.isdecimal()), 0)
