"""Figures of a closed-loop study.

`runs` and `procedures` are lists of names. By default a figure shows the satisficed procedures or,
without satisficing, the first eight. A function returns None where there is nothing to show.
"""

from resdoc.exhibits.figures.mse.paths import (
    index,
    kobe,
    overlay,
    production,
    projections,
    recruitment,
    references,
    rejected,
    worms,
)
from resdoc.exhibits.figures.mse.schematics import control_rules, loop, zones
from resdoc.exhibits.figures.mse.scores import convergence, dots, probabilities, radar, trade_off

__all__ = [
    "control_rules",
    "convergence",
    "dots",
    "index",
    "kobe",
    "loop",
    "overlay",
    "probabilities",
    "production",
    "projections",
    "radar",
    "recruitment",
    "references",
    "rejected",
    "trade_off",
    "worms",
    "zones",
]
