"""The CV of an index, from a column of CVs or of standard errors."""

import math
import re
import statistics
from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from resdoc.inputs.tables import headings
from resdoc.inputs.tables.grid import Percentage, listed, quoted
from resdoc.inputs.tables.numbers import EXACT
from resdoc.inputs.tables.series import Entry
from resdoc.inputs.tables.sheet import Column, Sheet

Kind = Literal["cv", "se_log", "se_natural", "se"]

_ERROR = (
    r"(?:s ?e|s ?d|std ?err(?:or)?|std? ?dev|standard (?:error|deviation)|(?:erreur|ecart) type)"
)
_KINDS: dict[Kind, str] = {
    "cv": r"(?:c ?v|coefficient (?:of|de) variation)(?: (?:pct|percent))?",
    "se_log": rf"(?:log|ln) ?{_ERROR}|{_ERROR} ?(?:of |du )?(?:log|ln)(?: scale)?",
    "se_natural": rf"{_ERROR} natural",
    "se": _ERROR,
}
_LIKELY_PERCENTAGE = 3
_LARGEST_LOG_ERROR = 10
_USUAL_ERRORS = (0.01, 2.0)


class Spread(NamedTuple):
    """A column of CVs or standard errors, and the words in its heading that say of what."""

    column: Column
    kind: Kind
    subject: str


def as_spread(column: Column) -> Spread | None:
    heading = " ".join(headings.words(column.label))
    for kind, pattern in _KINDS.items():
        for shape in (rf"(?:(.*) )?(?:{pattern})(?: ?[0-9]+)?", rf"(?:{pattern}) (?:of |de )?(.*)"):
            if match := re.fullmatch(shape, heading):
                return Spread(column, kind, match[1] or "")
    return None


def preferred(spreads: Sequence[Spread]) -> list[Spread]:
    """Those of the most direct kind: a CV before a standard error."""
    filled = [spread for spread in spreads if not spread.column.is_empty] or spreads
    by_kind = ([spread for spread in filled if spread.kind == kind] for kind in _KINDS)
    return next(filter(None, by_kind), [])


def with_cvs(sheet: Sheet, entries: Sequence[Entry], spread: Spread) -> list[Entry]:
    """The entries, each with the CV that stands in its row."""
    column, numbers = spread.column, sheet.numbers(spread.column)
    heading = f"{column.label} {column.unit}"
    in_percent = "%" in heading or headings.mentions(heading, ("pct", "percent"))
    result = []
    for entry in entries:
        number = numbers[entry.at]
        if number is not None and in_percent and not isinstance(number, Percentage):
            number = Percentage(number.scaleb(-2, EXACT))
        cv = math.nan if number is None else _cv(sheet, spread, entry, number)
        result.append(entry._replace(cv=cv))
    if in_percent:
        sheet.notes.append(f"{column.shown} is in percent, and was divided by 100.")
    elif spread.kind != "cv":
        formula = "sqrt(exp(se²) − 1)" if spread.kind == "se_log" else "se / index"
        sheet.notes.append(f"{column.shown} holds standard errors: cv = {formula}.")
    by_name: dict[str, list[Entry]] = {}
    for entry in result:
        if not math.isnan(entry.cv):
            by_name.setdefault(entry.name, []).append(entry)
    for known in by_name.values():
        if spread.kind == "se" and not in_percent:
            _check_scale(sheet, column, known)
        _check_size(sheet, column, known, in_percent)
    return result


def cv_from_log_error(se_log: float) -> float:
    return math.sqrt(math.expm1(se_log**2))


def _cv(sheet: Sheet, spread: Spread, entry: Entry, number: Decimal) -> float:
    if number <= 0:
        problem = f"A CV or standard error of {number} is not possible."
        sheet.refuse(spread.column, entry.at, problem, "If it is unknown, leave the cell empty.")
    elif spread.kind == "cv" or (isinstance(number, Percentage) and spread.kind != "se_log"):
        return float(number)
    elif spread.kind != "se_log":
        return float(EXACT.divide(number, entry.value)) if entry.value > 0 else math.nan
    elif number < _LARGEST_LOG_ERROR:
        return cv_from_log_error(float(number))
    else:
        problem = f"{number} is too large for the standard error of a logarithm."
        sheet.refuse(spread.column, entry.at, problem, "Give it as a fraction, such as 0.2.")
    return math.nan


def _check_scale(sheet: Sheet, column: Column, entries: Sequence[Entry]) -> None:
    """A bare "se" is on the index's own scale, unless its size says that it may not be."""
    low, high = _USUAL_ERRORS
    if low <= statistics.median(entry.cv * float(entry.value) for entry in entries) <= high:
        cv = statistics.median(entry.cv for entry in entries)
        problem = (
            f"The standard errors of {quoted(entries[0].name)} could be those of the log index. "
            f"On the index's own scale they give a CV of about {cv:.2g}."
        )
        cure = 'Write "se_log" or "se_natural" in the heading, or give CVs.'
        report = sheet.warn if low <= cv <= high else sheet.refuse
        report(column, None, problem, cure)


def _check_size(sheet: Sheet, column: Column, entries: Sequence[Entry], in_percent: bool) -> None:
    name = quoted(entries[0].name)
    if large := [entry for entry in entries if entry.cv >= _LIKELY_PERCENTAGE]:
        years = listed(sorted(entry.year for entry in large))
        problem = f"The CV of {name} looks like a percentage ({large[0].cv:g}) in {years}."
        cure = 'Write 0.25 for 25%, or head the column "cv (%)".'
        sheet.warn(column, large[0].at, problem, cure)
    elif in_percent and all(entry.cv < _USUAL_ERRORS[0] for entry in entries):
        problem = f"Every CV of {name} is below 1%."
        sheet.warn(column, None, problem, 'If they are fractions, take the "%" out of the heading.')
