"""A fit carried past its last catch: projections, forecasts and the closed loop's true stock."""

import numpy as np

from resdoc._compiled import compiled
from resdoc.inference.result import Result
from resdoc.models import age_core
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age import outputs
from resdoc.models.catch_at_age.dynamics import selectivities
from resdoc.models.catch_at_age.layout import Data
from resdoc.models.catch_at_age.model import CatchAtAgeModel, Weights
from resdoc.models.deviations import projected_deviations
from resdoc.models.operating import AgeStructured, Gear, Survey, chosen_draws


def model_of(result: Result) -> CatchAtAgeModel:
    return CatchAtAgeModel(result.stock, Weights(result.arrays["cvs"], result.arrays["sizes"]))


class Future:
    """Every policy meets the same recruitment."""

    def __init__(self, result: Result, years: int) -> None:
        self._result, self._model = result, model_of(result)
        settings, thetas = self._model.settings, result.arrays["thetas"]
        sd = settings.recruitment.sd
        deviations = projected_deviations(settings, thetas[:, -1], sd, years)
        # A mean of one over the fitted years stands for a mean of one in the years to come.
        self._multipliers = np.exp(
            deviations - (settings.recruitment.centring != "none") * sd**2 / 2
        )

    def under(self, tonnes: float, *, constant_rate: bool = False) -> np.ndarray:
        """Spawning biomass and the exploitation rate, each by year and draw."""
        result = self._result
        return _project(
            result.arrays["thetas"],
            result.draws("b0"),
            result.arrays["numbers"],
            self._model.data,
            self._multipliers,
            float(tonnes),
            constant_rate,
            float(self._model.settings.exploitation_cap.in_projections),
        )

    def next_index(self, series: str, tonnes: float) -> np.ndarray:
        """What a survey should find, by draw, in the year after the last catch."""
        result, model = self._result, self._model
        thetas, rate = result.arrays["thetas"], self.under(tonnes)[1, 0]
        curves = outputs.selectivity(model, thetas)
        half = np.exp(-thetas[:, at.MORTALITY : at.FIRST_GEAR, None] / 2)
        alive = (
            result.arrays["numbers"] * half * (1 - curves[:, at.FISHERY] * rate[:, None, None] / 2)
        )
        biomass = np.tensordot(alive * curves[:, model.gears.index(series)], model.data.weight)
        return biomass * result.draws("q_hat", group=series)


@compiled
def _project(
    thetas: np.ndarray,
    b0: np.ndarray,
    start: np.ndarray,
    data: Data,
    multipliers: np.ndarray,
    tonnes: float,
    constant_rate: bool,
    cap: float,
) -> np.ndarray:
    years, ages = len(multipliers), data.weight.shape[1]
    paths, survival = np.empty((2, years + 1, len(thetas))), np.empty((2, ages))
    for draw in range(len(thetas)):
        theta, numbers, rate = thetas[draw], start[draw].copy(), 0.0
        selected = selectivities(theta, 1, ages)[at.FISHERY]
        half = np.exp(-theta[at.MORTALITY] / 2), np.exp(-theta[at.MORTALITY + 1] / 2)
        for year in range(years + 1):
            spawning, vulnerable = 0.0, 0.0
            for sex in range(2):
                for age in range(ages):
                    spawning += (1 - sex) * data.spawning_weight[age] * numbers[sex, age]
                    weight = data.weight[sex, age] * selected[sex, age]
                    vulnerable += half[sex] * weight * numbers[sex, age]
            if year == 0 or not constant_rate:
                rate = min(tonnes / vulnerable, cap) if tonnes else 0.0
            paths[0, year, draw], paths[1, year, draw] = spawning, rate
            if year < years:
                for sex in range(2):
                    for age in range(ages):
                        survival[sex, age] = half[sex] ** 2 * (1 - selected[sex, age] * rate)
                mean = age_core.beverton_holt(spawning, theta[at.R0], b0[draw], theta[at.STEEPNESS])
                age_core.advance(numbers, survival, mean * multipliers[year, draw], data.shares)
    return paths


def operating_model(result: Result) -> AgeStructured:
    stock, model = result.stock, model_of(result)
    order = chosen_draws(result)
    thetas, data, years = result.arrays["thetas"][order], model.data, len(stock.years)
    curves = outputs.selectivity(model, thetas)

    def survey(name: str) -> Survey:
        gear, sds = model.gears.index(name), result.fitted.query("series == @name")["sd"]
        places = np.column_stack([np.arange(years), np.full(years, gear)])
        return Survey(
            catchability=result.draws("q_hat", group=name)[order],
            sd=float(np.sqrt(np.mean(sds**2))),
            past=outputs.surveyed_biomass(model, thetas, places),
            per_fish=curves[:, gear] * data.weight,
            timing=0.5,
            gives_median=model.settings.index_likelihood == "lognormal-median",
        )

    b0, b_msy, msy, f_msy = (result.draws(name)[order] for name in ("b0", "b_msy", "msy", "f_msy"))
    return AgeStructured(
        draws=len(thetas),
        start_year=stock.years.stop,
        b0=b0,
        b_msy=b_msy,
        msy=msy,
        f_msy=f_msy,
        u_msy=f_msy,
        surveys={name: survey(name) for name in stock.series_names},
        past_biomass=result.array("biomass").to_numpy().T[order, :years],
        past_f=result.array("f").to_numpy().T[order, :years],
        past_deviations=np.column_stack([np.zeros(len(thetas)), thetas[:, -years:-1]]),
        deviation_sd=data.deviation_sd,
        autocorrelation=stock.settings.projections.autocorrelation,
        numbers=result.arrays["numbers"][order],
        previous_numbers=result.arrays["previous_numbers"][order],
        natural_mortality=thetas[:, at.MORTALITY : at.FIRST_GEAR, None],
        weight=data.weight,
        spawning_weight=np.array([data.spawning_weight, np.zeros_like(data.spawning_weight)]),
        r0=thetas[:, at.R0],
        steepness=thetas[:, at.STEEPNESS],
        recruit_shares=data.shares,
        gears={model.gears[at.FISHERY]: Gear(selectivity=curves[:, at.FISHERY])},
        bias_corrected=model.settings.recruitment.centring != "none",
        catch_equation="mid-year",
        max_harvest_rate=model.settings.exploitation_cap.in_projections,
    )
