"""The rows below the headings: which are data, and which are totals or remarks."""

import itertools
import re
from collections.abc import Sequence
from decimal import Decimal

from resdoc.inputs import limits
from resdoc.inputs.tables import headings
from resdoc.inputs.tables.grid import Cell, Row, Unreadable, as_text, listed, quoted
from resdoc.inputs.tables.numbers import is_missing, is_number, read_numbers, year_of
from resdoc.inputs.tables.sheet import Sheet

_REMARK = re.compile(r"(sources?|notes?|nb|n\.b\.|remarques?)\s*:|[*†‡#]+\s*[^\W\d]", re.IGNORECASE)
_SPLIT_NUMBER = re.compile(r"-?[0-9]+,[0-9]+(\.[0-9]+)?")


def data_rows(sheet: Sheet, header: Row, rows: Sequence[Row], year_at: int) -> list[Row]:
    """The rows of data. The others go into the sheet's notes, footnotes or faults."""
    data, totals = [], []
    for row in rows:
        if year_of(row.at(year_at)):
            data.append(row)
        elif row.text().casefold() == header.text().casefold():
            sheet.notes.append(f"Skipped row {row.number}, which repeats the headings.")
        elif headings.phrase(as_text(row.at(year_at))) in headings.YEAR:
            problem = "A second table starts here, with other headings."
            cure = "Keep one table in each file."
            sheet.faults.append(sheet.grid.fault(row.number, "", problem, cure))
            break
        elif _is_summary(row, year_at) or (row is rows[-1] and _sums(row, data, year_at)):
            totals.append(row.number)
        elif _is_remark(row, year_at):
            sheet.footnotes.append(row)
        else:
            data.append(row)
            shown = quoted(header.at(year_at)) if header.at(year_at) else str(year_at + 1)
            sheet.faults.append(sheet.grid.fault(row.number, shown, *not_a_year(row.at(year_at))))
    if totals:
        sheet.notes.append(f"Skipped totals or averages in row {listed(totals)}.")
    return aligned_rows(sheet, header, data, year_at)


def aligned_rows(sheet: Sheet, header: Row, rows: Sequence[Row], year_at: int = -1) -> list[Row]:
    """Refuses each row of a text file whose cells have slipped from under their headings."""
    aligned, width, delimiter = [], len(header.cells), sheet.grid.delimiter
    for row in rows:
        if delimiter == " " and len(row.filled()) != len(header.filled()):
            cure = "Put commas between the columns, or write NA in each empty cell."
        elif delimiter and len(row.cells) > width and _has_slipped(row, width, year_at, delimiter):
            cure = (
                f'Head every column, and put quotes around a cell that holds "{delimiter}"'
                "; write numbers with a decimal point and no thousands separator."
            )
        else:
            aligned.append(row)
            continue
        problem = f"The row has {len(row.cells)} cells, but there are {width} headings."
        sheet.faults.append(sheet.grid.fault(row.number, "", problem, cure))
    return aligned


def not_a_year(cell: Cell) -> tuple[str, str]:
    """The problem and the cure."""
    if isinstance(cell, Unreadable):
        return cell.problem, cell.cure
    if is_missing(cell):
        return "The row has no year.", "Give the year in every row, without merging cells."
    span = f"{limits.EARLIEST_YEAR} to {limits.LATEST_YEAR}"
    cure = f"Give one year, in four digits ({span}) and with nothing after it."
    if re.fullmatch(r"[0-9]{4} ?[-/–] ?[0-9]{2,4}", str(cell)):
        cure = "Name a fishing season by one of its years, the same way in every file."
    return f"{quoted(cell)} is not a year.", cure


def _has_slipped(row: Row, width: int, year_at: int, delimiter: str) -> bool:
    cells = ["" if at == year_at else as_text(cell) for at, cell in enumerate(row.cells)]
    pairs = map(delimiter.join, itertools.pairwise(cells))
    return any(cells[width:]) or any(map(_SPLIT_NUMBER.fullmatch, pairs))


def _is_summary(row: Row, year_at: int) -> bool:
    year = as_text(row.at(year_at))
    if headings.mentions(year, headings.SUMMARY + headings.ALL):
        return any(map(is_number, row.cells)) and not re.match(r"[0-9]{4}(?! ?[-–])", year)
    # Five digits or more are the years, summed along with the rest.
    if is_missing(year) or re.fullmatch(r"[0-9]{5,}(\.0*)?", year):
        labels = (headings.phrase(as_text(cell)).removeprefix("grand ") for cell in row.cells)
        return any(label in headings.SUMMARY for label in labels)
    return False


def _sums(row: Row, data: Sequence[Row], year_at: int) -> bool:
    """Whether a last row without a label holds the sums of the columns."""
    filled = [at for at, cell in enumerate(row.cells) if cell != ""]
    return year_at not in filled and all(is_sum(row, data, at) for at in filled)


def is_sum(row: Row, above: Sequence[Row], at: int) -> bool:
    """Whether a cell holds the sum of the three or more above it."""
    *parts, total = read_numbers([other.at(at) for other in (*above, row)], set(), "")
    exact = sum(part for part in parts if isinstance(part, Decimal))
    return (
        len(parts) > 2 and isinstance(total, Decimal) and abs(total - exact) <= abs(total) / 10**9
    )


def _is_remark(row: Row, year_at: int) -> bool:
    filled = row.filled()
    first, year = as_text(filled[0]), as_text(row.at(year_at))
    if _REMARK.match(first) and not re.match("[0-9]{2}", year):
        return True
    if not any(is_number(cell) or isinstance(cell, Unreadable) for cell in filled):
        # "2019 is preliminary" is a remark; "2019*,NA" is a row of data.
        is_prose = len(year.split()) > 2 and not is_number(year.split()[-1])
        return is_prose or not re.match("[0-9]{2}", year)
    # A sentence that a comma has cut: "Compiled by the region, 2021".
    return len(year.split()) > 2 and not re.search("[0-9]{4}", year) and bool(year_of(filled[-1]))
