"""Figures of a stock reduction analysis. `results` are fits of several runs of one stock.

Runs with the same history are drawn once. A function returns None where it has nothing to show.
"""

from resdoc.exhibits.figures.reduction.fits import (
    age_fits,
    index_fits,
    retrospective,
    single_fits,
)
from resdoc.exhibits.figures.reduction.replicates import histograms, status, trajectories
from resdoc.exhibits.figures.reduction.schedules import biology, selectivity

__all__ = [
    "age_fits",
    "biology",
    "histograms",
    "index_fits",
    "retrospective",
    "selectivity",
    "single_fits",
    "status",
    "trajectories",
]
