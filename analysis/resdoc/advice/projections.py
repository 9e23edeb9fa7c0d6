"""Every posterior draw carried forward under each policy, on the same random numbers."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

import numpy as np
import pandas as pd

from resdoc.inference.result import Result, quantiles
from resdoc.inputs.settings import ProductionSettings
from resdoc.inputs.settings.catch_at_age import CatchAtAgeSettings
from resdoc.inputs.stock import Stock
from resdoc.models.deviations import projected_deviations
from resdoc.models.production.future import Future

RECENT_YEARS = 3
PERCENTS_OF_B0 = (20, 40)
_MULTIPLES_OF_RECENT_CATCH = (0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2)


@dataclass(frozen=True)
class Policy:
    """A constant catch, or the constant effort that takes `tonnes` in the first year."""

    kind: str
    tonnes: float
    scenario: str = ""

    @property
    def name(self) -> str:
        return f"{self.kind}_{self.tonnes:.10g}t" + (f"+{self.scenario}" if self.scenario else "")


@dataclass(frozen=True, eq=False)
class Projection:
    """`yearly` has policy, year, indicator, value and mc_se for the projected years."""

    stock: Stock
    policies: tuple[Policy, ...]
    yearly: pd.DataFrame = field(repr=False)
    ess: float
    every_year: bool = False

    @property
    def first_year(self) -> int:
        return self.stock.years.stop

    @property
    def horizon_years(self) -> list[int]:
        return [self.first_year + n for n in sorted(set(self.stock.settings.projections.horizons))]

    @property
    def catch_policies(self) -> list[Policy]:
        return [
            policy for policy in self.policies if policy.kind == "catch" and not policy.scenario
        ]

    @property
    def scenarios(self) -> list[str]:
        return list(self.stock.settings.projections.predator_scenarios)

    def decisions(self) -> pd.DataFrame:
        """The indicators at each horizon, or in `every_year`, in the columns of decisions.csv."""
        tabled = self.yearly["year"].isin(self.horizon_years) | self.every_year
        rows = self.yearly[tabled].reset_index(drop=True)
        rows.insert(0, "run", self.stock.run)
        rows.insert(0, "stock", self.stock.id)
        return rows

    def path(self, policy: Policy, indicator: str) -> pd.Series:
        """An indicator by year; empty for a policy that was not projected."""
        rows = self.yearly.iloc[self._rows.get((policy.name, indicator), [])]
        return rows.set_index("year")["value"]

    @cached_property
    def _rows(self) -> dict[tuple[str, str], np.ndarray]:
        return dict(self.yearly.groupby(["policy", "indicator"]).indices)

    def indicator(self, point: str) -> str:
        """The probability of being above "lrp", "usr" or "current" that the advice quotes."""
        any_year = (
            self.stock.settings.projections.probabilities == "any-year" and point != "current"
        )
        return f"p_above_{point}_{'any' if any_year else 'final'}_year"

    def largest_catch(self, point: str, year: int, probability: float) -> float | None:
        """The largest tabled catch that meets a target, with every smaller one meeting it too."""
        largest = None
        for policy in self.catch_policies:
            if self.path(policy, self.indicator(point))[year] < probability:
                break
            largest = policy.tonnes
        return largest

    def first_year_met(self, policy: Policy, point: str, probability: float) -> int | None:
        """The first year in which the probability of being above a point, in that year, is met."""
        path = self.path(policy, f"p_above_{point}_final_year")
        met = path.index[path >= probability]
        return int(met[0]) if len(met) else None

    def _repr_html_(self) -> str:
        wide = self.decisions().pivot_table("value", ["year", "policy"], "indicator", sort=False)
        return str(wide.to_html(float_format="{:.2f}".format))


def recent_catch(stock: Stock) -> float:
    years = stock.years[-RECENT_YEARS:]
    return float(stock.catch.loc[stock.catch["year"].isin(years), "catch_t"].sum() / len(years))


def policies_of(stock: Stock) -> tuple[Policy, ...]:
    settings = stock.settings.projections
    catches = settings.catches_t
    if catches is None:
        digits = 2 if stock.catch_withheld else 3
        level = recent_catch(stock) or stock.catch["catch_t"].sum() / len(stock.years)
        catches = [float(f"{level * times:.{digits}g}") for times in _MULTIPLES_OF_RECENT_CATCH]
    return tuple(
        Policy(kind, tonnes, scenario)
        for scenario in ("", *settings.predator_scenarios)
        for kind, amounts in (("catch", catches), ("effort", settings.effort_catches_t))
        for tonnes in sorted(set(amounts))
    )


def project(result: Result, policies: tuple[Policy, ...] | None = None) -> Projection:
    """Project a fit under the policies of its stock's settings."""
    last = max(result.stock.settings.projections.horizons)
    return project_to(result, policies, range(last + 1))


