"""Age compositions, and how well a model fits them."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.exhibits.language import say
from resdoc.inference.result import Result
from resdoc.inputs.stock import Stock

_MOST_YEARS = 32
_SEX_LOOKS: dict[str, dict[str, Any]] = {
    "female": {"color": style.BLUE, "marker": "o", "linestyle": "-"},
    "male": {"color": style.VERMILION, "marker": "^", "linestyle": style.DASHES[3]},
    "both": {"color": style.BLUE, "marker": "o", "linestyle": "-"},
}


def _slots(stock: Stock, series: str) -> dict[str, Any]:
    return {"stock": labels.stock_name(stock), "series": labels.gear(stock, series)}


def _withheld(stock: Stock) -> ReportFigure:
    return style.withheld(say("withheld.ages", stock=labels.stock_name(stock)))


def _bubbles(rows: pd.DataFrame, column: str, keys: dict[float, str]) -> ReportFigure:
    """A panel for each sex. Areas are in proportion to `column`, and negative values are open."""
    sexes = list(rows.groupby("sex"))
    figure = style.new_figure(3.3)
    panels = figure.subplots(1, len(sexes), sharey=True, squeeze=False)[0]
    span = max(np.ptp(rows["year"]) + 1, 12)
    widest = min(1.5 * 400 / len(sexes) / span, 2.6 * 190 / rows["age"].nunique(), 14)  # points
    area = widest**2 / max(map(abs, keys))

    def look(value: float) -> dict[str, Any]:
        fill = style.BLUE if value > 0 else "none"
        return {"facecolors": fill, "edgecolors": style.BLUE if value > 0 else style.VERMILION}

    for (sex, own), axes in zip(sexes, panels, strict=True):
        for sign in (1, -1):
            part = own[sign * own[column] > 0]
            sizes = area * part[column].abs()
            axes.scatter(part["year"], part["age"], sizes, linewidths=0.5, alpha=0.7, **look(sign))
        axes.set_xlim(rows["year"].min() - 1.5, rows["year"].max() + 1.5)
        style.time_axes(axes, ticks=9 if len(sexes) == 1 else 5)
        axes.set_title(lettering(f"sex_title.{sex}") if len(sexes) > 1 else "")
    panels[0].set_ylabel(lettering("axis.age"))
    handles = [
        panels[0].scatter([], [], area * abs(key), linewidths=0.5, **look(key)) for key in keys
    ]
    style.legend_below(figure, handles, list(keys.values()))
    return figure


@styled
def observed(stock: Stock, series: str) -> ReportFigure:
    """One series' proportions by year, age and sex."""
    if stock.ages_withheld:
        return _withheld(stock)
    rows = stock.tables["ages"].query("series == @series")
    top = float(f"{rows['proportion'].quantile(0.995):.1g}")
    keys = {value: numbers.exact(value).text.mathtext() for value in (top / 10, top / 2, top)}
    slots = {"count": rows["year"].nunique(), "years": numbers.years(rows["year"])}
    return _bubbles(rows, "proportion", keys).describe(
        "ages_observed", rows, **slots, **_slots(stock, series)
    )


@styled
def residuals(result: Result, series: str) -> ReportFigure:
    """One series' Pearson residuals by year, age and sex."""
    if result.stock.ages_withheld:
        return _withheld(result.stock)
    rows = result.tables["ages"].query("series == @series")
    # The floor keeps an age that the model barely expects from swamping the rest.
    variance = rows["expected"] * (1 - rows["expected"]) + 0.1 / rows["age"].nunique()
    rows = rows.assign(
        residual=(rows["proportion"] - rows["expected"]) / np.sqrt(variance / rows["n"])
    )
    largest = rows["residual"].abs().max()
    top = float(f"{max(rows['residual'].abs().quantile(0.995), 1):.1g}")
    keys = {value: numbers.exact(value).text.mathtext() for value in (-top, -top / 2, top / 2, top)}
    return _bubbles(rows, "residual", keys).describe(
        "ages_residuals",
        rows[["year", "series", "sex", "age", "residual"]],
        largest=numbers.decimals(largest, 1),
        **_slots(result.stock, series),
    )


