"""The true stock of some replicates, moving a year at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from resdoc.models.operating import AgeStructured, OperatingModel, Production, Values
from resdoc.models.production import kernels as production
from resdoc.mse import kernels


def of_draws(values: Values, draws: np.ndarray, axes: int = 0) -> np.ndarray:
    """The rows of these draws, or the one row that all share. `axes` follow that of draws."""
    array = np.asarray(values, float)
    array = array.reshape((1,) * (axes + 1 - array.ndim) + array.shape)
    return array if len(array) == 1 else array[draws]


@dataclass(frozen=True)
class FishedYear:
    """By replicate. `seen` is by survey first, and `accounts` are those of the kernel."""

    catch: np.ndarray
    releases: np.ndarray
    f: np.ndarray
    seen: np.ndarray
    accounts: np.ndarray | None = None


class AgePopulation:
    def __init__(
        self, model: AgeStructured, draws: np.ndarray, surveys: Sequence[str], max_f: float
    ) -> None:
        self._model, self._draws = model, draws
        self._baranov = model.catch_equation == "baranov"
        self._max_rate = max_f if self._baranov else model.max_harvest_rate
        self._shape = groups, _ = model.numbers.shape[-2:]
        mortality, weight = self._cells(model.natural_mortality), self._cells(model.weight)
        shares = np.ones(groups) if model.recruit_shares is None else model.recruit_shares
        self._biology = kernels.Biology(
            mortality,
            np.exp(-mortality / 2),
            weight,
            shares / np.sum(shares),
            self._stacked([model.surveys[name].per_fish for name in surveys]),
            np.array([model.surveys[name].timing for name in surveys], float),
        )
        gears = model.gears.values()
        self._selectivity = self._stacked([gear.selectivity for gear in gears])
        self._put_back = self._stacked([gear.released for gear in gears])
        self._fishing = {"release": self._under("release")}
        split = np.column_stack(np.broadcast_arrays(*(self._each(g.allocation) for g in gears)))
        self._allocation = split / split.sum(axis=1, keepdims=True)
        kept = self._fishing["release"].kept
        combined = (kept * self._allocation[..., None]).sum(axis=1)
        combined /= combined.max(axis=1, keepdims=True)
        self._vulnerable_weight = combined * weight * self._biology.half_survival
        legal = kept.max(axis=1) if model.legal is None else self._cells(model.legal)
        self._legal_weight = legal * weight
        self._spawning_weight = self._cells(model.spawning_weight)
        steepness, b0 = self._each(model.steepness), self._each(model.b0)
        self._curve = (
            4 * steepness * self._each(model.r0),
            (1 - steepness) * b0,
            5 * steepness - 1,
        )
        start = self._cells(model.numbers)
        self.numbers = np.broadcast_to(start, (len(draws), start.shape[1])).copy()
        self._take_stock()
        self.previous_legal_biomass = self.legal_biomass
        if model.previous_numbers is not None:
            before = self._cells(model.previous_numbers)
            self.previous_legal_biomass = _total(before, self._legal_weight)
        self.natural_mortality = _total(self.numbers, mortality * self._legal_weight) / np.maximum(
            self.legal_biomass, np.finfo(float).tiny
        )

    def catch_at(self, f: np.ndarray) -> np.ndarray:
        """About the catch that a fishing mortality would take."""
        share = -np.expm1(-f) if self._baranov else f
        return share * _total(self.numbers, self._vulnerable_weight)

    def fish(
        self, catch: np.ndarray, multiplier: np.ndarray, regulation: str = "release"
    ) -> FishedYear:
        """`catch` is by replicate, or by replicate and gear. `multiplier` acts on the recruits."""
        if regulation not in self._fishing:
            self._fishing[regulation] = self._under(regulation)
        count, (top, base, slope) = len(self.numbers), self._curve
        targets = catch[:, None] * self._allocation if catch.ndim == 1 else catch
        spawned = top * self.biomass / np.maximum(base + slope * self.biomass, np.finfo(float).tiny)
        accounts, f = np.zeros((4, 2, count)), np.empty(count)
        seen = np.empty((len(self._biology.timings), count))
        fishing, recruits = self._fishing[regulation], spawned * multiplier
        kernels.advance(self.numbers, self._biology, fishing, targets, recruits, accounts, f, seen)
        self.previous_legal_biomass = self.legal_biomass
        self._take_stock()
        tonnes = accounts[:, kernels.TONNES]
        return FishedYear(tonnes[kernels.LANDED], tonnes[kernels.RELEASED], f, seen, accounts)

    def _take_stock(self) -> None:
        self.biomass = _total(self.numbers, self._spawning_weight)
        self.legal_biomass = _total(self.numbers, self._legal_weight)

    def _under(self, regulation: str) -> kernels.Fishing:
        gears = self._model.gears.values()
        selectivity, put_back = self._selectivity, self._put_back
        bound = np.array([gear.regulated for gear in gears])[:, None]
        if regulation == "avoidance" and self._model.legal is not None:
            selectivity = selectivity * np.where(bound, self._cells(self._model.legal)[:, None], 1)
        if regulation == "full_retention":
            put_back = put_back * ~bound
        return kernels.Fishing(
            np.ascontiguousarray(selectivity * (1 - put_back)),
            np.ascontiguousarray(selectivity * put_back),
            np.array([gear.release_mortality for gear in gears], float),
            self._baranov,
            float(self._max_rate),
        )

    def _each(self, values: Values) -> np.ndarray:
        return of_draws(values, self._draws)

    def _cells(self, values: Values) -> np.ndarray:
        rows = of_draws(values, self._draws, 2)
        return np.broadcast_to(rows, (len(rows), *self._shape)).reshape(len(rows), -1).copy()

    def _stacked(self, values: Sequence[Values]) -> np.ndarray:
        if not values:
            return np.zeros((1, 0, int(np.prod(self._shape))))
        return np.ascontiguousarray(np.stack(np.broadcast_arrays(*map(self._cells, values)), 1))


def _total(numbers: np.ndarray, per_fish: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", numbers, per_fish)


class ProductionPopulation:
    """As in a projection, a catch that takes all there is leaves the stock at zero."""

    def __init__(self, model: Production, draws: np.ndarray, surveys: Sequence[str]) -> None:
        self._data, self._thetas = model.data, model.thetas[draws]
        self._timings = np.array([[model.surveys[name].timing] for name in surveys]).reshape(-1, 1)
        self.biomass = self.legal_biomass = model.biomass[draws]
        self.previous_legal_biomass = model.past_biomass[draws, -1]
        self.natural_mortality = np.zeros(len(draws))

    def catch_at(self, f: np.ndarray) -> np.ndarray:
        return f * self.biomass

    def fish(
        self, catch: np.ndarray, multiplier: np.ndarray, regulation: str = "release"
    ) -> FishedYear:
        before, none = self.biomass, np.zeros(len(catch))
        left, eaten = production.advance(self._data, 0, self._thetas, before, none)
        all_there_is = left + eaten.sum(axis=1)
        expected = production.advance(self._data, 0, self._thetas, before, catch)[0]
        self.previous_legal_biomass = before
        self.biomass = self.legal_biomass = expected * multiplier
        taken = np.minimum(catch, all_there_is)
        f = np.divide(taken, before, out=none.copy(), where=before > 0)
        return FishedYear(
            taken, none, f, before ** (1 - self._timings) * self.biomass**self._timings
        )


Population = AgePopulation | ProductionPopulation


def population_of(
    model: OperatingModel, draws: np.ndarray, surveys: Sequence[str], max_f: float
) -> Population:
    if isinstance(model, Production):
        return ProductionPopulation(model, draws, surveys)
    assert isinstance(model, AgeStructured)
    return AgePopulation(model, draws, surveys, max_f)
