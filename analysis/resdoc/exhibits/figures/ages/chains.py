"""How the chains mixed, and how the parameters go together."""

import numpy as np
import pandas as pd

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.distributions import folded
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.inference.result import Result

_MOST_TRACES = 18
_MOST_PAIRS = 7
_DRAWS_A_CHAIN = 250
_DOTS = 1000
_PAIRED_FIRST = ("r0", "steepness", "natural_mortality", "full_age", "log_q")


def _shown(
    result: Result, most: int, order: tuple[str, ...] = ()
) -> dict[tuple[str, str], np.ndarray]:
    keys = sorted(result.priors, key=lambda key: (*order, key[0]).index(key[0]))
    return {key: result.draws(key[0], group=key[1]) for key in keys[:most]}


def _frame(draws: dict[tuple[str, str], np.ndarray]) -> pd.DataFrame:
    return pd.DataFrame({" ".join(key).strip(): values.ravel() for key, values in draws.items()})


@styled
def traces(result: Result) -> ReportFigure | None:
    """Each estimated parameter along each chain."""
    chains, draws = result.diagnostics.chains, _shown(result, _MOST_TRACES)
    if not draws:
        return None
    step = max(result.posterior.sizes["draw"] // chains // _DRAWS_A_CHAIN, 1)
    draws = {key: values.reshape(chains, -1)[:, ::step] for key, values in draws.items()}
    figure, panels = style.panels(len(draws), row_height=1.15)
    for ((name, group), values), axes in zip(draws.items(), panels, strict=True):
        for chain, colour in zip(values, style.COLOURS, strict=False):
            places = step * np.arange(len(chain))
            axes.plot(places, chain, color=colour, linewidth=0.3, alpha=0.8, rasterized=True)
        label = labels.quantity(result.stock, name, group=group)
        axes.set_title(folded(label, 34), fontsize=8.5)
        style.number_axis(axes.xaxis, 3)
        style.number_axis(axes.yaxis, 3)
    figure.supxlabel(lettering("axis.draw"))
    rhat = numbers.decimals(result.diagnostics.max_rhat or np.nan, 3)
    slots = {"stock": labels.stock_name(result.stock), "chains": chains, "rhat": rhat}
    return figure.describe("traces", _frame(draws), **slots)


@styled
def pairs(result: Result) -> ReportFigure | None:
    """The leading parameters against each other, with their correlations."""
    draws = _shown(result, _MOST_PAIRS, _PAIRED_FIRST)
    if (count := len(draws)) < 2:
        return None
    values = np.array(list(draws.values()))
    correlations, dots = np.corrcoef(values), values[:, :: max(values.shape[1] // _DOTS, 1)]
    # One axes for the whole grid: dozens of their own would take seconds to lay out.
    scaled = 0.05 + 0.9 * (dots - dots.min(axis=1, keepdims=True)) / np.ptp(dots, axis=1)[:, None]
    figure = style.new_figure(5.4)
    axes = figure.subplots()
    for row, (name, group) in enumerate(draws):
        label = labels.quantity(result.stock, name, group=group)
        axes.text(row + 0.5, row + 0.5, folded(label, 14), ha="center", va="center", size=7)
        for column in range(row):
            x, y = column + scaled[column], row + 1 - scaled[row]
            axes.plot(x, y, ".", color=style.BLUE, markersize=1, alpha=0.5, rasterized=True)
            text = numbers.decimals(correlations[row, column]).text.mathtext()
            axes.text(row + 0.5, column + 0.5, text, ha="center", va="center")
    for edge in range(count + 1):
        axes.plot(
            [0, count, np.nan, edge, edge], [edge, edge, np.nan, 0, count], c=style.GREY, lw=0.5
        )
    axes.set(xlim=(-0.01, count + 0.01), ylim=(count + 0.01, -0.01))
    axes.set_axis_off()
    strongest = max(correlations[np.tril_indices(count, -1)], key=abs)
    slots = {"stock": labels.stock_name(result.stock), "strongest": numbers.decimals(strongest)}
    return figure.describe(
        "pairs", _frame(dict(zip(draws, dots, strict=True))), count=count, **slots
    )