@styled
def fits(result: Result, series: str) -> ReportFigure:
    """One series' observed and fitted proportions, a panel a year."""
    if result.stock.ages_withheld:
        return _withheld(result.stock)
    rows = result.tables["ages"].query("series == @series")
    years = list(rows.groupby("year"))
    shown, columns = years[-_MOST_YEARS:], 3 if len(years) <= 18 else 4
    columns = 2 if len(shown) == 4 else min(columns, len(shown))
    lines = math.ceil(len(shown) / columns)
    figure = style.new_figure(0.7 + (1.25 if lines < 4 else 0.95) * lines)
    grid = list(figure.subplots(lines, columns, sharex=True, sharey=True, squeeze=False).flat)
    for (year, sample), axes in zip(shown, grid, strict=False):
        for sex, own in sample.groupby("sex"):
            look = _SEX_LOOKS[str(sex)]
            axes.plot(own["age"], own["proportion"], **(look | {"linestyle": ""}), markersize=1.8)
            axes.plot(own["age"], own["expected"], **(look | {"marker": ""}), linewidth=0.9)
        axes.text(0.03, 0.97, str(year), transform=axes.transAxes, va="top", size=8)
    for at in range(len(shown), len(grid)):
        grid[at].remove()
        grid[at - columns].tick_params(labelbottom=True)
    grid[0].set_ylim(0, 1.25 * rows[["proportion", "expected"]].max().max())  # room for the year
    style.number_axis(grid[0].xaxis, 4)
    style.number_axis(grid[0].yaxis, 3)
    for axes in grid[max(len(shown) - columns, 0) : len(shown)]:
        axes.set_xlabel(lettering("axis.age"))
    figure.supylabel(lettering("axis.proportion"))
    if len(sexes := sorted(set(rows["sex"]))) > 1:
        handles = [Line2D([], [], markersize=3, **_SEX_LOOKS[sex]) for sex in sexes]
        style.legend_below(figure, handles, [lettering(f"sex_title.{sex}") for sex in sexes])
    left_out = (
        say("figure.ages_fits.last_years", count=len(shown)) if len(shown) < len(years) else ""
    )
    slots = {"count": len(shown), "left_out": left_out}
    return figure.describe("ages_fits", rows, **slots, **_slots(result.stock, series))


def _means(ages: pd.DataFrame) -> pd.DataFrame:
    moments = ages.assign(
        observed=ages["age"] * ages["proportion"],
        fitted=ages["age"] * ages["expected"],
        square=ages["age"] ** 2 * ages["expected"],
    ).groupby(["series", "year"])
    means = moments[["observed", "fitted", "square"]].sum()
    means["se"] = np.sqrt((means.pop("square") - means["fitted"] ** 2) / moments["n"].first())
    return means.reset_index()


def _draw_means(axes: Axes, rows: pd.DataFrame) -> list[Any]:
    half = 1.645 * rows["se"]
    axes.vlines(rows["year"], rows["observed"] - half, rows["observed"] + half, style.BLUE, lw=0.8)
    points = axes.plot(rows["year"], rows["observed"], "o", color=style.BLUE, markersize=3.5)
    return points + axes.plot(rows["year"], rows["fitted"], "_-", color=style.INK, linewidth=1)


@styled
def mean_age(result: Result) -> ReportFigure | None:
    """Observed and fitted mean age in each series."""
    stock, means = result.stock, _means(result.tables["ages"])
    if means.empty:
        return None
    if stock.ages_withheld:
        return _withheld(stock)
    figure, panels = style.panels(len(stock.aged_series), row_height=1.6)
    for name, axes in zip(stock.aged_series, panels, strict=True):
        rows = means[means["series"] == name]
        handles = _draw_means(axes, rows)
        axes.set_xlim(rows["year"].min() - 1, rows["year"].max() + 1)
        style.time_axes(axes, ticks=5, from_zero=False)
        style.panel_title(axes, labels.gear(stock, name), len(panels))
    figure.supylabel(lettering("axis.mean_age"))
    style.legend_below(figure, handles, [lettering("legend.observed"), lettering("legend.fit")])
    largest = numbers.decimals((means["observed"] - means["fitted"]).abs().max(), 1)
    return figure.describe("mean_age", means, stock=labels.stock_name(stock), largest=largest)
