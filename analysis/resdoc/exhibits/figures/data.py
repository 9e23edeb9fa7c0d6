"""Figures of the inputs."""

from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import local, say
from resdoc.inputs.stock import Stock

_FILLS = (style.BLUE, style.ORANGE, style.INK, style.SKY, style.GREEN, style.PURPLE, style.BAND)
_MOST_PANELS = 18


@styled
def catch(stock: Stock) -> ReportFigure:
    """Recorded catch by fleet."""
    if stock.catch_withheld:
        return style.withheld(say("withheld.catch", stock=labels.stock_name(stock)))
    wide = stock.catch.pivot_table("catch_t", "year", "fleet").reindex(stock.years).fillna(0.0)
    figure = style.new_figure(2.4)
    axes, below, handles = figure.subplots(), np.zeros(len(wide)), []
    for fleet, fill in zip(stock.fleet_names, cycle(_FILLS)):
        handles.append(axes.bar(wide.index, wide[fleet], 0.85, below, color=fill, linewidth=0))
        below = below + wide[fleet].to_numpy()
    style.time_axes(axes, lettering("axis.catch"))
    axes.margins(x=0.01)
    if len(handles) > 1:
        names = [literal(labels.removal(stock, fleet)) for fleet in stock.fleet_names]
        style.legend_below(figure, handles, names)
    return figure.describe(
        "catch",
        stock.catch,
        stock=labels.stock_name(stock),
        stacking=say("figure.catch.stacking") if len(handles) > 1 else "",
        years=numbers.years(stock.years),
        peak=numbers.tonnes(below.max()),
        peak_year=stock.years[int(below.argmax())],
        last=numbers.tonnes(below[-1]),
    )


def series_panels(
    stock: Stock, names: list[str], *, share_y: bool = False
) -> tuple[ReportFigure, dict[str, Axes], object]:
    """A titled panel for each series that fits on a page, and a sentence about any left out."""
    shown = names[:_MOST_PANELS]
    figure, panels = style.panels(len(shown), row_height=1.2, share_y=share_y)
    for name, axes in zip(shown, panels, strict=True):
        style.panel_title(axes, labels.series(stock, name), len(shown))
    left_out = say("figure.first_series", count=len(shown)) if shown != names else ""
    return figure, dict(zip(shown, panels, strict=True)), left_out


def finish_panel(axes: Axes, years: pd.Series, count: int, *, from_zero: bool = True) -> None:
    margin = max(0.04 * (years.max() - years.min()), 0.6)
    axes.set_xlim(years.min() - margin, years.max() + margin)
    style.time_axes(axes, ticks=8 if count == 1 else 4, from_zero=from_zero)


@styled
def indices(stock: Stock) -> ReportFigure:
    """Each index over its own mean, with intervals from the data's CVs."""
    if stock.indices_withheld:
        return style.withheld(say("withheld.indices", stock=labels.stock_name(stock)))
    data = stock.indices[["year", "series", "value", "cv"]]
    figure, panels, left_out = series_panels(stock, stock.series_names)
    for name, axes in panels.items():
        rows = data[data["series"] == name]
        value, spread = rows["value"] / rows["value"].mean(), np.sqrt(np.log1p(rows["cv"] ** 2))
        ends = value * np.exp(-1.645 * spread), value * np.exp(1.645 * spread)
        axes.vlines(rows["year"], *ends, color=style.GREY, linewidth=0.8)
        axes.plot(rows["year"], value, "o", color=style.BLUE)
        axes.set_ylim(0, 1.1 * max(value.max(), ends[1].fillna(0).max()))
        finish_panel(axes, data["year"], len(panels))
    figure.supylabel(lettering("axis.relative_index"))
    return figure.describe(
        "indices",
        data,
        stock=labels.stock_name(stock),
        bars=say("figure.indices.bars") if data["cv"].notna().any() else "",
        left_out=left_out,
        series=len(stock.series_names),
        first=int(data["year"].min()),
        last=int(data["year"].max()),
    )


@styled
def predators(stock: Stock) -> ReportFigure | None:
    """The numbers of each predator."""
    chosen = {
        removal.name: removal.driver for removal in stock.imputed if removal.kind == "predator"
    }
    if not chosen:
        return None
    if stock.drivers_withheld:
        return style.withheld(say("withheld.drivers", stock=labels.stock_name(stock)))
    data = pd.DataFrame(chosen, pd.Index(stock.years, name="year"))
    figure, panels = style.panels(len(chosen), row_height=1.3)
    for name, axes in zip(stock.settings.removals_in_order(chosen), panels, strict=True):
        axes.plot(data.index, data[name], color=style.INK)
        style.panel_title(axes, local(stock.settings.label_of_removal(name)), len(chosen))
        style.time_axes(axes, ticks=4)
    figure.supylabel(lettering("axis.numbers"))
    slots = {"stock": labels.stock_name(stock), "years": numbers.years(stock.years)}
    return figure.describe("predators", data.reset_index(), **slots)
