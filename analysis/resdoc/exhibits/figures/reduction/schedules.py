"""Figures of growth, maturity and selectivity."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.advice.conditioning import distinct
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import layout, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import say
from resdoc.inference.result import Result
from resdoc.inputs.settings.reduction import SURVEY, ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.reduction import schedules

_MOST_CURVES = 40


def _label(axes: Axes, across: str, up: str) -> None:
    axes.set(
        xlabel=lettering(f"reduction.axis.{across}"),
        ylabel=up and lettering(f"reduction.axis.{up}"),
    )
    axes.set(xlim=(0, None), ylim=(0, None))
    style.number_axis(axes.xaxis, 5)
    style.number_axis(axes.yaxis, 5)


@styled
def biology(stock: Stock) -> ReportFigure:
    """The model's length, weight and maturity, over any specimens."""
    settings = stock.settings_as(ReductionSettings)
    ages, fish = schedules.ages_of(settings), stock.tables.get("specimens")
    if fish is not None and (fish.empty or stock.withholds(str(settings.specimens))):
        fish = None
    lengths = schedules.length_at(settings, ages)
    data = pd.DataFrame({"age": ages, "length": lengths}).assign(
        weight=schedules.weight_at(settings, lengths),
        maturity=schedules.maturity_at(settings, ages),
    )
    figure, panels = style.panels(3 if fish is None else 4, row_height=1.3 if fish is None else 1.7)
    pairs = (("age", "length"), ("length", "weight"), ("age", "maturity"))
    for (across, up), axes in zip(pairs, panels, strict=False):
        if fish is not None and up != "maturity":
            seen = fish.assign(length=fish["length_cm"], weight=fish["weight_g"] / 1000)
            axes.scatter(seen[across], seen[up], 4, style.SKY, alpha=0.4, lw=0, rasterized=True)
        axes.plot(data[across], data[up], color=style.INK)
        _label(axes, across, up)
    if fish is not None:
        panels[3].hist(fish["length_cm"].dropna(), 30, color=style.SKY)
        _label(panels[3], "length", "specimens")
    return figure.describe(
        "reduction.biology",
        data,
        specimens="" if fish is None else say("figure.reduction.biology.specimens"),
        length=numbers.decimals(lengths[-1], 0),
        age=settings.plus_age,
    )


@styled
def selectivity(results: Sequence[Result]) -> ReportFigure:
    """The fleets, their combination in the first run, and each different survey curve."""
    first, stock = results[0], results[0].stock
    surveys: dict[bytes, tuple[Result, np.ndarray]] = {}
    for result in distinct(results):
        own, names = result.stock.settings_as(ReductionSettings), sorted(result.stock.series_names)
        for at in [at for at, n in enumerate(names) if own.one_series(n).selectivity == SURVEY][:1]:
            curves = result.arrays["series_selectivity"][:, at]
            surveys.setdefault(curves.tobytes(), (result, curves))
    figure, panels = style.panels(1 + len(surveys), row_height=1.2, share_y=True)
    wide = first.tables["selectivity"].pivot(index="age", columns="series", values="value")
    data = wide[stock.fleet_names].assign(
        combined=np.median(first.arrays["fishery_selectivity"], axis=0)
    )
    looks = [*style.line_styles(len(stock.fleet_names)), {"color": style.INK}]
    handles = [
        panels[0].plot(data[name], **look)[0] for name, look in zip(data, looks, strict=True)
    ]
    style.panel_title(panels[0], lettering("reduction.fleets"), len(panels))
    for (result, curves), axes in zip(surveys.values(), panels[1:], strict=True):
        ages = np.arange(1, curves.shape[1] + 1)
        if np.ptp(curves, axis=0).any():
            axes.plot(ages, curves[:_MOST_CURVES].T, color=style.SKY, linewidth=0.4)
        median = layout.spread(curves, ages)["q50"]
        data[f"survey, {result.stock.run}"] = median
        axes.plot(median, color=style.INK)
        title = say("reduction.survey_in", run=labels.run_label(result.stock)).plain()
        style.panel_title(axes, title, len(panels))
    for axes in panels:
        axes.set_ylim(0, 1.05)
        _label(axes, "age", "")
    figure.supylabel(lettering("reduction.axis.selectivity"))
    fleets = [literal(labels.removal(stock, name)) for name in stock.fleet_names]
    style.legend_below(figure, handles, [*fleets, lettering("reduction.combined")])
    return figure.describe("reduction.selectivity", data.reset_index(), most=_MOST_CURVES)
