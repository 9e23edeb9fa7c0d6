"""The keys of stock.yml. docs/stock-settings.md describes each."""

from resdoc.inputs.settings.advice import PredatorScenario, Projections, ReferencePoints
from resdoc.inputs.settings.common import REFERENCE, CommonSettings, IndexSd, Run, Sampling, Series
from resdoc.inputs.settings.priors import PriorSettings
from resdoc.inputs.settings.production import ProductionSettings
from resdoc.inputs.settings.removals import Fleet, ImputedCatch, Predation, Predator
from resdoc.inputs.settings.section import Years

__all__ = [
    "REFERENCE",
    "CommonSettings",
    "Fleet",
    "ImputedCatch",
    "IndexSd",
    "Predation",
    "Predator",
    "PredatorScenario",
    "PriorSettings",
    "ProductionSettings",
    "Projections",
    "ReferencePoints",
    "Run",
    "Sampling",
    "Series",
    "Years",
]
