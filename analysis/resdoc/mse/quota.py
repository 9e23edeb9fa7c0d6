"""A procedure applied to the real data, which is what a manager does each year."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.mse.loop import simulate
from resdoc.mse.observed import Observed, RealData
from resdoc.mse.procedures import ESTIMATES, Candidate, Manager
from resdoc.mse.scenario import Scenario, survey_years

COLUMNS = ["procedure", "year", "tac_t", "basis", "biomass", "b_msy", "u_msy"]
DATA, MODEL, NOT_DUE, NO_ANSWER = "data", "operating model", "not due", "no answer"


@dataclass(frozen=True)
class Decision:
    """`since` is the year of the procedure's first TAC, and `tac` the one now in force."""

    candidate: Candidate
    settings: ClosedLoop
    real: RealData
    since: int
    tac: float | None

    def on_the_data(self) -> dict[str, object]:
        data, manager = self._start(1, self.real.next_year)
        basis = NOT_DUE if not manager.is_due else NO_ANSWER if manager.decide()[0] else DATA
        row = {"procedure": self.candidate.name, "year": data.year, "tac_t": data.tac[0]}
        return row | {"basis": basis} | dict(zip(ESTIMATES, manager.estimates[:, 0], strict=True))

    def on_the_model(self, scenario: Scenario) -> dict[str, object]:
        """A reference procedure needs the truth, for which the fit stands in: the median TAC."""
        if (self.real.next_year - self.since) % self.candidate.own.interval:
            return self.on_the_data()
        one_year = replace(scenario, settings=scenario.settings.model_copy(update={"years": 1}))
        tac = float(np.median(simulate(one_year, self.candidate, float)["tac"][:, -1]))
        return {
            "procedure": self.candidate.name,
            "year": self.real.next_year,
            "tac_t": tac,
            "basis": MODEL,
        }

    def by_survey(self, series: str, multiples: Sequence[float]) -> pd.DataFrame:
        """The TAC of the year after the coming survey, for multiples of its last value.

        That survey is the first that a study would simulate. Any TAC set before it is taken to be
        caught, and the procedure's other surveys are left as they are.
        """
        real, own = self.real, self.settings.survey(series)
        stop = max(own.first_year or 0, real.next_year) + own.interval + 1
        year = survey_years(real, own, series, stop)[0]
        data, manager = self._start(len(multiples), year + 1)
        last = real.indices[series][real.last_year_of(series) - real.first_year]
        values = np.array(multiples) * last
        data.record_index(series, year, values)
        while True:
            basis = np.where(manager.decide(), NO_ANSWER, DATA) if manager.is_due else NOT_DUE
            if data.year > year:
                break
            data.close_year(data.tac)
        columns = {
            "series": series,
            "survey_year": year,
            "index": values,
            "relative_index": multiples,
        }
        return pd.DataFrame(columns | {"year": data.year, "tac_t": data.tac, "basis": basis})

    def _start(self, count: int, last_year: int) -> tuple[Observed, Manager]:
        data = Observed(self.real, range(1, count + 1), last_year, self.tac)
        manager, now = Manager(self.candidate, self.settings, data, None), data.year
        if self.candidate.function:
            # Its earlier decisions are made again, to fill its memory.
            in_force = data.tac
            data.tac = np.full(count, self.real.catch[self.since - 1 - data.first_year])
            for year in range(self.since, now, self.candidate.own.interval):
                data.year, data.step = year, year - self.since + 1
                manager.decide()
            data.tac = in_force
        data.year, data.step = now, now - self.since + 1
        return data, manager
