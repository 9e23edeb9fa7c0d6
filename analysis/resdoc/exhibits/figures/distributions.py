"""Figures of priors and posteriors."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import history, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.exhibits.language import worded
from resdoc.exhibits.markup import Markup
from resdoc.inference.priors import Prior
from resdoc.inference.result import Result
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.inputs.stock import Stock
from resdoc.preparation.demography import demographic_prior

_BINS = 40
_MOST_PARAMETERS = 18


def _histogram(
    axes: Axes, draws: np.ndarray, prior: Prior | None
) -> tuple[list[Any], pd.DataFrame]:
    """Both curves are densities of all of the probability, although the tails are not drawn."""
    low, high = np.quantile(draws, [0.002, 0.99])
    margin = 0.15 * (high - low) or 0.5
    low, high = (max(low - margin, 0) if low >= 0 else low), high + margin
    counts, edges = np.histogram(draws, _BINS, (low, high))
    data = pd.DataFrame({"value": edges[:-1] + np.diff(edges) / 2})
    data["density"] = counts / len(draws) / np.diff(edges)
    handles: list[Any] = [axes.stairs(data["density"], edges, fill=True, color=style.SKY)]
    if prior:
        data["prior"] = np.diff(prior.cdf(edges)) / np.diff(edges)
        handles += axes.plot(
            data["value"], data["prior"], color=style.INK, linestyle=style.DASHES[0]
        )
    axes.set(yticks=[], xlim=(low, high), ylim=(0, 1.35 * data["density"].max()))
    if prior and data["prior"].max() < 3 * data["density"].max():
        axes.set_ylim(0, 1.05 * data[["density", "prior"]].max().max())
    axes.spines["left"].set_visible(False)
    style.number_axis(axes.xaxis, 3)
    return handles, data.set_index("value")


def _title(axes: Axes, stock: Stock, name: str, group: str, year: int | None, count: int) -> None:
    label = labels.quantity(stock, name, year, group)
    width = 100 if count == 1 or not group else 46 if count in (2, 4) else 33
    axes.set_title(folded(label, width), fontsize=8.5)


def folded(label: Markup, width: int) -> str:
    """A label as lettering, on lines of about `width` characters."""
    lines: list[str] = []
    for word in label.split(" "):
        if lines and len(Markup(f"{lines[-1]} {word}").plain()) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return "\n".join(Markup(line).mathtext() for line in lines)


@styled
@worded
def posteriors(result: Result) -> ReportFigure:
    """Each estimated parameter's posterior, with its prior."""
    priors = list(result.priors.items())[:_MOST_PARAMETERS]
    figure, panels = style.panels(len(priors), row_height=1.35)
    parts = {}
    for ((name, group), prior), axes in zip(priors, panels, strict=True):
        draws = result.draws(name, group=group)
        handles, parts[f"{name} {group}".strip()] = _histogram(axes, draws, prior)
        _title(axes, result.stock, name, group, None, len(priors))
    style.legend_below(figure, handles, [lettering("legend.posterior"), lettering("legend.prior")])
    slots = {"stock": labels.stock_name(result.stock), "count": len(priors)}
    k = numbers.tonnes(float(np.median(result.draws("k" if "k" in result.quantities else "b0"))))
    return figure.describe("posteriors", history.long(parts), k=k, **slots)


@styled
@worded
def status_posteriors(result: Result) -> ReportFigure:
    """The posteriors of the quantities that describe present status."""
    stock = result.stock
    extra = "replacement_yield" if "replacement_yield" in result.quantities else "b_msy"
    now = dict.fromkeys(("biomass", "depletion", "b_over_yardstick", extra), stock.status_year)
    shown = {"msy": None, **now, "f_over_f_msy": stock.years[-1]}
    figure, panels = style.panels(len(shown), row_height=1.25)
    parts = {}
    for (name, year), axes in zip(shown.items(), panels, strict=True):
        draws = result.draws(name, year)
        parts[name] = _histogram(axes, draws, None)[1]
        axes.axvline(float(np.median(draws)), color=style.INK, linewidth=1)
        _title(axes, stock, name, "", year, len(shown))
    biomass = numbers.tonnes(float(np.median(result.draws("biomass"))))
    slots = {"stock": labels.stock_name(stock), "biomass": biomass}
    return figure.describe("status_posteriors", history.long(parts), **slots)


@styled
def r_prior(stock: Stock) -> ReportFigure | None:
    """The values of r that the life history implies, and the prior that was used."""
    if stock.settings_as(ProductionSettings).demography is None:
        return None
    derived, stated = demographic_prior(stock), stock.settings_as(ProductionSettings).priors.r
    figure = style.new_figure(2.1)
    axes = figure.subplots()
    handles, data = _histogram(axes, derived.draws, Prior(derived.prior))
    names = [lettering("legend.simulated"), lettering("legend.fitted_distribution")]
    if isinstance(stated, PriorSettings):
        data["used"] = Prior(stated).density(data.index.to_numpy())
        handles += axes.plot(data["used"], color=style.VERMILION)
        names.append(lettering("legend.prior_used"))
    axes.set(ylim=(0, 1.05 * data.max().max()), xlabel=lettering("quantity.r"))
    style.number_axis(axes.xaxis, 8)
    style.legend_below(figure, handles, names)
    median = numbers.significant(float(np.median(derived.draws)), 2)
    return figure.describe(
        "r_prior", data.reset_index(), stock=labels.stock_name(stock), median=median
    )
