"""A fitted model's dynamics after its last catch."""

from collections.abc import Mapping

import numpy as np

from resdoc.inference.result import Result
from resdoc.models.production import kernels
from resdoc.models.production.arrays import arrays_of


class Future:
    """Predators stay at their last numbers, times any `changes` given by name and future year.

    A policy's catch is the total of all fleets, so no fleet's catch is imputed on top of it.
    """

    def __init__(
        self, result: Result, years: int, changes: Mapping[str, np.ndarray] | None = None
    ) -> None:
        past, imputed = arrays_of(result.stock), result.stock.imputed
        predators = [j for j, removal in enumerate(imputed) if removal.kind == "predator"]
        table = np.repeat(past.removals[-1:, predators], years, axis=0)
        for column, j in enumerate(predators):
            factor = (changes or {}).get(imputed[j].name, np.ones(years))
            table[:, column, kernels.DRIVER] *= factor
            if imputed[j].ceiling:
                table[:, column, kernels.CEILING] *= factor
        self.data = past._replace(removals=np.ascontiguousarray(table))
        columns = [result.draws(name) for name in ("r", "k", "initial_depletion", "process_sd")]
        columns += [result.draws("rate", group=imputed[j].name) for j in predators]
        self.thetas = np.column_stack(columns)
        self._sd = columns[kernels.PROCESS_SD]

    def advance(
        self, step: int, biomass: np.ndarray, catch: np.ndarray, deviation: np.ndarray
    ) -> np.ndarray:
        """Next year's biomass. A stock that collapses stays at zero."""
        return self.expected(step, biomass, catch) * self.factors(deviation)

    def expected(self, step: int, biomass: np.ndarray, catch: np.ndarray) -> np.ndarray:
        return kernels.advance(self.data, step, self.thetas, biomass, catch)[0]

    def factors(self, deviations: np.ndarray) -> np.ndarray:
        """What process error multiplies the expected biomass by."""
        return np.exp(deviations - self.data.bias * self._sd**2 / 2)
