"""Numbers rounded and written for the language in force.

A `Number` compares and calculates as its unrounded value, and prints as its rounded text.
"""

import math
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import Self

from babel.numbers import format_decimal

from resdoc.exhibits.language import locale, say
from resdoc.exhibits.markup import Markup
from resdoc.inputs.stock_checks import spans

_SMALLEST_WITHOUT_EXPONENT = 1e-3
_LARGEST_WITHOUT_EXPONENT = 1e10


class Number(float):
    text: Markup

    def __new__(cls, value: float, text: str) -> Self:
        number = super().__new__(cls, value)
        number.text = Markup(text)
        return number

    def __getnewargs__(self) -> tuple[float, str]:  # type: ignore[override]
        return float(self), self.text

    def __str__(self) -> str:
        return self.text


def _missing(value: float) -> Number:
    return Number(value, say("number.missing"))


def _rounded(value: float, places: int) -> Decimal:
    return Decimal(repr(float(value))).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def decimals(value: float, places: int = 2) -> Number:
    """To a number of decimal places; a negative number of places rounds to tens or hundreds."""
    if not math.isfinite(value):
        return _missing(value)
    if abs(value) >= _LARGEST_WITHOUT_EXPONENT:
        return significant(value)
    rounded = _rounded(value, places)
    pattern = "#,##0" + ("." + "0" * places if places > 0 else "")
    sign = "−" if rounded < 0 else ""
    return Number(value, sign + format_decimal(abs(rounded), pattern, locale=locale()))


def significant(value: float, digits: int = 3) -> Number:
    if not math.isfinite(value) or value == 0:
        return decimals(value, 0)
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if _SMALLEST_WITHOUT_EXPONENT <= abs(value) < _LARGEST_WITHOUT_EXPONENT:
        return decimals(value, digits - 1 - int(exponent))
    text = say(
        "number.scientific",
        mantissa=decimals(float(mantissa), digits - 1),
        exponent=decimals(int(exponent), 0),
    )
    return Number(value, text)


def exact(value: float) -> Number:
    """An input or a setting, with the digits that it was given and no more."""
    if not math.isfinite(value):
        return _missing(value)
    digits = Decimal(f"{value:.10g}").normalize().as_tuple().digits
    return significant(value, len(digits))


def tonnes(value: float) -> Number:
    """An estimated weight: three digits, which is all that Monte Carlo error leaves."""
    return significant(value, 3 if abs(value) >= 10 else 2)


def ratio(value: float, clear_of: Iterable[float] = ()) -> Number:
    """Two decimals, or more where two would print a threshold that the value has not reached."""
    thresholds = [threshold for threshold in clear_of if threshold != value]
    places = 2
    while math.isfinite(value) and places < 4 and float(_rounded(value, places)) in thresholds:
        places += 1
    return decimals(value, places)


def percent(fraction: float, places: int = 0) -> Number:
    if not math.isfinite(fraction):
        return _missing(fraction)
    return Number(fraction, say("number.percent", value=decimals(100 * fraction, places)))


def exact_percent(fraction: float) -> Number:
    return Number(fraction, say("number.percent", value=exact(100 * fraction)))


def probability(fraction: float) -> Number:
    """For tables. A finite sample never shows that something is certain or impossible."""
    if fraction < 0.005:
        return Number(fraction, say("number.below", value=decimals(0.01)))
    if fraction >= 0.995:
        return Number(fraction, say("number.above", value=decimals(0.99)))
    return decimals(fraction)


def chance(fraction: float) -> Number:
    """A probability for prose, as a percentage."""
    if fraction < 0.005:
        return Number(fraction, say("number.less_than", value=percent(0.01)))
    if fraction >= 0.995:
        return Number(fraction, say("number.more_than", value=percent(0.99)))
    return percent(fraction)


def common_places(values: Iterable[float], most: int = 3) -> int:
    """The fewest decimal places, up to `most`, that show a column of inputs unrounded."""
    finite = [value for value in values if math.isfinite(value)]
    for places in range(most):
        if all(math.isclose(value, round(value, places), rel_tol=1e-9) for value in finite):
            return places
    return most


def years(span: Iterable[int]) -> Markup:
    """'1984–1991, 1995': runs of consecutive years."""
    return Markup(spans({int(year) for year in span}, "–"))
