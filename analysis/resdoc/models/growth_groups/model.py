"""A stock's parameters, and their posterior with its exact gradient."""

import math
from dataclasses import dataclass

import numpy as np

from resdoc.inference.priors import Prior, add_gradient, as_table
from resdoc.inputs.settings import PriorSettings
from resdoc.inputs.settings.growth_groups import GrowthGroupSettings
from resdoc.inputs.stock import Stock
from resdoc.models.growth_groups import kernels, likelihood
from resdoc.models.growth_groups.kernels import History
from resdoc.models.growth_groups.schedules import LN_19, Schedules, logistic

LEADING = ("b0", "steepness", "natural_mortality")
NARROWEST_CM = 1.0  # from l50 to l95; below it, a curve is a step between the cells' lengths
_UNTAKEN_WEIGHT = 1000.0  # on the squared log of catch over landings, where F is at its highest
_MARGIN = 1e-9


@dataclass(frozen=True)
class State:
    """The stock that one set of parameters gives. `deviations` has every year."""

    leading: np.ndarray
    l50: np.ndarray
    l95: np.ndarray
    selectivity: np.ndarray
    gears: np.ndarray
    deviations: np.ndarray
    multipliers: np.ndarray
    past: History


class GrowthGroupModel:
    """A `Target`, whose points hold the estimated parameters only.

    In order: the logs of B0, steepness and M; the logs of each l50, then of each width from l50 to
    l95, whose priors are uniform in centimetres; and the recruitment deviations.
    """

    def __init__(self, stock: Stock) -> None:
        self.stock, self.settings = stock, stock.settings_as(GrowthGroupSettings)
        self.fixed = fixed = Schedules(self.settings)
        self.series = likelihood.series_of(stock, fixed)
        catch = stock.catch.pivot_table("catch_t", "year", "fleet")
        catch = catch.reindex(index=stock.years, columns=fixed.gear_names).fillna(0.0)
        self.catch = np.array(catch, dtype=float, order="C")
        years, given = (
            self.settings.deviation_years(stock.years),
            self.settings.recruitment.deviations,
        )
        self.deviation_rows = np.array(years) - stock.years[0]

        stated = {name: getattr(self.settings.priors, name) for name in LEADING}
        self.priors = {(n, ""): Prior(p) for n, p in stated.items() if isinstance(p, PriorSettings)}
        self._table = as_table(list(self.priors.values())).reshape(-1, 6)
        curves = [self.settings.gears[name].selectivity for name in fixed.gear_names]
        longest = float(fixed.length.max())
        # Each row is a name, a group, a value, its bounds and whether it is estimated.
        rows = [self._leading_row(name, value) for name, value in stated.items()]
        for name, curve in zip(fixed.gear_names, curves, strict=True):
            rows.append(("selectivity_l50", name, curve.l50, 1.0, longest, curve.estimated))
        for name, curve in zip(fixed.gear_names, curves, strict=True):
            width = curve.l95 - curve.l50
            rows.append(("selectivity_width", name, width, NARROWEST_CM, longest, curve.estimated))
        self._logged = len(rows)
        for year in years:
            value = given[year] if given else 0.0
            rows.append(("recruitment_deviation", str(year), value, -np.inf, np.inf, not given))
        numbers = np.array([row[2:5] for row in rows])
        with np.errstate(divide="ignore"):
            numbers[: self._logged] = np.log(numbers[: self._logged])
        self._free = np.array([row[5] for row in rows])
        self._all = numbers[:, 0].copy()
        self.names = [row[:2] for row in rows if row[5]]
        self.logs = int(self._free[: self._logged].sum())  # how many coordinates are logarithms
        self.lower = numbers[self._free, 1] + _MARGIN
        self.upper = numbers[self._free, 2] - _MARGIN
        self.start = np.clip(self._all[self._free], self.lower + 0.01, self.upper - 0.01)

    def _leading_row(
        self, name: str, stated: PriorSettings | float
    ) -> tuple[str, str, float, float, float, bool]:
        if not isinstance(stated, PriorSettings):
            return name, "", stated, stated, stated, False
        prior = self.priors[name, ""]
        start = float(prior.quantile(0.5))
        if name == "b0":  # a stock that could bear the catch, and not much more
            start = float(np.clip(self.catch.sum(), *prior.quantile([0.001, 0.999])))
        return name, "", start, prior.lower, prior.upper, True

    def _with_fixed(self, point: np.ndarray) -> np.ndarray:
        values = self._all.copy()
        values[self._free] = point
        return values

    def parameters(self, point: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The kernels' `leading`, and each gear's l50 and l95."""
        natural = np.exp(self._with_fixed(point)[: self._logged])
        (b0, steepness, mortality), (l50, width) = natural[:3], natural[3:].reshape(2, -1)
        r0 = b0 / (self.fixed.unfished(mortality) @ self.fixed.spawning)
        return np.array([r0, b0, steepness, mortality]), l50, l50 + width

    def state(self, point: np.ndarray) -> State:
        fixed, (years, count), values = self.fixed, self.catch.shape, self._with_fixed(point)
        leading, l50, l95 = self.parameters(point)
        selectivity = fixed.selectivity(l50, l95)
        gears = fixed.per_selected * selectivity
        deviations, multipliers = np.zeros(years + 1), np.ones(years + 1)
        deviations[self.deviation_rows] = values[self._logged :]
        correction = self.settings.recruitment.sd**2 / 2
        multipliers[self.deviation_rows] = np.exp(values[self._logged :] - correction)
        unfished = fixed.unfished(leading[kernels.MORTALITY])
        cells = len(unfished)
        past = History(
            np.empty((years + 1, cells)),
            np.empty(years + 1),
            np.empty((years, count)),
            np.zeros((years, 2, count)),
            np.empty((years, 3, cells)),
            np.empty((years, count, count)),
        )
        past.numbers[0] = leading[kernels.R0] * unfished
        kernels.forward(
            self.catch, gears, fixed.spawning, leading, multipliers, fixed.shape[1], past
        )
        return State(leading, l50, l95, selectivity, gears, deviations, multipliers, past)

    def compare(self, state: State) -> tuple[list[likelihood.Fit], likelihood.Slopes]:
        past = state.past
        slopes = likelihood.Slopes(
            *(np.zeros(a.shape) for a in (past.numbers, past.taken, state.gears))
        )
        return [one.compare(past, state.gears, slopes) for one in self.series], slopes

    def objective(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        """Minus the log posterior of the parameters on their own scales, and its gradient."""
        with np.errstate(all="ignore"):
            state = self.state(point)
            fits, slopes = self.compare(state)
            value = sum(fit.objective for fit in fits)
            if (capped := state.past.rates == kernels.HIGHEST_F).any():
                landed = state.past.taken[:, kernels.LANDED][capped]
                untaken = np.log(self.catch[capped] / landed)
                value += _UNTAKEN_WEIGHT * untaken @ untaken
                slopes.taken[:, kernels.LANDED][capped] = -2 * _UNTAKEN_WEIGHT * untaken / landed
            gradient = self._gradient(state, slopes)
            scaled = state.deviations[self.deviation_rows] / self.settings.recruitment.sd
            value += scaled @ scaled / 2
            gradient[self._logged :] += scaled / self.settings.recruitment.sd
            gradient, count = gradient[self._free], len(self.priors)
            on_priors = np.zeros(count)
            value += point[:count].sum() - add_gradient(
                self._table, point[:count].copy(), on_priors
            )
            gradient[:count] += 1 - on_priors
        if not (math.isfinite(value) and np.isfinite(gradient).all()):
            return math.inf, np.zeros(len(point))
        return float(value), gradient

    def _gradient(self, state: State, slopes: likelihood.Slopes) -> np.ndarray:
        fixed, (r0, b0, steepness, mortality) = self.fixed, state.leading
        on_gears, on_leading, on_multipliers = kernels.backward(
            state.gears, fixed.spawning, state.leading, state.multipliers, fixed.shape[1],
            state.past, slopes.numbers, slopes.taken,
        )  # fmt: skip
        first = state.past.numbers[0]
        on_first = slopes.numbers[0] * first
        on_log_r0 = on_leading[kernels.R0] * r0 + on_first.sum()
        ageing = 1 - fixed.age - (fixed.age == fixed.shape[1]) / np.expm1(mortality)
        on_mortality = on_leading[kernels.MORTALITY] + on_first @ ageing
        on_mortality -= on_log_r0 * (first * fixed.spawning) @ ageing / b0
        # The scaling of selectivity has a slope only where F is capped: elsewhere F or q undoes it.
        on_logs = ((on_gears + slopes.gears) * state.gears).sum(axis=0)
        on_logs[np.arange(len(on_logs)), state.selectivity.argmax(axis=1)] -= on_logs.sum(axis=1)
        l50, l95 = state.l50[:, None], state.l95[:, None]
        on_logit = on_logs * (1 - logistic(fixed.length, l50, l95)) * (LN_19 / (l95 - l50))
        leading = [
            on_log_r0 + on_leading[kernels.B0] * b0,
            on_leading[kernels.STEEPNESS] * steepness,
            on_mortality * mortality,
        ]
        on_l50 = -state.l50 * on_logit.sum(axis=1)
        on_width = (on_logit * (l50 - fixed.length)).sum(axis=1)
        return np.concatenate([leading, on_l50, on_width, on_multipliers[self.deviation_rows]])

    def log_density(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        value, gradient = self.objective(point)
        gradient[: self.logs] -= 1
        return point[: self.logs].sum() - value, -gradient

    def mean_of(self, points: np.ndarray) -> np.ndarray:
        """The point at the parameters' means, taken on their own scales."""
        mean = points.mean(axis=0)
        mean[: self.logs] = np.log(np.exp(points[:, : self.logs]).mean(axis=0))
        return mean
