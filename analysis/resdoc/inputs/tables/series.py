"""What catch, indices and other yearly tables share: names, duplicates and the tidy frame."""

import itertools
import statistics
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

import pandas as pd

from resdoc.inputs.tables import headings
from resdoc.inputs.tables.grid import Percentage, as_text, listed, quoted
from resdoc.inputs.tables.numbers import is_missing, is_number
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.table import Table

# A slip between kilograms and tonnes, on top of an ordinary change of up to threefold.
_SUSPECT_JUMP = 300


class Entry(NamedTuple):
    """One value, and the cell that it came from."""

    name: str
    year: int
    value: Decimal
    column: Column
    at: int
    cv: float = float("nan")


def name_column(sheet: Sheet, known: Sequence[str]) -> Column | None:
    """The column that names each row's fleet or series, if the table is long."""
    if sheet.years_across:
        return None
    repeats = len(sheet.years) - len(set(sheet.years))
    for column in sheet.named(known):
        # "Survey" may as well head a wide table's values, but codes recur and values do not.
        numbers = [cell for cell in column.cells if is_number(cell)]
        is_text = len(numbers) < sum(not is_missing(cell) for cell in column.cells) / 2
        is_codes = all(as_text(cell).isdecimal() for cell in numbers) and (
            len(set(numbers)) <= len(numbers) / 2
        )
        is_measure = column.phrase in headings.INDEX
        if column.phrase in known[:2] or is_text or (is_codes and numbers and not is_measure):
            return column
    texts = [
        column
        for column in sheet.columns
        if not (column.is_numeric or column.is_empty or headings.is_note(column.label))
        and column.phrase not in headings.UNIT
    ]
    return texts[0] if len(texts) == 1 and repeats >= max(2, len(sheet.years) / 5) else None


def value_column(sheet: Sheet, candidates: Sequence[Column], heading: str) -> Column:
    """The one column that holds a long table's values."""
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        problem = f"Several columns could hold the values: {listed([c.shown for c in candidates])}."
        raise sheet.stop(problem, f'Keep one, or head only the right one "{heading}".')
    problem = f"None of the columns holds the values: {listed([c.shown for c in sheet.columns])}."
    raise sheet.stop(problem, f'Add a column headed "{heading}".')


def names_in(sheet: Sheet, column: Column) -> list[str]:
    """Each row's name. Spellings that differ only in case or spaces become the commonest."""
    typed = [as_text(cell) for cell in column.cells]
    names = commonest_spellings(Counter(typed))
    for name, first in {name: at for at, name in reversed(list(enumerate(typed)))}.items():
        if names[name] != name:
            problem = f"{quoted(name)} is read as {quoted(names[name])}."
            sheet.warn(column, first, problem, "Spell it one way, or give it a name of its own.")
    return [names[name] for name in typed]


def commonest_spellings(counts: Mapping[str, int]) -> dict[str, str]:
    """Each name, and the commonest of those that differ from it only in case or spaces."""
    spelling: dict[str, str] = {}
    for name in sorted(counts, key=lambda name: (-counts[name], name)):
        spelling.setdefault(name_key(name), name)
    return {name: spelling[name_key(name)] for name in counts}


