"""Runs side by side: what is kept of each, and Bayes factors between them."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.advice import status
from resdoc.advice.projections import Policy, Projection, project_to
from resdoc.inference.result import Result, estimate
from resdoc.inference.target import Diagnostics
from resdoc.inputs.runs import lineage
from resdoc.inputs.settings import REFERENCE, ProductionSettings
from resdoc.inputs.stock import Stock

REFUSALS = {
    "indices": "they fit different indices",
    "calibration": "they fit different observations of imputed removals",
    "catchability": "their priors for catchability differ, and neither has a finite total",
    "model": "their model gives no evidence",
    "reweighted": "the index SDs of one were tuned to the data",
    "unconverged": "one of them has no sound estimate of its evidence",
}


@dataclass(frozen=True, eq=False)
class RunSummary:
    """A run without its draws, so that many fit in memory."""

    stock: Stock
    diagnostics: Diagnostics = field(repr=False)
    estimates: pd.DataFrame = field(repr=False)
    projection: Projection = field(repr=False)
    decline: pd.DataFrame = field(repr=False)

    @classmethod
    def of(cls, result: Result, policies: tuple[Policy, ...] | None = None) -> Self:
        projection = project_to(result, policies, result.stock.settings.projections.horizons)
        decline = status.decline(result)
        return cls(result.stock, result.diagnostics, result.estimates(), projection, decline)

    @property
    def main_quantities(self) -> list[str]:
        held = set(self.estimates["quantity"])
        shown = ("r", "k", "steepness", "b0", "msy", "biomass", *["depletion"] * ("b0" in held))
        return [name for name in shown if name in held]

    def now(self, quantity: str) -> pd.Series:
        return estimate(self.estimates, quantity, self.stock.status_year)


@dataclass(frozen=True)
class BayesFactor:
    value: float
    mc_se: float


def refusal(run: RunSummary | Result, base: RunSummary | Result) -> str | None:
    """Why two runs have no Bayes factor, as a key of REFUSALS."""
    ours, theirs, observed = run.stock, base.stock, ["year", "series", "value"]
    if not ours.indices[observed].equals(theirs.indices[observed]):
        return "indices"
    windows = [[(r.name, r.calibration_years) for r in stock.imputed] for stock in (ours, theirs)]
    if windows[0] != windows[1]:
        return "calibration"
    one, other = ours.settings, theirs.settings
    if not (isinstance(one, ProductionSettings) and isinstance(other, ProductionSettings)):
        return "model"
    if one.catchability_prior != other.catchability_prior:
        return "catchability"
    tuned = one.reweighting or other.reweighting
    if tuned and not ours.indices["fixed_sd"].equals(theirs.indices["fixed_sd"]):
        return "reweighted"
    both = (run.diagnostics, base.diagnostics)
    if not all(fit.converged and math.isfinite(fit.log_evidence) for fit in both):
        return "unconverged"
    return None


def bayes_factor(run: RunSummary | Result, base: RunSummary | Result) -> BayesFactor:
    """The evidence of `run` over that of `base`, with its Monte Carlo standard error."""
    if reason := refusal(run, base):
        problem = f"{run.stock.run} and {base.stock.run} have no Bayes factor: {REFUSALS[reason]}."
        raise InputError(Fault("", "", problem, "Compare their estimates instead."))
    ours, theirs = run.diagnostics, base.diagnostics
    value = math.exp(min(ours.log_evidence - theirs.log_evidence, 700))
    return BayesFactor(value, value * math.hypot(ours.log_evidence_se, theirs.log_evidence_se))


def variations(stock: Stock) -> list[str]:
    """The runs that build on this one. A run that others build on is a model of its own."""
    parents = {run.builds_on for name, run in stock.runs.items() if name != REFERENCE}
    return [
        name
        for name in stock.runs
        if name not in parents and [REFERENCE, *lineage(name, stock.runs)][-2:-1] == [stock.run]
    ]


@dataclass(frozen=True, eq=False)
class Comparison:
    """A base run and its variations."""

    base: RunSummary
    others: tuple[RunSummary, ...]

    @property
    def runs(self) -> tuple[RunSummary, ...]:
        return (self.base, *self.others)

    def estimates(self) -> pd.DataFrame:
        return pd.concat([run.estimates for run in self.runs], ignore_index=True)

    def decisions(self) -> pd.DataFrame:
        return pd.concat([run.projection.decisions() for run in self.runs], ignore_index=True)

    def bayes_factors(self) -> pd.DataFrame:
        """Against the base run. Where there is none, `refused` says why."""
        rows = []
        for run in self.others:
            reason = refusal(run, self.base)
            factor = BayesFactor(np.nan, np.nan) if reason else bayes_factor(run, self.base)
            rows.append((run.stock.run, factor.value, factor.mc_se, REFUSALS.get(reason or "", "")))
        return pd.DataFrame(rows, columns=["run", "bayes_factor", "mc_se", "refused"])

    def _repr_html_(self) -> str:
        shown = (*self.base.main_quantities, "b_over_yardstick")
        medians = {run.stock.run: {q: run.now(q)["q50"] for q in shown} for run in self.runs}
        return str(pd.DataFrame(medians).T.to_html(float_format="{:,.3f}".format))
