"""From a stock's runs and settings to what the closed loop takes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from resdoc._errors import Fault, InputError
from resdoc.inference.result import Result
from resdoc.inputs.closed_loop_files import read_deviates, with_reading
from resdoc.inputs.decoding import read_bytes
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.settings.procedures import Custom
from resdoc.inputs.stock import SETTINGS_FILE, Stock
from resdoc.models.operating import AgeStructured, OperatingModel
from resdoc.mse.functions import UserFunction
from resdoc.mse.observed import RealData
from resdoc.mse.populations import of_draws
from resdoc.mse.procedures import Candidate
from resdoc.mse.scenario import Scenario, error_years, survey_years
from resdoc.workflow import engines, fitting, options

_MODELS: WeakKeyDictionary[Stock, dict[tuple[object, ...], OperatingModel]] = WeakKeyDictionary()


def refusal(stock: Stock, place: str, problem: str, cure: str) -> InputError:
    return InputError(Fault(stock.path(SETTINGS_FILE), place, problem, cure))


def settings_of(stock: Stock, reading: str | None = None, run: str = "") -> ClosedLoop:
    """With a reading's changes for `run`. Without a reference set, the stock's run is that."""
    if (own := stock.settings.closed_loop) is None:
        cure = "Add closed_loop, with procedures and metrics, as docs/closed-loop.md shows."
        raise refusal(stock, "", "The stock has no management procedures.", cure)
    if reading is not None:
        if reading not in own.readings:
            cure = nearest(reading, own.readings)
            raise refusal(stock, "closed_loop.readings", f'There is no reading "{reading}".', cure)
        own = with_reading(own, reading, run)
    for name in own.surveys:
        if name not in stock.series_names:
            problem = f'Run {stock.run} has no series "{name}".'
            raise refusal(stock, "closed_loop.surveys", problem, nearest(name, stock.series_names))
    if "reference_set" in own.model_fields_set or stock.run in own.robustness_set:
        return own
    return own.model_copy(update={"reference_set": [stock.run]})


def user_function(
    stock: Stock, function: str, parameters: Mapping[str, Any], role: str
) -> UserFunction:
    file, _, name = function.rpartition(":")
    path = stock.path(file)
    return UserFunction(str(path), read_bytes(path), name, dict(parameters), role)


def candidate(stock: Stock, settings: ClosedLoop, name: str) -> Candidate:
    if name not in settings.procedures:
        problem, cure = f'There is no procedure "{name}".', nearest(name, settings.procedures)
        raise refusal(stock, "closed_loop.procedures", problem, cure)
    own = settings.procedures[name]
    if not isinstance(own, Custom):
        return Candidate(name, own)
    return Candidate(
        name, own, user_function(stock, own.function, own.parameters, f"The procedure {name}")
    )


@dataclass
class Scenarios:
    """Fits each run once, and reads each file of deviates once. `fitted` is a fit already made."""

    stock: Stock
    reading: str | None = None
    fitted: Result | None = None
    _stocks: dict[str, Stock] = field(default_factory=dict)
    _deviates: dict[tuple[object, ...], np.ndarray] = field(default_factory=dict)

    def stock_of(self, run: str) -> Stock:
        if run not in self._stocks:
            self._stocks[run] = self.stock if run == self.stock.run else self.stock.with_run(run)
        return self._stocks[run]

    def of(self, run: str) -> Scenario:
        stock = self.stock_of(run)
        settings, real = settings_of(stock, self.reading, run), RealData.of(stock)
        count = settings.replicates
        count = min(count, settings.draft_replicates) if options.current().draft else count
        deviates = {}
        for name in settings.surveys:
            if file := settings.survey(name).deviates:
                asked = stock.path(file), count, error_years(real, settings, name)
                if asked not in self._deviates:
                    self._deviates[asked] = read_deviates(*asked)
                deviates[name] = self._deviates[asked]
        model = self._model(run)
        for name in settings.surveys:
            model = self._with_future_survey(model, stock, settings, name, real)
        for name, own in settings.procedures.items():
            has_limit = isinstance(model, AgeStructured) and model.legal is not None
            if own.regulation != "release" and not has_limit:
                place = f"closed_loop.procedures.{name}.regulation"
                raise refusal(
                    stock, place, "This model has no size limit.", "Remove the regulation."
                )
        return Scenario(run, model, real, settings, stock.settings.seed, count, deviates)

    def _model(self, run: str) -> OperatingModel:
        """Runs that differ only in their future share one, and so do a stock's readings."""
        stock, result = self.stock_of(run), self.fitted
        known, own = _MODELS.setdefault(self.stock, {}), settings_of(stock)
        others = stock.settings.model_dump_json(exclude={"closed_loop"})
        key = stock.fingerprint(), others, own.replicates, options.current().draft
        if key not in known:
            if result is None or result.stock.run != run or not result.diagnostics.converged:
                result = fitting.fit(stock)
            known[key] = engines.of(stock).operating_model(result)
        return known[key]

    def _with_future_survey(
        self, model: OperatingModel, stock: Stock, settings: ClosedLoop, name: str, real: RealData
    ) -> OperatingModel:
        place, own = f"closed_loop.surveys.{name}", settings.survey(name)
        if survey_years(real, own, name, model.start_year):
            problem = f"This model's surveys can be simulated only from {model.start_year}."
            raise refusal(stock, f"{place}.first_year", problem, "Give that year or a later one.")
        if not own.selectivity_of:
            return model
        other = self._model(own.selectivity_of)
        if not (
            isinstance(model, AgeStructured)
            and model.previous_numbers is not None
            and own.scale == "last-value"
            and real.last_year_of(name) == model.start_year - 1
            and name in other.surveys
            and not model.surveys[name].timing
            and "residuals" not in (own.sd, own.autocorrelation)
        ):
            problem = (
                "Another run's selectivity needs an age-structured model, scale: last-value, a "
                "survey at the start of the last catch year, and no settings from residuals."
            )
            raise refusal(stock, f"{place}.selectivity_of", problem, "Remove it.")
        draws = np.arange(model.draws)
        per_fish = of_draws(other.surveys[name].per_fish, draws % other.draws, 2)
        past = of_draws(model.surveys[name].past, draws, 1)
        past = np.broadcast_to(past, (model.draws, past.shape[1])).copy()
        past[:, -1] = (of_draws(model.previous_numbers, draws, 2) * per_fish).sum(axis=(1, 2))
        survey = replace(model.surveys[name], per_fish=per_fish, past=past)
        return replace(model, surveys={**model.surveys, name: survey})
