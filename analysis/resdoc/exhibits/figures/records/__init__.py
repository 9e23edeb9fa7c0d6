"""Figures of preparation steps."""

from resdoc.exhibits.figures.records import life_history, removals, surveys
from resdoc.exhibits.figures.style import ReportFigure, styled
from resdoc.exhibits.steps import labelled
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.stock import Stock

__all__ = ["of"]

_BY_KIND = {
    "life-history": life_history.curves,
    "indices": surveys.indices,
    "ages": surveys.ages,
    "catch": removals.catch,
    "predator-consumption": removals.consumption,
}


@styled
def of(source: Stock | Prepared) -> dict[str, ReportFigure]:
    """The figures of one step's results, or of all of a stock's steps, by label."""
    return labelled(source, lambda shown: {} if shown.withheld else _BY_KIND[shown.kind](shown))
