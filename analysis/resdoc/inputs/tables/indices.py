"""The table of abundance indices."""

from collections.abc import Sequence
from pathlib import Path

from resdoc.inputs import limits
from resdoc.inputs.tables import headings, series
from resdoc.inputs.tables.grid import listed
from resdoc.inputs.tables.layout import read_sheet
from resdoc.inputs.tables.numbers import is_missing
from resdoc.inputs.tables.series import Entry
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.table import Table
from resdoc.inputs.tables.uncertainty import Spread, as_spread, preferred, with_cvs
from resdoc.inputs.tables.units import find_units

_SHEET_NAMES = headings.vocabulary("indices index indice cpue pue survey surveys releve releves")
_NOT_INDEX = headings.CATCH + headings.LANDINGS + headings.DETAIL + ("effort", "total catch", "tac")
_BOUND_WORDS = headings.COMPANION + headings.vocabulary("95 90 bound limit borne limite")


def read_indices(path: Path | str) -> Table:
    """Indices, long or wide, as year, series, value and cv. A CV that is not given is NaN."""
    sheet = read_sheet(path, _SHEET_NAMES)
    names = series.name_column(sheet, headings.SERIES)
    others = [c for c in sheet.columns if c is not names and c.phrase not in headings.UNIT]
    spreads = _spreads(others)
    taken = {spread.column for spread in spreads}
    others = [c for c in others if c not in taken and not is_companion(c, others)]
    values = [c for c in others if c.is_numeric and _bare(c) not in _NOT_INDEX]
    if names or not values:
        values = [_long_values(sheet, values, others)]
        paired = {values[0]: spreads}
    else:
        series.refuse_twins(sheet, ((column, column.label) for column in values))
        paired = _pair(sheet, values, spreads)
        for column in filter(as_spread, values):
            cure = "If it holds standard errors, head it with its series' exact name and se."
            sheet.warn(column, None, f"{column.shown} is read as a series of its own.", cure)
    series.note_layout(sheet, names, values, "series")
    entries, used = [], [names, *values]
    for column in values:
        found = series.entries_of(sheet, column, names or column.label)
        if chosen := preferred(paired.get(column, [])):
            if len(chosen) > 1:
                problem = f"{column.shown} already has its uncertainty in {chosen[0].column.shown}."
                sheet.refuse(chosen[1].column, None, problem, "Keep one, or name each its series.")
            elif not names:
                sheet.notes.append(f"{chosen[0].column.shown} goes with {column.shown}.")
            found = with_cvs(sheet, found, chosen[0])
            used.append(chosen[0].column)
        entries += found
    sheet.note_unused([*used, series.check_one_unit_each(sheet, entries)])
    return index_table(sheet, entries)


def index_table(sheet: Sheet, entries: Sequence[Entry]) -> Table:
    series.refuse_percentages(sheet, entries)
    for entry in entries:
        if entry.value <= 0:
            problem = f"An index of {entry.value} cannot be fitted, since it has no logarithm."
            cure = "If it marks a missing value, leave the cell empty."
            if entry.value == 0:
                cure += " A true zero must be left out, or the series estimated another way."
            sheet.refuse(entry.column, entry.at, problem, cure)
    return series.tidy_table(sheet, entries, ("series", "value", "cv"), limits.MAX_SERIES)


def is_companion(column: Column, columns: Sequence[Column]) -> bool:
    """True of "lower" and "Trawl upper CI", but not of a series called "Upper Bay"."""
    words = headings.words(column.label)
    if not any(word in headings.COMPANION + headings.DETAIL for word in words):
        return False
    subject = " ".join(word for word in words if word not in _BOUND_WORDS + headings.DETAIL)
    return not subject or any(subject in _keys(other) for other in columns if other is not column)


def _bare(column: Column) -> str:
    units, rest = find_units(column.label)
    is_rate = "/" in column.label or headings.mentions(column.label, ("per", "par"))
    return column.phrase if not units else headings.phrase(rest) + (" rate" if is_rate else "")


def _keys(column: Column) -> set[str]:
    """The ways in which another heading may refer to this one."""
    general = headings.INDEX + _SHEET_NAMES
    plain = " ".join(word for word in column.phrase.split() if word not in general)
    number = _final_number(column)
    return {" ".join(headings.words(column.label)), column.phrase, plain, number} - {""}


def _final_number(column: Column) -> str:
    """What ties "CV2" to "CPUE2"."""
    return column.phrase[len(column.phrase.rstrip("0123456789")) :]


def _spreads(columns: Sequence[Column]) -> list[Spread]:
    found = [spread for column in columns if (spread := as_spread(column))]
    taken = {spread.column for spread in found}
    keys = {key for column in columns if column not in taken for key in _keys(column)}
    # "SE Alaska" and "Survey SE" are series, unless there is an "Alaska" or a "Survey".
    return [
        spread
        for spread in found
        if spread.kind != "se" or spread.subject in ("", *headings.INDEX) or spread.subject in keys
    ]


def _long_values(sheet: Sheet, numeric: list[Column], others: list[Column]) -> Column:
    choices = (
        [c for c in others if c.phrase in ("value", "valeur")],
        [c for c in numeric if _bare(c) in headings.INDEX or c.phrase in headings.INDEX],
        numeric,
    )
    column = series.value_column(sheet, next(filter(None, choices), []), "value")
    if headings.mentions(column.label, ("log", "ln", "log10")):
        sheet.refuse(column, None, "These are logarithms.", "Give the index on its own scale.")
    return column


def _pair(sheet: Sheet, values: list[Column], spreads: list[Spread]) -> dict[Column, list[Spread]]:
    """By name where a heading names its series, and otherwise with the series just before it."""
    by_key: dict[str, list[Column]] = {}
    for column in values:
        for key in _keys(column):
            by_key.setdefault(key, []).append(column)
    paired: dict[Column, list[Spread]] = {}
    for spread in (spread for spread in spreads if not spread.column.is_empty):
        number = _final_number(spread.column)
        owners = by_key.get(f"{spread.subject} {number}") or by_key.get(spread.subject, [])
        # R renames repeated headings "cv.1" and "cv.2", which are not the series' numbers.
        if number and not owners and not any(s.column.phrase in ("cv", "se") for s in spreads):
            owners = by_key.get(number, [])
        if not owners and (len(values) == 1 or not spread.subject):
            owners = _series_before(spread, values, spreads)
        if len(owners) == 1:
            paired.setdefault(owners[0], []).append(spread)
        else:
            problem = f"This could belong to any of {listed([c.shown for c in values])}."
            cure = f'Head it with the series\' name, as in "{values[0].label} cv".'
            sheet.refuse(spread.column, None, problem, cure)
    return paired


def _series_before(spread: Spread, values: list[Column], spreads: list[Spread]) -> list[Column]:
    if len(values) == 1:
        return values
    before = [column for column in values if column.position < spread.column.position]
    if not before or any(not s.subject and s.column.position < values[0].position for s in spreads):
        return []
    owner = before[-1]
    # One "cv" after several series may be meant for them all, unless its gaps say otherwise.
    if len(spreads) == 1 and owner is values[-1]:
        gaps = [list(map(is_missing, column.cells)) for column in (*values, spread.column)]
        return [owner] if gaps[-1] == gaps[-2] and gaps[-1] not in gaps[:-2] else []
    return [owner]
