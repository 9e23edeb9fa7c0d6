"""Equilibrium landings, and the reference points at which they are greatest."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from resdoc.models import age_core
from resdoc.models.growth_groups import kernels
from resdoc.models.growth_groups.schedules import Schedules


@dataclass(frozen=True)
class Balance:
    """A stock in equilibrium, in tonnes. `f` is the highest fishing mortality of any cell."""

    f: float
    landings: np.ndarray
    dead_releases: float
    spawners: float
    legal: float


class Equilibrium:
    """Gears keep to their allocation of landings at every F, unless their multipliers are given."""

    def __init__(self, schedules: Schedules, gears: np.ndarray, leading: np.ndarray) -> None:
        self._schedules, self._gears, self._leading = schedules, gears, leading
        given = schedules.f_multipliers
        self._pattern = (schedules.allocation if given is None else given).copy()

    def at(self, f: float) -> Balance:
        fixed = self._schedules
        r0, b0, steepness, mortality = self._leading
        shares = fixed.allocation if fixed.f_multipliers is None else np.empty(0)
        numbers, mean, rates = kernels.per_recruit(
            f, self._gears, mortality, fixed.shape[1], shares, self._pattern
        )
        per_recruit = float(numbers @ fixed.spawning)
        recruits = age_core.equilibrium_recruits(per_recruit, r0, b0, steepness)
        landed, released = recruits * rates * (self._gears[: kernels.KILLED] @ mean)
        return Balance(
            f=f,
            landings=landed,
            dead_releases=float(released @ fixed.release_mortality),
            spawners=recruits * per_recruit,
            legal=float(recruits * numbers @ (fixed.weight * fixed.legal)),
        )

    def at_msy(self) -> Balance:
        # Bracket the peak first: beyond collapse the curve is flat, and would mislead a search.
        high = float(self._leading[kernels.MORTALITY])
        while high > 1e-9 and not (best := self.at(high).landings.sum()) > 0:
            high /= 4
        while high < kernels.HIGHEST_F:
            high = min(2 * high, kernels.HIGHEST_F)
            if (landed := self.at(high).landings.sum()) <= best:
                break
            best = landed
        found = minimize_scalar(
            lambda f: -self.at(f).landings.sum() or f,
            bounds=(0, high),
            options={"xatol": 1e-5 * high},
        )
        return self.at(float(found.x))

    def curve(self, points: int = 80) -> list[Balance]:
        """From no fishing to collapse or the highest F."""
        rates = np.geomspace(self.at_msy().f / 30, kernels.HIGHEST_F, points)
        balances = [self.at(0.0)]
        for f in rates:
            balances.append(self.at(float(f)))
            if not balances[-1].spawners:
                break
        return balances
