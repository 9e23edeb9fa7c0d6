"""Numbers and years as people write them, read without rounding."""

import decimal
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from resdoc.inputs import limits
from resdoc.inputs.tables.grid import Cell, Percentage, Unreadable, quoted

# Wide enough that a change of unit never rounds, whatever the caller's own context.
EXACT = decimal.Context(prec=200)

_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nd", "n.d.", "n/d", "s.o."}
    | {"s/o", "-", "--", "---", "–", "—", "−", ".", "..", "...", "…"}
)
_PLAIN_SIGNS = str.maketrans("０１２３４５６７８９．，−–\xa0\u202f\u2009’", "0123456789.,--   '")
_LONGEST = 80
_LARGEST = Decimal("1e100")
_YEAR = re.compile(r"([0-9])[ ,]?([0-9]{3})([.,]0*)?")
_BEGINS_AS_NUMBER = re.compile(r"[<>~≈$(]?\s*[-+]?[.,]?[0-9]")
_CALENDAR_DATE = re.compile(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}")


def _pattern(mark: str, separator: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{separator} '])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
    return re.compile(
        rf"(?P<sign>[-+]?)(?=[{mark}]?[0-9])(?P<whole>{whole})(?:[{mark}](?P<part>[0-9]*))?"
        r"(?P<power>[eE][-+]?[0-9]{1,3})?(?P<percent> ?%)?"
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_missing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _MISSING


def is_number(cell: Cell) -> bool:
    return isinstance(cell, Decimal) or bool(_readings(cell))


def holds_numbers(cells: Iterable[Cell]) -> bool:
    """Whether a column was meant as numbers, however badly some are written."""
    attempts = 0
    for cell in cells:
        if is_number(cell):
            return True
        if isinstance(cell, Unreadable):
            attempts += -1 if cell.is_date else 1
        elif isinstance(cell, str) and not is_missing(cell):
            begins_so = _BEGINS_AS_NUMBER.match(cell) and not _CALENDAR_DATE.match(cell)
            attempts += 1 if begins_so or cell.startswith(("=", "#")) else -1
    return attempts > 0


def year_of(cell: Cell) -> int | None:
    if isinstance(cell, str) and (match := _YEAR.fullmatch(_plain(cell))):
        number = Decimal(match[1] + match[2])
    elif not (readings := _readings(cell)):
        return None
    else:
        number = readings.get(".") or readings.get(",", Decimal(0))
    in_range = limits.EARLIEST_YEAR <= number <= limits.LATEST_YEAR
    return int(number) if in_range and number == int(number) else None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells prove: `12,5` and `1.234.567` prove a comma."""
    marks = (_readings(cell) for cell in cells if isinstance(cell, str))
    return {next(iter(readings)) for readings in marks if len(readings) == 1}


def read_numbers(
    cells: Sequence[Cell], table_marks: set[str], delimiter: str
) -> list[Decimal | Unreadable | None]:
    """A column's numbers. `1,234` is read by the marks of its column, or else of its table."""
    readings = [_readings(cell) for cell in cells]
    certain = [next(iter(found.values())) for found in readings if len(set(found.values())) == 1]
    marks = decimal_marks(cells) or table_marks
    largest = max(map(abs, certain), default=None)
    # Between semicolons, 987 beside 1.234 is how much of Europe writes whole numbers.
    may_be_grouped = delimiter == ";" and largest is not None and 100 <= largest < 1000
    numbers: list[Decimal | Unreadable | None] = []
    for cell, found in zip(cells, readings, strict=True):
        if len(set(found.values())) == 2:
            unproven = {"."} if "." in str(cell) and not may_be_grouped else set()
            numbers.append(_choose(cell, found, marks or unproven, largest))
        elif found:
            numbers.append(next(iter(found.values())))
        else:
            numbers.append(None if is_missing(cell) else _not_a_number(cell))
    return numbers


def _choose(
    cell: Cell, readings: dict[str, Decimal], marks: set[str], largest: Decimal | None
) -> Decimal | Unreadable:
    small, large = sorted(readings.values(), key=abs)
    if len(marks) == 1:
        chosen = readings[next(iter(marks))]
        # Among 0.9 and 1.1, "1,234" is more likely a slip of the finger than a thousand.
        if chosen == small or not largest or abs(chosen) < 30 * largest:
            return chosen
    return Unreadable(
        f"{quoted(cell)} could be {large} or {small}.",
        f"Write {large} without a separator, or {small}0 with a fourth decimal.",
    )


def _plain(text: str) -> str:
    return text if text.isascii() else text.translate(_PLAIN_SIGNS)


def _readings(cell: Cell) -> dict[str, Decimal]:
    """The cell's value under each decimal mark that fits it."""
    if isinstance(cell, Decimal):
        return {".": cell, ",": cell} if cell.is_finite() and abs(cell) < _LARGEST else {}
    if isinstance(cell, Unreadable) or len(cell) > _LONGEST:
        return {}
    readings, text = {}, _plain(cell)
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            whole = match["whole"].replace(match["gap"], "") if match["gap"] else match["whole"]
            number = Decimal(f"{match['sign']}0{whole}.{match['part'] or ''}{match['power'] or ''}")
            if abs(number.adjusted()) < _LARGEST.adjusted() and not (
                match["gap"] and match["power"]
            ):
                readings[mark] = (
                    Percentage(number.scaleb(-2, EXACT)) if match["percent"] else number
                )
    return readings


def _not_a_number(cell: Cell) -> Unreadable:
    if isinstance(cell, Unreadable):
        return cell
    cure = "Give the number alone, with any unit in the heading, or leave the cell empty."
    if str(cell).startswith(("#", "=")):
        cure = "Mend the formula in the spreadsheet, and save its value."
    return Unreadable(f"{quoted(cell)} is not a number.", cure)
