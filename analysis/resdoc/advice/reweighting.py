"""Iterative reweighting: each series' SD is set from its scatter about the fit."""

import math
from collections.abc import Callable

from resdoc._errors import CheckError
from resdoc.inference.result import Result
from resdoc.inputs.settings.production import Reweighting
from resdoc.inputs.stock import Stock

_MOST_ROUNDS = 12


def residual_sds(result: Result) -> dict[str, float]:
    """With divisor n - 1; NaN for a series of one value."""
    return dict(result.fitted.groupby("series", sort=False)["residual"].std())


def rounded_up(sd: float, floor: float) -> float:
    """To a multiple of 0.05, or of 0.1 above 1."""
    step = 0.1 if sd > 1 else 0.05
    return floor if math.isnan(sd) else max(round(math.ceil(sd / step - 1e-9) * step, 2), floor)


def reweighted(stock: Stock, rule: Reweighting, fit: Callable[[Stock], Result]) -> Result:
    """Refit until the SDs repeat. Where they cycle, each series keeps its largest."""
    tried = [dict(stock.indices.groupby("series")["fixed_sd"].first().round(9))]
    for _ in range(_MOST_ROUNDS):
        result = fit(stock)
        sds = {n: rounded_up(sd, rule.floor_of(n)) for n, sd in residual_sds(result).items()}
        if sds == tried[-1]:
            return result
        if sds in tried:
            cycle = tried[tried.index(sds) :]
            largest = {name: float(max(one[name] for one in cycle)) for name in sds}
            return fit(stock.with_changes({"index_sd": largest}))
        tried.append(sds)
        stock = stock.with_changes({"index_sd": sds})
    raise CheckError(
        f"{stock.id}, run {stock.run}: the index SDs still change after {_MOST_ROUNDS} rounds of "
        "reweighting. Raise reweighting.floor, or estimate the SDs under a prior."
    )
