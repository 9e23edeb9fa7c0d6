"""The closed loop: one procedure managing one operating model, year after year."""

from collections.abc import Iterator

import numpy as np

from resdoc.models.operating import AgeStructured
from resdoc.mse.observed import Observed
from resdoc.mse.populations import population_of
from resdoc.mse.procedures import ESTIMATES, Candidate, Manager, Truth
from resdoc.mse.scenario import Scenario, error_years, survey_years

YEARLY = ("biomass", "legal_biomass", "f", "catch", "releases", "tac")

Outcome = dict[str, np.ndarray]
"""Arrays with replicates first.

Each of YEARLY is (replicate, simulated year), `indices` is (replicate, the procedure's survey,
simulated year), and `failed` counts the decisions that gave no answer. For the kept replicates of
a procedure with an assessment, `estimates` is (replicate, decision, ESTIMATES) and `paths` is
(replicate, decision, year from the stock's first).
"""


def simulate(scenario: Scenario, candidate: Candidate, precision: type = np.float32) -> Outcome:
    """Single precision is far finer than Monte Carlo error, and halves what is stored."""
    parts: list[Outcome] = [
        {name: array.astype(precision) for name, array in _block(scenario, candidate, block)}
        for block in scenario.blocks()
    ]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


class _Survey:
    """The observation model of one series."""

    def __init__(self, scenario: Scenario, name: str, block: range) -> None:
        real, own = scenario.real, scenario.settings.survey(name)
        survey = scenario.model.surveys[name]
        self.name, self._errors = name, scenario.index_errors(name, block)
        self._origin = error_years(real, scenario.settings, name).start
        self._years = set(survey_years(real, own, name, scenario.projected_years.stop))
        self._scale, self._anchor = scenario.each(survey.catchability, block), None
        if own.scale == "last-value":
            self._anchor = real.last_year_of(name)
            self._last_value = real.indices[name][self._anchor - real.first_year]
            if self._anchor < scenario.model.start_year:
                self._tie(scenario.each(survey.past, block, 1)[:, self._anchor - real.first_year])

    def observe(self, year: int, seen: np.ndarray, data: Observed) -> None:
        if year == self._anchor:
            self._tie(seen)
        elif year in self._years:
            data.record_index(
                self.name, year, self._scale * seen * self._errors[year - self._origin]
            )

    def _tie(self, seen: np.ndarray) -> None:
        self._scale = self._last_value / (seen * self._errors[0])


def _block(
    scenario: Scenario, candidate: Candidate, block: range
) -> Iterator[tuple[str, np.ndarray]]:
    settings, model, own, years = (
        scenario.settings,
        scenario.model,
        candidate.own,
        scenario.simulated_years,
    )
    names = settings.surveys_of(own)
    population = population_of(model, scenario.draws(block), names, settings.max_f)
    surveys = [_Survey(scenario, name, block) for name in names]
    numbered = range(block.start + 1, block.stop + 1)
    data = Observed(scenario.real, numbered, years[-1], settings.current_tac_t)
    manager = Manager(candidate, settings, data, scenario.run)
    truth = None
    if candidate.needs_truth:
        b_msy, f_msy = scenario.each(model.b_msy, block), scenario.each(model.f_msy, block)
        truth = Truth(population, b_msy, f_msy, scenario.u_msy(block))
    multipliers = np.exp(scenario.recruitment(block)[0])
    taken, told = (
        scenario.catch_errors(what, error.mean, error.sd, block)
        for what, error in (
            ("implementation", settings.implementation),
            ("reports", settings.catch_reports),
        )
    )

    yearly = {name: np.full((len(years), len(block)), np.nan) for name in YEARLY}
    failed = np.zeros(len(block))
    kept = len(range(block.start, min(block.stop, settings.kept_replicates)))
    decisions = len(range(0, settings.years, own.interval)) if manager.assessor else 0
    estimates = np.full((kept, decisions, len(ESTIMATES)), np.nan)
    paths = np.full((kept, decisions, years.stop - data.first_year), np.nan)
    for at, year in enumerate(years):
        yearly["biomass"][at], yearly["legal_biomass"][at] = (
            population.biomass,
            population.legal_biomass,
        )
        ahead = year - scenario.real.next_year
        if ahead < 0:
            assert isinstance(model, AgeStructured)
            assert model.known_landings is not None
            landings = np.tile(np.asarray(model.known_landings[at], float), (len(block), 1))
            fished = population.fish(landings, multipliers[at + 1])
        else:
            if manager.is_due:
                failed += (failures := manager.decide(truth))
                if manager.assessor:
                    decision = ahead // own.interval
                    estimates[:, decision] = manager.estimates.T[:kept]
                    for one in np.flatnonzero(~failures[:kept]):
                        path = manager.assessor.path(int(one), data.known)
                        paths[one, decision, : data.known + 1] = [*path, manager.estimates[0, one]]
            regulation = own.regulation if ahead >= own.regulation_delay else "release"
            fished = population.fish(data.tac * taken[ahead], multipliers[at + 1], regulation)
            yearly["tac"][at] = data.tac
            data.close_year(fished.catch * told[ahead])
        yearly["catch"][at], yearly["releases"][at], yearly["f"][at] = (
            fished.catch,
            fished.releases,
            fished.f,
        )
        for survey, seen in zip(surveys, fished.seen, strict=True):
            survey.observe(year, seen, data)

    yield from ((name, values.T) for name, values in yearly.items())
    rows = [data.series.index(name) for name in names]
    yield "indices", data.all_indices[:, rows, years.start - data.first_year :]
    yield from {"failed": failed, "estimates": estimates, "paths": paths}.items()
