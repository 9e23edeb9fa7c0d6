"""Figures in the house style. Each is a matplotlib Figure with a `caption`, `alt` and `data`.

A function returns None where its figure does not apply to the stock.
"""

from resdoc.exhibits.figures.comparisons import (
    bridge,
    hindcast,
    retrospective,
    run_trajectories,
    runs,
)
from resdoc.exhibits.figures.data import catch, indices, predators
from resdoc.exhibits.figures.distributions import posteriors, r_prior, status_posteriors
from resdoc.exhibits.figures.fit import index_fits, process, production, residuals
from resdoc.exhibits.figures.history import biomass, indicators, phase, predation, trajectories
from resdoc.exhibits.figures.outlook import projections, status
from resdoc.exhibits.lazy import subpackages_of

__all__ = [
    "biomass",
    "bridge",
    "catch",
    "hindcast",
    "index_fits",
    "indicators",
    "indices",
    "phase",
    "posteriors",
    "predation",
    "predators",
    "process",
    "production",
    "projections",
    "r_prior",
    "residuals",
    "retrospective",
    "run_trajectories",
    "runs",
    "status",
    "status_posteriors",
    "trajectories",
]

__getattr__ = subpackages_of(__name__)
