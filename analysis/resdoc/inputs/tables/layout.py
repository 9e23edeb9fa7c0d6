"""Finding the table in a file: its sheet, its headings and the direction of its years."""

import itertools
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import read_bytes
from resdoc.inputs.tables import headings
from resdoc.inputs.tables.body import aligned_rows, data_rows, not_a_year
from resdoc.inputs.tables.delimited import read_delimited
from resdoc.inputs.tables.grid import Cell, Grid, Row, as_text, listed, quoted
from resdoc.inputs.tables.numbers import holds_numbers, is_missing, is_number, year_of
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.units import find_units
from resdoc.inputs.tables.workbook import is_workbook, read_workbook

HEADINGS_WITHIN_ROWS = 200


def read_sheet(
    path: Path | str, sheet_names: Sequence[str], lay_out: Callable[[Grid], Sheet] | None = None
) -> Sheet:
    """The one table in a file. Of several sheets, it is the one with a name in `sheet_names`."""
    path = Path(path)
    content = read_bytes(path)
    grids = (
        read_workbook(content, path) if is_workbook(content) else [read_delimited(content, path)]
    )
    sheets: list[Sheet] = []
    faults: list[Fault] = []
    for grid in (grid for grid in grids if grid.rows):
        try:
            sheets.append((lay_out or _lay_out_by_year)(grid))
        except InputError as error:
            if headings.phrase(grid.sheet) in sheet_names:
                raise
            faults += error.faults
    if not sheets:
        raise InputError(faults or Fault(path, "", "The file is empty.", "Save the table again."))
    sheet = sheets[0] if len(sheets) == 1 else _sheet_named(sheets, sheet_names)
    opening = [sheet.grid.note]
    if others := [quoted(grid.sheet) for grid in grids if grid is not sheet.grid]:
        opening.append(f"Other sheets were not read: {listed(others)}.")
    for kind, rows in (("a title", sheet.titles), ("a remark", sheet.footnotes)):
        if rows:
            opening.append(f"Skipped {kind} in row {listed([row.number for row in rows])}.")
    sheet.notes[:0] = opening
    return sheet


def _sheet_named(sheets: list[Sheet], names: Sequence[str]) -> Sheet:
    fitting = [sheet for sheet in sheets if headings.mentions(sheet.grid.sheet, names)]
    if len(fitting) == 1:
        return fitting[0]
    problem = (
        f"Several sheets could be the table: {listed([quoted(s.grid.sheet) for s in sheets])}."
    )
    rename = f', or put "{names[0]}" in its name alone' if names else ""
    cure = f"Save the right sheet in a file of its own{rename}."
    raise InputError(Fault(sheets[0].grid.path, "", problem, cure))


def _lay_out_by_year(grid: Grid) -> Sheet:
    rows = grid.rows[:HEADINGS_WITHIN_ROWS]
    named = [
        (index, at)
        for index, row in enumerate(rows)
        for at, cell in enumerate(row.cells)
        if _is_year_heading(cell) and len(row.filled()) > 1
    ]
    for index, at in named:
        # "Year: 2024" above the table is a detail of the export, not a heading.
        is_detail = any(map(year_of, rows[index].cells))
        if not is_detail and any(year_of(row.at(at)) for row in grid.rows[index + 1 : index + 5]):
            return _years_down(grid, index, at)
    for index, row in enumerate(rows):
        if _is_row_of_years(row):
            return _years_across(grid, index)
        if not named and (at := _unnamed_years(grid, index)) >= 0:
            sheet = _years_down(grid, index, at)
            sheet.notes.append(f"Column {at + 1} is taken for the years.")
            return sheet
    if named:
        return _years_down(grid, *named[0])
    problem = f"No years were found under a heading. The first row is {quoted(rows[0].text())}."
    cure = 'Start the table with a row of headings: "year", and one for each other column.'
    raise InputError(grid.fault(None, "", problem, cure))


