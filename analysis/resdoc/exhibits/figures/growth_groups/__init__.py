"""Figures of the model by age and growth group, and of the procedures tried on it.

`results` are the fits of several runs. A function returns None where there is nothing to show.
"""

from resdoc.exhibits.figures.growth_groups.decisions import assessments, quota, trends
from resdoc.exhibits.figures.growth_groups.inputs import background, fates, growth, releases
from resdoc.exhibits.figures.growth_groups.scenarios import (
    biomass,
    equilibrium,
    harvest_rates,
    index_fits,
    phase,
    recruitment,
    release_fits,
)

__all__ = [
    "assessments",
    "background",
    "biomass",
    "equilibrium",
    "fates",
    "growth",
    "harvest_rates",
    "index_fits",
    "phase",
    "quota",
    "recruitment",
    "release_fits",
    "releases",
    "trends",
]
