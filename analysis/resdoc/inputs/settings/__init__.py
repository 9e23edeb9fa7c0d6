"""The keys of stock.yml. docs/stock-settings.md describes each."""

from resdoc.inputs.settings.advice import PredatorScenario, Projections, ReferencePoints
from resdoc.inputs.settings.priors import PriorSettings
from resdoc.inputs.settings.removals import Fleet, ImputedCatch, Predation, Predator
from resdoc.inputs.settings.section import Years
from resdoc.inputs.settings.stock import REFERENCE, IndexSd, Run, Sampling, Series, Settings

__all__ = [
    "REFERENCE",
    "Fleet",
    "ImputedCatch",
    "IndexSd",
    "Predation",
    "Predator",
    "PredatorScenario",
    "PriorSettings",
    "Projections",
    "ReferencePoints",
    "Run",
    "Sampling",
    "Series",
    "Settings",
    "Years",
]