def name_key(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


def entries_of(sheet: Sheet, column: Column, names: Column | str) -> list[Entry]:
    """A column's values, under one name or under those in another column."""
    labels = [names] * len(column.cells) if isinstance(names, str) else names_in(sheet, names)
    entries = []
    cells = zip(labels, sheet.years, sheet.numbers(column), strict=True)
    for at, (name, year, value) in enumerate(cells):
        if value is not None and not name and isinstance(names, Column):
            cure = "Give the name in every row, without merging cells."
            sheet.refuse(names, at, "The row has no name.", cure)
        elif value is not None and year is not None:
            entries.append(Entry(name, year, value, column, at))
    if isinstance(names, Column):
        if empty := [sheet.rows[at] for at, cell in enumerate(column.cells) if is_missing(cell)]:
            sheet.notes.append(f"No value is given in row {listed(empty)}.")
        for name in sorted(set(labels) - {entry.name for entry in entries} - {""}):
            sheet.warn(names, None, f"{quoted(name)} has no values.", "It is left out.")
    return entries


def note_layout(sheet: Sheet, names: Column | None, values: Sequence[Column], kind: str) -> None:
    if names:
        note = f"Long layout: the {kind} is in {names.shown} and the value in {values[0].shown}."
    elif sheet.years_across:
        note = f"The years run across, with a row for each {kind}."
    else:
        note = f"Wide layout, with a column for each {kind}: {listed([c.shown for c in values])}."
    sheet.notes.append(note)


def refuse_twins(sheet: Sheet, named: Iterable[tuple[Column, str]]) -> None:
    """Refuses columns of a wide table whose names are the same but for case or spaces."""
    seen: dict[str, Column] = {}
    faults_before = len(sheet.faults)
    for column, name in named:
        if (first := seen.setdefault(name_key(name), column)) is not column:
            problem = f"{column.shown} has the same name as {first.shown} before it."
            sheet.refuse(column, None, problem, "Give each its own name, or join the two.")
    if len(sheet.faults) > faults_before:  # else each of their years would be a duplicate
        sheet.raise_faults()


def refuse_percentages(sheet: Sheet, entries: Iterable[Entry]) -> None:
    for entry in entries:
        if isinstance(entry.value, Percentage):
            sheet.refuse(entry.column, entry.at, "This is a percentage.", "Give the amount itself.")


def check_one_unit_each(sheet: Sheet, entries: Sequence[Entry]) -> Column | None:
    """For values that are used as written: a series must keep to one unit. Returns its column."""
    for column in dict.fromkeys(entry.column for entry in entries):
        if stated := column.unit or ", ".join(headings.BRACKETS.findall(column.label)):
            sheet.notes.append(f"{column.shown} is used as written ({stated}), not converted.")
    units = next(iter(sheet.named(headings.UNIT)), None)
    first: dict[str, str] = {}
    for entry in entries if units else ():
        if units and not is_missing(unit := as_text(units.cells[entry.at])):
            usual = first.setdefault(entry.name, unit)
            if name_key(usual) != name_key(unit):
                problem = f"{quoted(entry.name)} is in {usual} above, but in {unit} here."
                sheet.refuse(units, entry.at, problem, "Give a series in one unit throughout.")
    sheet.notes += [
        f"{quoted(n)} is used as written ({u}), not converted." for n, u in first.items()
    ]
    return units


def tidy_table(sheet: Sheet, entries: Sequence[Entry], columns: Sequence[str], most: int) -> Table:
    """Checks what holds for every yearly table, and raises all the faults found on the way.

    `columns` names the name, the value and, if there is one, the CV.
    """
    names = tuple(dict.fromkeys(entry.name for entry in entries))
    if len(names) > most:
        problem = f'The table has {len(names):,} names for "{columns[0]}"; the limit is {most:,}.'
        raise sheet.stop(problem, "Check that the right column holds the names, or combine some.")
    ordered = sorted(entries, key=lambda entry: (entry.name, entry.year))
    for _, series in itertools.groupby(ordered, key=lambda entry: entry.name):
        _check_series(sheet, list(series))
    sheet.raise_faults()
    if not entries:
        raise sheet.stop("The table has no values.", "Fill it in, with a number for each year.")
    fields = [(e.year, e.name, float(e.value) + 0.0, e.cv)[: len(columns) + 1] for e in ordered]
    frame = pd.DataFrame(fields, columns=["year", *columns])
    frame["row"] = [sheet.row_of(entry.column, entry.at) for entry in ordered]
    notes = tuple(dict.fromkeys(sheet.notes))
    return Table(sheet.grid.path, frame, names, tuple(dict.fromkeys(sheet.warnings)), notes)


def _check_series(sheet: Sheet, series: list[Entry]) -> None:
    for earlier, later in itertools.pairwise(series):
        if earlier.year == later.year:
            row = sheet.row_of(earlier.column, earlier.at)
            problem = f"{quoted(later.name)} already has a value for {later.year}, in row {row}."
            cure = "Keep one value for each year: correct the year, or combine the rows."
            sheet.refuse(later.column, later.at, problem, cure)
    positive = [entry for entry in series if entry.value > 0]
    for earlier, later in itertools.pairwise(positive):
        small, large = sorted((earlier.value, later.value))
        if large >= _SUSPECT_JUMP * small:
            problem = (
                f"{quoted(later.name)} changes {float(large / small):,.0f}-fold, from "
                f"{float(earlier.value):g} in {earlier.year} to {float(later.value):g} in "
                f"{later.year}."
            )
            cure = "Check for a change of unit, or a lost decimal mark."
            sheet.warn(later.column, later.at, problem, cure)
    usual = statistics.median(entry.value for entry in positive) if positive else 0
    for entry in positive:
        if entry.value in (999, 9999, 99999, 999999) and entry.value > 10 * usual:
            problem = f"{entry.value} looks like a code for a missing value."
            sheet.warn(entry.column, entry.at, problem, "If it is one, leave the cell empty.")
