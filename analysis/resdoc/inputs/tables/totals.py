"""Totals among a catch table's fleets, which must not be counted twice."""

from collections.abc import Sequence
from decimal import Decimal

from resdoc.inputs.tables import headings
from resdoc.inputs.tables.grid import listed, quoted
from resdoc.inputs.tables.series import Entry
from resdoc.inputs.tables.sheet import Sheet

_Fleet = dict[int, Entry]
_WHOLE = headings.TOTAL + headings.ALL + headings.CATCH
_FILLERS = (
    headings.LANDINGS
    + headings.FLEET
    + headings.vocabulary("grand general annual gears areas sectors of des de les")
)
_FEWEST_YEARS_TO_TELL = 3


def without_totals(sheet: Sheet, entries: list[Entry]) -> list[Entry]:
    """The fleets' own catches. A total must agree with them, or be the only catch of its year."""
    fleets: dict[str, _Fleet] = {}
    for entry in entries:
        fleets.setdefault(entry.name, {})[entry.year] = entry
    # A refused cell or a duplicate would spoil the sums, and so show as a second fault.
    if len(fleets) < 2 or sheet.faults or sum(map(len, fleets.values())) < len(entries):
        return entries
    wholes = [name for name in fleets if _is_grand_total(name)]
    if len(wholes) == len(fleets):
        wholes = wholes[1:]
    parts = {name: fleet for name, fleet in fleets.items() if name not in wholes}
    for name in [name for name in parts if headings.mentions(name, headings.TOTAL)]:
        if _is_subtotal(name, parts):
            sheet.notes.append(f"{quoted(name)} is the sum of its neighbours, and is not counted.")
            del parts[name]
        elif not all(headings.mentions(other, headings.TOTAL) for other in parts):
            _warn(sheet, parts[name], f"{quoted(name)} is counted as a fleet of its own.")
    _warn_of_unnamed_total(sheet, parts)
    for name in wholes:
        if alone := _check_total(sheet, fleets[name], list(parts.values())):
            parts[name] = alone
    return [entry for entry in entries if entry.year in parts.get(entry.name, ())]


def _is_grand_total(name: str) -> bool:
    words = [word for word in headings.words(name) if word not in _FILLERS]
    return bool(words) and all(word in _WHOLE for word in words)


def _is_subtotal(name: str, fleets: dict[str, _Fleet]) -> bool:
    names = list(fleets)
    at = names.index(name)
    for neighbours in (names[:at][::-1], names[at + 1 :]):
        for count in range(1, len(neighbours) + 1):
            run = [fleets[other] for other in neighbours[:count]]
            if all(_agrees(entry, _in_year(run, year)) for year, entry in fleets[name].items()):
                return True
    return False


def _check_total(sheet: Sheet, total: _Fleet, fleets: Sequence[_Fleet]) -> _Fleet:
    """Returns the years in which the total is the only catch."""
    alone = {}
    for year, entry in total.items():
        parts = _in_year(fleets, year)
        if not parts:
            alone[year] = entry
        elif not _agrees(entry, parts):
            problem = (
                f"{quoted(entry.name)} is {float(entry.value):.10g} t in {year}, but the fleets "
                f"add up to {float(sum(part.value for part in parts)):.10g} t."
            )
            cure = "Correct the figures, delete the total, or rename it if it is a fleet."
            sheet.refuse(entry.column, entry.at, problem, cure)
    name = quoted(next(iter(total.values())).name)
    if len(alone) < len(total):
        sheet.notes.append(f"{name} agrees with the sum of the fleets, and is not counted again.")
    if not any(entry.value for entry in alone.values()):
        return {}  # a formula's sum of empty cells
    sheet.notes.append(f"{name} is the only catch in {listed(sorted(alone))}, and is counted.")
    return alone


def _warn_of_unnamed_total(sheet: Sheet, fleets: dict[str, _Fleet]) -> None:
    if len(fleets) < 3:
        return
    name = max(fleets, key=lambda name: sum(entry.value for entry in fleets[name].values()))
    others = [fleet for other, fleet in fleets.items() if other != name]
    caught = [entry for entry in fleets[name].values() if entry.value]
    if len(caught) >= _FEWEST_YEARS_TO_TELL and all(
        abs(sum(part.value for part in _in_year(others, entry.year)) / entry.value - 1) < 0.01
        for entry in caught
    ):
        _warn(sheet, fleets[name], f"{quoted(name)} equals the sum of the other fleets.")


def _warn(sheet: Sheet, fleet: _Fleet, problem: str) -> None:
    cure = "If it is a total of other catches in the table, delete it, or it counts twice."
    entry = next(iter(fleet.values()))
    sheet.warn(entry.column, entry.at, problem, cure)


def _in_year(fleets: Sequence[_Fleet], year: int) -> list[Entry]:
    return [fleet[year] for fleet in fleets if year in fleet]


def _agrees(total: Entry, parts: Sequence[Entry]) -> bool:
    """To within the rounding of the figures as written."""
    places = (Decimal(1).scaleb(int(e.value.as_tuple().exponent)) for e in (total, *parts))
    rounding = sum(places, Decimal(0)) / 2 + abs(total.value) / 1000
    return abs(total.value - sum(part.value for part in parts)) <= rounding
