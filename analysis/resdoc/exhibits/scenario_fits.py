"""How the fits of a growth-group model are named, rounded and matched to published ones."""

import numpy as np

from resdoc.advice.published import comparable
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.language import local
from resdoc.exhibits.numbers import Number
from resdoc.inference.result import Result
from resdoc.inputs.settings.growth_groups import GrowthGroupSettings
from resdoc.inputs.stock import Stock

SUMMARY = (
    "steepness", "natural_mortality", "b0", "msy", "u_msy", "b_msy", "depletion_msy", "biomass",
    "depletion", "b_over_b_msy",
)  # fmt: skip
_PLACES = {"steepness": 2, "natural_mortality": 3, "u_msy": 3, "depletion_msy": 2}


def own(stock: Stock) -> GrowthGroupSettings:
    return stock.settings_as(GrowthGroupSettings)


def name(result: Result) -> str:
    return labels.run_label(result.stock)


def gears(stock: Stock) -> list[str]:
    return stock.settings.removals_in_order(own(stock).gears)


def releases_withheld(stock: Stock) -> bool:
    file = own(stock).releases
    return stock.catch_withheld or bool(file and stock.withholds(file))


def value(result: Result, quantity: str, group: str = "") -> Number:
    """The point estimate, or the posterior median; of the status year, if it has years."""
    return rounded(result.stock, quantity, float(np.median(result.draws(quantity, group=group))))


def rounded(stock: Stock, quantity: str, found: float) -> Number:
    if quantity in _PLACES or quantity.endswith("_sd"):
        return numbers.decimals(found, _PLACES.get(quantity, 2))
    return format_of(stock, quantity)(found)


def published(stock: Stock) -> dict[tuple[str, str, str], Number]:
    """By run, quantity and group. Empty once the data are no longer the published ones."""
    if (rows := comparable(stock, "estimates")) is None:
        return {}
    rows = rows[rows["year"].isna() | (rows["year"] == stock.status_year)].dropna(subset="value")
    return {(row.run, row.quantity, row.group): _as_printed(row.value) for row in rows.itertuples()}


def _as_printed(found: float) -> Number:
    if abs(found) >= 100:
        return numbers.tonnes(found)
    return numbers.decimals(found, max(numbers.common_places([found]), 2))


def unit(stock: Stock, series: str) -> str:
    return local(stock.settings.one_series(series).unit)
