"""A stock's data and settings as the compiled functions take them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from scipy import special

from resdoc.inference.priors import Prior
from resdoc.inputs.families.catch_at_age import fishery_of
from resdoc.inputs.settings import catch_at_age as stated
from resdoc.inputs.stock import Stock
from resdoc.inputs.tables.ages import SEXES
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age import likelihood, posterior

SELECTIVITY = ("full_age", "male_offset", "log_v_left", "log_v_right")
_USUAL_PHASE = {"r0": 1, "log_q": 1, "full_age": 3, "steepness": 5}
_LATE_PHASE = 4
_VARIANCE_FLOOR = 0.1  # over the number of ages


@dataclass(frozen=True)
class Weights:
    """Each index value's CV, in the order of the stock's, and each age sample's size."""

    cvs: np.ndarray
    sizes: np.ndarray


@dataclass(frozen=True)
class BoundedPrior(Prior):
    """Its bounds may be negative, and a beta may lie on 0 to 1 and be cut at them."""

    settings: stated.Estimated
    on_unit_interval: bool = False

    @property
    def upper(self) -> float:
        return self.settings.max

    def _uncut_cdf(self, x: np.ndarray) -> np.ndarray:
        if self.on_unit_interval and isinstance(beta := self.settings, stated.EstimatedBeta):
            return special.betainc(beta.alpha, beta.beta, x)
        return super()._uncut_cdf(x)

    def _uncut_quantile(self, p: np.ndarray) -> np.ndarray:
        if self.on_unit_interval and isinstance(beta := self.settings, stated.EstimatedBeta):
            return special.betaincinv(beta.alpha, beta.beta, p)
        return super()._uncut_quantile(p)

    def row(self) -> list[float]:
        bounds = [self.lower, self.upper]
        match self.settings:
            case stated.EstimatedNormal(mean=mean, sd=sd):
                return [posterior.NORMAL, mean, sd, *bounds, *bounds]
            case stated.EstimatedBeta(alpha=alpha, beta=beta):
                support = [0, 1] if self.on_unit_interval else bounds
                return [posterior.BETA, alpha, beta, *support, *bounds]
        return [posterior.FLAT, 0, 0, *bounds, *bounds]


