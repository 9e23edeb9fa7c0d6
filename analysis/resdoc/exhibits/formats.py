"""How the estimate of each quantity is rounded and written."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from resdoc.exhibits import numbers
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import Markup
from resdoc.exhibits.numbers import Number
from resdoc.inputs.stock import Stock

_IN_TONNES = {
    "k", "msy", "b_msy", "lrp", "usr", "biomass", "replacement_yield", "consumption",
    "total_consumption", "imputed_catch", "b_msy_with_predation", "msy_with_predation",
    "b0", "v0", "v_msy", "vulnerable_biomass", "r0", "recruitment",
}  # fmt: skip
_TO_THREE_DIGITS = ("q_hat", "g", "natural_mortality", "full_age", "log_v_left", "log_v_right")


def format_of(stock: Stock, quantity: str) -> Callable[[float], Number]:
    points = stock.settings.reference_points
    if quantity in _IN_TONNES:
        return numbers.tonnes
    if quantity.startswith("p_"):
        return numbers.probability
    if quantity in ("b_over_yardstick", "b_over_b_msy"):
        return partial(numbers.ratio, clear_of=(points.lrp, points.usr))
    if "_over_" in quantity or quantity.endswith("depletion"):
        return numbers.ratio
    return partial(numbers.significant, digits=3 if quantity in _TO_THREE_DIGITS else 2)


def interval(lower: Number, upper: Number) -> Markup:
    kind = "signed_interval" if lower < 0 or "×" in lower.text else "interval"
    return say(f"number.{kind}", lower=lower, upper=upper)


def with_interval(row: pd.Series, write: Callable[[float], Number]) -> Markup:
    if pd.isna(row["q05"]):  # a point estimate
        return write(row["q50"]).text
    between = interval(write(row["q05"]), write(row["q95"]))
    return say("number.with_interval", value=write(row["q50"]), interval=between)


def unless_withheld(number: Number, withheld: bool) -> Number:
    """Conditions in prose can still test a confidential number, but it does not print."""
    return Number(number, say("withheld.value")) if withheld else number