def _is_year_heading(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 60 and headings.phrase(cell) in headings.YEAR


def _heading_year(cell: Cell) -> int | None:
    # R puts an X before a heading that starts with a digit.
    return year_of(cell.removeprefix("X") if isinstance(cell, str) else cell)


def _is_row_of_years(row: Row) -> bool:
    years = [year for cell in row.cells if (year := _heading_year(cell))]
    if len(years) < 2 or _heading_year(row.cells[0]):
        return False
    steps = [abs(later - earlier) for earlier, later in itertools.pairwise(sorted(years))]
    mostly_years = len(years) > sum(map(is_number, row.cells)) / 2 and len(row.filled()) < 3 * len(
        years
    )
    return mostly_years and sorted(steps)[len(steps) // 2] in range(1, 11)


def _unnamed_years(grid: Grid, index: int) -> int:
    """The position of a first column of years under any heading, or -1."""
    header, below = grid.rows[index], grid.rows[index + 1 : index + 6]
    if not below or any(map(is_number, header.cells)):
        return -1
    at = next(at for at, cell in enumerate(below[0].cells) if cell != "")
    years = [year for row in below if (year := year_of(row.at(at)))]
    label = as_text(header.at(at))
    is_data = headings.mentions(label, headings.CATCH + headings.LANDINGS + headings.INDEX)
    is_close = len(years) > 1 and max(years) - min(years) < 100 and year_of(below[0].at(at))
    return at if is_close and not is_data and any(header.cells[at + 1 :]) else -1


def _years_down(grid: Grid, index: int, year_at: int) -> Sheet:
    header, titles, rest = grid.rows[index], list(grid.rows[:index]), grid.rows[index + 1 :]
    above = below = Row(0, ())
    if rest and _continues_headings(rest[0], year_at):
        below, rest = rest[0], rest[1:]
    if _is_subdivided(header, below):
        cells = (low or high for high, low in _paired(header, below))
        above = Row(header.number, [high if low else "" for high, low in _paired(header, below)])
        header, below = Row(below.number, list(cells)), Row(0, ())
    elif titles and titles[-1].at(year_at) == "" and titles[-1].number == header.number - 1:
        above = titles.pop()
    sheet = Sheet(grid, titles=titles)
    rows = data_rows(sheet, header, rest, year_at)
    if not rows:
        raise sheet.stop("There are headings, but no rows of data.", "Fill in the table.")
    sheet.rows = [row.number for row in rows]
    sheet.years = [year_of(row.at(year_at)) for row in rows]
    columns = _columns(header, above, below, rows, year_at)
    sheet.columns = _without_strays(sheet, columns, year_at)
    return sheet


def _paired(upper: Row, lower: Row) -> list[tuple[Cell, Cell]]:
    return list(itertools.zip_longest(upper.cells, lower.cells, fillvalue=""))


def _continues_headings(row: Row, year_at: int) -> bool:
    others = [cell for at, cell in enumerate(row.cells) if at != year_at and cell != ""]
    is_text = all(isinstance(cell, str) and not is_number(cell) for cell in row.cells)
    year = as_text(row.at(year_at))
    return is_text and bool(others) and not re.search(r"[0-9#:*]", year)


def _is_subdivided(header: Row, below: Row) -> bool:
    """Whether the second row holds the real headings, rather than their units."""
    spans = any(high == "" and not is_missing(low) for high, low in _paired(header, below))
    return bool(below.cells) and (spans or len(set(header.filled())) < len(header.filled()))


def _columns(header: Row, above: Row, below: Row, rows: list[Row], year_at: int) -> list[Column]:
    width = max(len(row.cells) for row in (header, *rows))
    labels = [as_text(header.at(at)) for at in range(width)]
    repeats = len(set(header.filled())) < len(header.filled())
    columns, group = [], ""
    for at, label in enumerate(labels):
        group = as_text(above.at(at)) or group
        unit = "" if is_missing(below.at(at)) else as_text(below.at(at))
        if group and label and at != year_at and (repeats or not find_units(label, due=True)[1]):
            units, bare = find_units(label, due=True)
            is_general = headings.phrase(bare) in ("", *headings.INDEX, *headings.CATCH)
            label, unit = (
                (group, label if units else unit) if is_general else (f"{group} {label}", unit)
            )
        cells = [row.at(at) for row in rows]
        columns.append(Column(label, cells, header.number, at, group, unit))
    return columns


def _without_strays(sheet: Sheet, columns: list[Column], year_at: int) -> list[Column]:
    """Drops the years and row numbers, and refuses numbers whose meaning is unknown."""
    kept = []
    for column in (column for column in columns if column.position != year_at):
        is_unnamed = column.label.lower() in ("", "x", "...1", "#", "no", "no.", "index")
        if column.position == 0 and is_unnamed and _counts_rows(column):
            sheet.notes.append("Ignored the row numbers in column 1.")
        elif column.phrase in headings.YEAR and column.is_numeric:
            if [year_of(cell) for cell in column.cells] != sheet.years:
                cure = "Keep one column of years, with the tables one above the other."
                sheet.refuse(column, None, "This is a second column of years.", cure)
        elif not column.label and column.is_numeric:
            cure = "Name it in plain text, or delete it."
            sheet.refuse(column, None, "The column has numbers but no heading.", cure)
        else:
            kept.append(column)
    return kept


def _counts_rows(column: Column) -> bool:
    cells = [as_text(cell) for cell in column.cells]
    return all(map(str.isdecimal, cells)) and len(set(cells)) == len(cells)


def _years_across(grid: Grid, index: int) -> Sheet:
    header = grid.rows[index]
    sheet = Sheet(grid, years_across=True, titles=list(grid.rows[:index]))
    positions = [at for at, cell in enumerate(header.cells) if _heading_year(cell)]
    sheet.years = [_heading_year(header.cells[at]) for at in positions]
    rows = aligned_rows(sheet, header, grid.rows[index + 1 :])
    labels, units = _side_columns(sheet, header, rows, positions)
    for row in rows:
        cells = [row.at(at) for at in positions]
        label = " ".join(filter(None, (as_text(row.at(at)) for at in labels)))
        unit = " ".join(as_text(row.at(at)) for at in units)
        column = Column(label, cells, row.number, row.number - 1, unit=unit)
        if not holds_numbers(cells) or headings.is_note(label):
            sheet.footnotes.append(row)
        elif label:
            sheet.columns.append(column)
        else:
            sheet.refuse(column, None, "The row has numbers but no name.", "Name it.")
    # The corner cell often says what the table holds: "Catch (kg)".
    if corner := [cell for cell in header.cells[: positions[0]] if find_units(as_text(cell))[0]]:
        sheet.titles.append(Row(header.number, corner))
    return sheet


def _side_columns(
    sheet: Sheet, header: Row, rows: list[Row], years: list[int]
) -> tuple[list[int], list[int]]:
    """Where the years run across: the positions of the names and of the units."""
    labels, units = [], []
    for at in sorted(set(range(max(len(row.cells) for row in (header, *rows)))) - set(years)):
        label = as_text(header.at(at))
        has_numbers = holds_numbers(row.at(at) for row in rows)
        if headings.phrase(label) in headings.UNIT:
            units.append(at)
        elif headings.is_note(label) or headings.mentions(label, headings.SUMMARY):
            sheet.notes.append(f"Ignored the column {quoted(label)}.")
        elif at < years[0] and not re.match("[0-9]{4}", label):
            labels.append(at)
        elif has_numbers:
            shown = quoted(label) if label else str(at + 1)
            problem = f"The heading {quoted(label)} is not a year."
            cure = not_a_year(label or "?")[1]
            sheet.faults.append(sheet.grid.fault(header.number, shown, problem, cure))
    return labels, units
