"""The catch table."""

from pathlib import Path

from resdoc.inputs import limits
from resdoc.inputs.tables import headings, series
from resdoc.inputs.tables.grid import listed
from resdoc.inputs.tables.layout import read_sheet
from resdoc.inputs.tables.series import Entry
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.table import Table
from resdoc.inputs.tables.tonnes import WEIGHT_WORDS, in_tonnes
from resdoc.inputs.tables.totals import without_totals
from resdoc.inputs.tables.units import find_units

_ONLY_FLEET = "all"


def read_catch(path: Path | str) -> Table:
    """A catch table, long or wide, as year, fleet and catch_t. An empty cell gives no row."""
    sheet = read_sheet(path, headings.CATCH + headings.LANDINGS)
    names = series.name_column(sheet, headings.FLEET)
    units = next(iter(sheet.named(headings.UNIT)), None)
    numeric = [c for c in sheet.columns if c not in (names, units) and c.is_numeric]
    weights = [column for column in numeric if not _is_other_measure(column)]
    if any(_bare(column) in headings.CATCH + headings.LANDINGS for column in weights):
        weights = [c for c in weights if c.phrase not in ("value", "valeur")]  # that is, money
    if names:
        values = [_long_values(sheet, weights)]
        entries = series.entries_of(sheet, values[0], names)
    else:
        values = weights or [series.value_column(sheet, [], "catch_t")]
        entries = _wide_entries(sheet, values)
    series.note_layout(sheet, names, values, "fleet")
    sheet.note_unused([names, units, *values])
    for column in numeric:
        if column not in values and (column in weights or not names):
            cure = "If it is catch, give it as a fleet, under a name that says so."
            sheet.warn(column, None, f"{column.shown} is not counted as catch.", cure)
    _check_values(sheet, entries)
    entries = in_tonnes(sheet, entries, units)
    if len({entry.name for entry in entries}) <= 2 * limits.MAX_FLEETS:
        entries = without_totals(sheet, entries)
    return series.tidy_table(sheet, entries, ("fleet", "catch_t"), limits.MAX_FLEETS)


def _bare(column: Column) -> str:
    return headings.phrase(find_units(column.label)[1])


def _is_other_measure(column: Column) -> bool:
    """Effort, quota and the like, which a catch table often carries along."""
    heading = f"{column.group} {column.label}"
    words = headings.words(heading)
    is_other = any(word in headings.NOT_CATCH + headings.COMPANION for word in words)
    # "Quota fishery", "SE trawl" and "Upper bay" are fleets.
    is_name = headings.mentions(heading, ("fishery", "fleet", "peche", "non")) or (
        len(headings.phrase(column.label).split()) > 1
        and words[0] in ("se", "sd", *headings.COMPANION)
        and not headings.mentions(
            " ".join(words[1:]), (*WEIGHT_WORDS, "ci", "bound", "limit", "95")
        )
    )
    has_sign = "%" in heading or column.label.endswith(("$", "($)"))
    has_sign &= not any(map(str.isdecimal, words))
    return (is_other and not is_name) or has_sign or column.phrase in headings.DETAIL


def _long_values(sheet: Sheet, weights: list[Column]) -> Column:
    empty = [column for column in sheet.columns if not column.is_numeric]
    choices = (
        [c for c in weights if _bare(c) in headings.CATCH],
        [c for c in weights if _bare(c) == "total catch" or _bare(c) in headings.TOTAL],
        [c for c in weights if headings.mentions(c.label, WEIGHT_WORDS + headings.DISCARDS)],
        [c for c in empty if _bare(c) in headings.CATCH],
        weights,
    )
    return series.value_column(sheet, next(filter(None, choices), []), "catch_t")


def _wide_entries(sheet: Sheet, columns: list[Column]) -> list[Entry]:
    names = [find_units(column.label)[1] or column.label for column in columns]
    if len(columns) == 1 and _bare(columns[0]) in ("", *WEIGHT_WORDS):
        names = [_ONLY_FLEET]
    series.refuse_twins(sheet, zip(columns, names, strict=True))
    pairs = zip(columns, names, strict=True)
    return [entry for column, name in pairs for entry in series.entries_of(sheet, column, name)]


def _check_values(sheet: Sheet, entries: list[Entry]) -> None:
    series.refuse_percentages(sheet, entries)
    for entry in entries:
        if entry.value < 0:
            cure = "Write 0 if nothing was caught, or leave the cell empty if the catch is unknown."
            sheet.refuse(entry.column, entry.at, f"The catch of {entry.value} is negative.", cure)
    cells = [entry.column.cells[entry.at] for entry in entries]
    dotted = [at for at, cell in enumerate(cells) if isinstance(cell, str) and "." in cell]
    if dotted and not sheet.decimal_marks:
        entry = entries[dotted[0]]
        problem = f'The point in "{cells[dotted[0]]}" is read as a decimal mark.'
        sheet.warn(entry.column, entry.at, problem, "If points separate thousands, remove them.")
    if empty := sorted(set(filter(None, sheet.years)) - {entry.year for entry in entries}):
        problem = f"No catch is given for {listed(empty)}."
        cure = 'Write 0 where nothing was caught: an empty cell or "-" means unknown.'
        sheet.warnings.append(sheet.grid.fault(None, "", problem, cure))
