"""Other yearly series, such as fishing effort and numbers of predators."""

import re
from pathlib import Path

from resdoc.inputs import limits
from resdoc.inputs.tables import headings, series
from resdoc.inputs.tables.indices import is_companion
from resdoc.inputs.tables.layout import read_sheet
from resdoc.inputs.tables.table import Table

_SHEET_NAMES = headings.vocabulary("effort abundance abondance predators predateurs")
_SCALED = re.compile(r"thousand|million|millier|hundred|['’]000|\b000s|[x×] ?1[ ,]?000")


def read_yearly(path: Path | str) -> Table:
    """Yearly values, long or wide, as year, name and value. Nothing is converted."""
    sheet = read_sheet(path, _SHEET_NAMES)
    names = series.name_column(sheet, headings.SUBJECT)
    values = [
        column
        for column in sheet.columns
        if column is not names
        and column.is_numeric
        and column.phrase not in (*headings.UNIT, "cv", "se", "sd")
    ]
    if len(values) > 1:
        values = [column for column in values if not is_companion(column, values)]
    if names or not values:
        known = [column for column in values if column.phrase in headings.YEARLY_VALUE]
        values = [series.value_column(sheet, known or values, "value")]
    series.refuse_twins(sheet, ((column, column.label) for column in values))
    series.note_layout(sheet, names, values, "name")
    entries = [e for c in values for e in series.entries_of(sheet, c, names or c.label)]
    sheet.note_unused([names, *values, series.check_one_unit_each(sheet, entries)])
    titles = " ".join(row.text() for row in sheet.titles)
    for column in values:
        heading = f"{titles} {column.group} {column.label} {column.unit}"
        if scale := _SCALED.search(heading.lower()):
            problem = f'The values are used as written, and not multiplied for "{scale[0]}".'
            sheet.warn(column, None, problem, "Give numbers of animals in full.")
    series.refuse_percentages(sheet, entries)
    for entry in entries:
        if entry.value < 0:
            cure = "If it marks a missing value, leave the cell empty."
            sheet.refuse(entry.column, entry.at, f"{entry.value} is negative.", cure)
    return series.tidy_table(sheet, entries, ("name", "value"), limits.MAX_SERIES)
