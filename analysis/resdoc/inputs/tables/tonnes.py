"""Which unit each catch is in, and its conversion to tonnes."""

import functools
import re
from collections.abc import Sequence
from decimal import Decimal

from resdoc.inputs.tables import headings
from resdoc.inputs.tables.grid import as_text, listed, quoted
from resdoc.inputs.tables.numbers import EXACT, is_missing
from resdoc.inputs.tables.series import Entry
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.units import Unit, find_units

_GIVE_WEIGHT = "Give the catch by weight, and write its unit as t, kg, kt, lb or 1000 t."
_STATE_UNIT = 'State the unit in each heading, as in "catch (t)", and nowhere else.'
WEIGHT_WORDS = headings.CATCH + headings.LANDINGS + headings.AMOUNT
# Words that may stand beside a unit without casting doubt on it.
_HARMLESS = (
    WEIGHT_WORDS
    + headings.TOTAL
    + headings.ALL
    + headings.UNIT
    + headings.vocabulary(
        "round live whole fresh wet green rond vif entier wt rw estimated reported nominal annual "
        "note notes nb the are is given expressed weights figures data in en les sont des de "
        "exprimees donnees of fish"
    )
)
_HISTORY = headings.vocabulary(
    "converted convertis converties originally formerly before until were was avant except sauf"
)


def in_tonnes(sheet: Sheet, entries: Sequence[Entry], unit_column: Column | None) -> list[Entry]:
    """The entries in tonnes. A unit that is unknown, or is contradicted, is refused."""
    by_column = {c: _heading_unit(sheet, c) for c in dict.fromkeys(e.column for e in entries)}
    in_cell = functools.cache(_stated_unit)
    units: list[Unit | None] = []
    for entry in entries:
        unit = by_column[entry.column]
        if unit_column and not is_missing(cell := unit_column.cells[entry.at]):
            own = in_cell(as_text(cell))
            if own.tonnes is None:
                sheet.refuse(unit_column, entry.at, _not_convertible(own), _GIVE_WEIGHT)
            elif unit and unit.tonnes != own.tonnes:
                problem = f"The unit is {own.written} here, but {unit.written} in the heading."
                sheet.refuse(unit_column, entry.at, problem, "State it in one place.")
            unit = own
        units.append(unit)
    stated = list(dict.fromkeys(filter(None, units)))
    general = _unit_around_table(sheet, stated, needed=None in units)
    if None in units and general is None:
        _assume_tonnes(sheet, [e for e, u in zip(entries, units, strict=True) if not u], stated)
    for unit in filter(None, (*stated, general)):
        if unit.tonnes and unit.tonnes != 1:
            size = f"{unit.tonnes.normalize():f}"
            sheet.notes.append(f'Converted "{unit.written}" to tonnes, multiplying by {size}.')
    sizes = (getattr(unit or general, "tonnes", None) or Decimal(1) for unit in units)
    pairs = zip(entries, sizes, strict=True)
    return [entry._replace(value=EXACT.multiply(entry.value, size)) for entry, size in pairs]


def _assume_tonnes(sheet: Sheet, bare: Sequence[Entry], stated: Sequence[Unit]) -> None:
    if other := [unit.written for unit in stated if unit.tonnes and unit.tonnes != 1]:
        for column, at in {entry.column: entry.at for entry in reversed(bare)}.items():
            problem = f"This catch has no unit, while others are in {listed(other)}."
            sheet.refuse(column, at, problem, "State the unit of every catch.")
    sheet.notes.append("A catch with no stated unit is taken to be in tonnes.")


def _stated_unit(text: str) -> Unit:
    """The unit in a place that is meant for one."""
    units, rest = find_units(text, due=True)
    is_clear = len(units) == 1 and _is_harmless(rest)
    return units[0] if is_clear else Unit(text, None)


def _heading_unit(sheet: Sheet, column: Column) -> Unit | None:
    units, rest = find_units(column.label)
    if headings.phrase(rest) in ("", *WEIGHT_WORDS, *headings.TOTAL) or units:
        # In "Catch (baskets)" the bracket can only be a unit; in "Trawl (bottom)" it need not be.
        is_general = headings.phrase(rest) in WEIGHT_WORDS
        units += [
            Unit(text, None)
            for text in headings.BRACKETS.findall(rest)
            if (is_general and not units and not _is_harmless(text))
            or re.fullmatch(r"\s*[x×*]?\s*10[0-9^ ,]*", text)
        ]
    if column.unit.strip():
        units.append(_stated_unit(column.unit))
    units += find_units(column.group)[0]
    if unknown := [unit for unit in units if unit.tonnes is None]:
        sheet.refuse(column, None, _not_convertible(unknown[0]), _GIVE_WEIGHT)
    elif len({unit.tonnes for unit in units}) > 1:
        problem = f"The heading names several units: {listed([unit.written for unit in units])}."
        sheet.refuse(column, None, problem, "Keep the right one.")
    return units[0] if units else None


def _unit_around_table(sheet: Sheet, stated: Sequence[Unit], *, needed: bool) -> Unit | None:
    """The unit in a title, a footnote, or the name of the sheet or file."""
    lines = [(row.number, row.text(), True) for row in sheet.titles]
    lines += [(row.number, row.text(), False) for row in sheet.footnotes]
    if needed:
        lines += [(0, sheet.grid.sheet, True), (0, sheet.grid.path.stem, False)]
    last_row = max(sheet.rows, default=0)
    general = None
    for number, text, is_title in lines:
        units, rest = find_units(text[:1000])
        sizes = {unit.tonnes for unit in units}
        known = {unit.tonnes for unit in (*stated, general) if unit}
        if not units or (not needed and sizes & known):
            continue
        is_plain = is_title and not headings.mentions(rest, _HISTORY)
        is_statement = (is_plain or _is_harmless(rest)) and len(sizes) == 1
        is_midway = not is_title and 0 < number < last_row
        where = f"{quoted(text)} speaks of {listed([unit.written for unit in units])}"
        if is_statement and None in sizes and needed:
            fault = sheet.grid.fault(number, "", _not_convertible(units[0]), _GIVE_WEIGHT)
            sheet.faults.append(fault)
        elif is_statement and needed and not is_midway and (not general or sizes <= known):
            general = units[0]
        elif (is_statement or needed) and not (needed and sizes == {1} and not general):
            problem = f"{where}, so the unit of the catch is in doubt."
            sheet.faults.append(sheet.grid.fault(number, "", problem, _STATE_UNIT))
        elif not needed:
            problem = f"{where}, but the table is read in {stated[0].written if stated else 't'}."
            sheet.warnings.append(sheet.grid.fault(number, "", problem, "Check the unit."))
    return general


def _is_harmless(text: str) -> bool:
    return all(word in _HARMLESS for word in headings.words(text)) and not re.search("[%$€£]", text)


def _not_convertible(unit: Unit) -> str:
    if headings.mentions(unit.written, ("ton", "tons", "mt")):
        return f"{quoted(unit.written)} has more than one meaning, so it is not converted."
    return f"{quoted(unit.written)} cannot be converted to tonnes."