def project_to(
    result: Result, policies: tuple[Policy, ...] | None, ahead: Sequence[int]
) -> Projection:
    """With indicators only for these numbers of years ahead, which saves most of the time."""
    stock, steps = result.stock, sorted(set(ahead))
    policies, ess = policies or policies_of(stock), result.diagnostics.ess
    if by_age := isinstance(stock.settings, CatchAtAgeSettings):
        steps = list(range(steps[-1] + 1))
    else:
        stock.settings_as(ProductionSettings)
    path = (_by_age if by_age else _by_production)(result, steps[-1])
    levels = {point: result.draws(point) for point in ("lrp", "usr", "yardstick")}
    levels["current"] = result.draws("biomass")
    rows: list[tuple[str, int, str, float, float]] = []
    for policy in policies:
        highest = levels["current"]
        for step, (biomass, events) in enumerate(path(policy)):
            highest = np.maximum(highest, biomass)
            if step in steps:
                found = _indicators(biomass, highest, levels, events, ess)
                rows += [(policy.name, stock.years.stop + step, *one) for one in found]
    yearly = pd.DataFrame(rows, columns=["policy", "year", "indicator", "value", "mc_se"])
    return Projection(stock, policies, yearly, ess, every_year=by_age)


# For each year of a policy: biomass by draw, and any events that only this model has.
_Path = Iterator[tuple[np.ndarray, dict[str, np.ndarray]]]


def _by_age(result: Result, years: int) -> Callable[[Policy], _Path]:
    from resdoc.models.catch_at_age import future

    ahead, b0, f_msy = future.Future(result, years), result.draws("b0"), result.draws("f_msy")

    def path(policy: Policy) -> _Path:
        spawning, rates = ahead.under(policy.tonnes, constant_rate=policy.kind == "effort")
        for biomass, rate in zip(spawning, rates, strict=True):
            events = {f"p_above_{n}pct_b0": biomass > n / 100 * b0 for n in PERCENTS_OF_B0}
            yield biomass, events | {"p_above_f_msy": rate > f_msy}

    return path


def _by_production(result: Result, years: int) -> Callable[[Policy], _Path]:
    stock = result.stock
    start = result.draws("biomass", stock.years.stop)
    future_of = cache(lambda scenario: Future(result, years, _changes(stock, scenario, years)))
    last, sd = result.draws("process_deviation", stock.years[-1]), result.draws("process_sd")
    factors = future_of("").factors(projected_deviations(stock.settings, last, sd, years))

    def path(policy: Policy) -> _Path:
        biomass, future = start, future_of(policy.scenario)
        catch = np.full(len(start), float(policy.tonnes))
        yield biomass, {}
        for step in range(years):
            if policy.kind == "effort":
                catch = policy.tonnes * (biomass / start)
            biomass = future.expected(step, biomass, catch) * factors[step]
            yield biomass, {}

    return path


def _changes(stock: Stock, name: str, years: int) -> dict[str, np.ndarray]:
    if not name:
        return {}
    scenario = stock.settings.projections.predator_scenarios[name]
    future = range(stock.years.stop, stock.years.stop + years)
    factor = np.cumprod(1 + scenario.yearly_change * np.isin(future, scenario.years.within(future)))
    return dict.fromkeys(
        scenario.predators or stock.settings_as(ProductionSettings).predation.predators, factor
    )


def _indicators(
    biomass: np.ndarray,
    highest: np.ndarray,
    levels: dict[str, np.ndarray],
    others: dict[str, np.ndarray],
    ess: float,
) -> Iterator[tuple[str, float, float]]:
    """Errors take the fit's smallest effective size, so they err on the large side."""
    shares = np.array([0.5, 0.05, 0.95])
    margins = np.sqrt(shares * (1 - shares) / ess)
    wanted = np.clip(np.concatenate([shares, shares - margins, shares + margins]), 0, 1)
    relative = (biomass / levels["yardstick"]).astype(np.float32)
    value, low, high = quantiles(relative, wanted.tolist()).reshape(3, 3)
    for at, name in enumerate(("median", "q05", "q95")):
        yield f"{name}_b_over_yardstick", value[at], (high[at] - low[at]) / 2
    events = {"p_collapse": biomass <= 0}
    for point, level in levels.items():
        events[f"p_above_{point}_final_year"] = biomass > level
        if point != "current":
            events[f"p_above_{point}_any_year"] = highest > level
    for name, event in (events | others).items():
        share = np.count_nonzero(event) / len(event)
        yield name, share, math.sqrt(share * (1 - share) / ess)