class CatchAtAgeModel:
    """`names` are the parameters as (quantity, group), and the deviations follow them."""

    def __init__(self, stock: Stock, weights: Weights | None = None) -> None:
        self.stock, self.settings = stock, stock.settings_as(stated.CatchAtAgeSettings)
        ages, fishery = stock.tables["ages"], fishery_of(stock)
        self.gears = [fishery, *sorted({*stock.series_names, *ages["series"]} - {fishery})]
        self.samples = ages.groupby(["series", "year"], as_index=False)["n"].first()
        fixed = [self.settings.age_weights.get(name, 1.0) for name in self.samples["series"]]
        self.weights = weights or Weights(
            stock.indices["cv"].to_numpy(float), self.samples["n"].to_numpy(float) * fixed
        )
        self.stated = dict(self._parameters())
        self.names = list(self.stated)
        on_unit = self.settings.steepness_prior == "unit-interval"
        self.priors = {
            name: BoundedPrior(one, on_unit and name[0] == "steepness")
            for name, one in self.stated.items()
            if isinstance(one, stated.Estimated)
        }
        self.data, self.free = self._data(), self._free()

    def reweighted(self, weights: Weights) -> Self:
        return type(self)(self.stock, weights)

    @property
    def phases(self) -> np.ndarray:
        """The phase of each estimated parameter."""
        own = [
            prior.settings.phase or _USUAL_PHASE.get(name, _LATE_PHASE)
            for (name, _), prior in self.priors.items()
        ]
        return np.array(own + [self.settings.recruitment.phase] * len(self.stock.years))

    def thetas(self, values: np.ndarray) -> np.ndarray:
        """Whole parameter vectors, from the estimated values along the last axis."""
        whole = np.broadcast_to(self.free.theta, (*values.shape[:-1], len(self.free.theta))).copy()
        whole[..., self.free.places] = values
        return whole

    @cached_property
    def objective(self) -> Callable[[np.ndarray], tuple[float, np.ndarray]]:
        """Its value, without the constants that `terms` holds, and its gradient."""
        kernel, like = posterior.objective, self.free.theta
        return posterior.with_fixed_arguments(kernel, like, self.free, self.data)

    def terms(self, values: np.ndarray) -> dict[tuple[str, str], float]:
        """The objective by kind and gear, with the constants that Awatea keeps."""
        found = likelihood.terms(self.thetas(values), self.data)[0]
        by_gear = found[at.FIRST_GEAR_TERM :].reshape(2, -1)
        indices, samples = self.data.indices, self.data.samples
        variances = self.weights.sizes[:, None, None] / (2 * self.data.precisions)
        np.add.at(by_gear[0], indices[:, at.GEAR].astype(int), np.log(indices[:, at.LOG_SD]))
        np.add.at(by_gear[1], samples[:, at.GEAR], np.log(variances).sum(axis=(1, 2)) / 2)
        aged = self.stock.settings.series_in_order(self.samples["series"])
        return {
            **{
                ("index", name): by_gear[0, self.gears.index(name)]
                for name in self.stock.series_names
            },
            **{("ages", name): by_gear[1, self.gears.index(name)] for name in aged},
            ("deviations", ""): found[at.DEVIATIONS_TERM],
            ("priors", ""): posterior.prior_term(values, self.free.priors, np.zeros(len(values))),
            ("cap", ""): found[at.CAP_TERM],
        }

    def _parameters(self) -> Iterator[tuple[tuple[str, str], stated.Parameter]]:
        priors = self.settings.priors
        yield ("r0", ""), priors.r0
        yield ("steepness", ""), priors.steepness
        for sex in SEXES:
            yield ("natural_mortality", sex), getattr(priors.natural_mortality, sex)
        for gear in self.gears:
            for name in SELECTIVITY:
                yield (name, gear), getattr(self.settings.selectivity[gear], name)
            log_q = self.settings.log_q_of(gear) if gear in self.stock.series_names else None
            yield ("log_q", gear), 0.0 if log_q is None else log_q

    def _free(self) -> posterior.Free:
        starts = [
            self._start(name, one) if isinstance(one, stated.Estimated) else one
            for name, one in self.stated.items()
        ]
        years = len(self.stock.years)
        places = [*map(self.names.index, self.priors), *range(len(starts), len(starts) + years)]
        rows = [prior.row() for prior in self.priors.values()]
        rows += [[posterior.FLAT, 0, 0, 0, 0, -math.inf, math.inf]] * years
        theta = np.array([*starts, *np.zeros(years)])
        return posterior.Free(theta, np.array(places), np.array(rows, dtype=float))

    def _start(self, name: tuple[str, str], one: stated.Estimated) -> float:
        if one.start is not None:
            return one.start
        if name == ("r0", "") and one.dist == "uniform":
            return math.sqrt(one.min * one.max)
        return float(self.priors[name].quantile(0.5))

    def _data(self) -> at.Data:
        stock, settings = self.stock, self.settings
        at_age, recruitment = stock.tables["at_age"], settings.recruitment
        weight, mature = (at_age[name].to_numpy().reshape(2, -1) for name in ("weight", "mature"))
        sds, log_values = self.weights.cvs, np.log(stock.indices["value"].to_numpy(float))
        if settings.index_likelihood == "lognormal-mean":
            sds = np.sqrt(np.log1p(sds**2))
            log_values = log_values + sds**2 / 2
        observed = self._proportions()
        variances = observed * (1 - observed) + _VARIANCE_FLOOR / settings.plus_age
        catch = stock.catch.groupby("year")["catch_t"].sum().reindex(stock.years, fill_value=0.0)
        return at.Data(
            catch=np.array(catch, dtype=float),
            weight=weight.copy(),
            spawning_weight=weight[0] * mature[0],
            shares=np.array([settings.female_share, 1 - settings.female_share]),
            indices=np.column_stack([self._places(stock.indices), log_values, sds]),
            samples=self._places(self.samples),
            proportions=observed,
            precisions=self.weights.sizes[:, None, None] / (2 * variances),
            gears=len(self.gears),
            deviation_sd=float(recruitment.sd),
            mean_one=recruitment.centring == "mean-one",
            deviation_shift=recruitment.sd**2 / 2 if recruitment.centring == "lognormal" else 0.0,
            cap=float(settings.exploitation_cap.rate),
            penalty=float(settings.exploitation_cap.penalty),
        )

    def _places(self, rows: pd.DataFrame) -> np.ndarray:
        gears = [self.gears.index(name) for name in rows["series"]]
        return np.column_stack([rows["year"] - self.stock.years[0], gears]).astype(np.int64)

    def _proportions(self) -> np.ndarray:
        ages = self.stock.tables["ages"]
        observed = np.zeros((len(self.samples), 2, self.settings.plus_age))
        sample = ages.groupby(["series", "year"]).ngroup()
        observed[sample, (ages["sex"] == "male").astype(int), ages["age"] - 1] = ages["proportion"]
        return observed
