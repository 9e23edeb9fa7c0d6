"""The yearly quantities of one procedure in one operating model."""

from dataclasses import dataclass

import numpy as np

from resdoc._errors import Fault, InputError
from resdoc.inputs.runs import nearest
from resdoc.mse.loop import YEARLY, Outcome
from resdoc.mse.scenario import Scenario

# Each is a simulated quantity over a reference point.
_RATIOS = {
    "b_over_b_msy": ("biomass", "b_msy"),
    "depletion": ("biomass", "b0"),
    "f_over_f_msy": ("f", "f_msy"),
    "catch_over_msy": ("catch", "msy"),
}
QUANTITIES = (*YEARLY, *_RATIOS, "harvest_rate", "recruitment_deviation")


@dataclass(frozen=True, eq=False)
class Trajectories:
    scenario: Scenario
    outcome: Outcome

    def projected(self, quantity: str) -> np.ndarray:
        """(replicate, projected year)."""
        return self._of(quantity, past=False)[:, -self.scenario.settings.years :]

    def whole(self, quantity: str) -> np.ndarray:
        """From the stock's first year; NaN where the past has no such quantity."""
        return self._of(quantity, past=True)

    def _of(self, quantity: str, *, past: bool) -> np.ndarray:
        scenario = self.scenario
        if quantity not in QUANTITIES:
            problem = f'There is no quantity "{quantity}".'
            raise InputError(Fault("", "", problem, nearest(quantity, QUANTITIES)))
        if quantity in _RATIOS:
            simulated, point = _RATIOS[quantity]
            return (
                self._of(simulated, past=past)
                / scenario.each(getattr(scenario.model, point))[:, None]
            )
        if quantity == "harvest_rate":
            catch, legal = self._of("catch", past=past), self._of("legal_biomass", past=past)
            return np.divide(catch, legal, out=np.zeros(catch.shape), where=legal != 0)
        if quantity == "recruitment_deviation":
            blocks = map(scenario.recruitment, scenario.blocks())
            values = np.concatenate([(logs + correction)[:-1].T for logs, correction in blocks])
            values[:, 0] = np.nan
        else:
            values = self.outcome[quantity].astype(float)
        return np.hstack([self._past(quantity), values]) if past else values

    def _past(self, quantity: str) -> np.ndarray:
        model, real = self.scenario.model, self.scenario.real
        years = model.start_year - real.first_year
        known = {
            "biomass": model.past_biomass,
            "f": model.past_f,
            "recruitment_deviation": model.past_deviations,
            "catch": real.catch[:years],
        }
        return self.scenario.each(known.get(quantity, np.full(years, np.nan)), axes=1)
