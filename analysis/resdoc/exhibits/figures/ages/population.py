"""Growth, selectivity, recruitment and the fishable stock."""

from typing import Any

import numpy as np
import pandas as pd

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import history, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.inference.result import Result, quantiles
from resdoc.inputs.stock import Stock

_LAGS = 15


@styled
def biology(stock: Stock) -> ReportFigure:
    """Length, weight and maturity at age."""
    rows = stock.tables["at_age"]
    figure, panels = style.panels(3, row_height=1.1)
    handles: list[Any] = []
    for (sex, own), look in zip(rows.groupby("sex"), style.line_styles(2), strict=True):
        handles += panels[0].plot(own["age"], own["length"], **look)
        panels[1].plot(own["age"], own["weight"], **look)
        if sex == "female":
            panels[2].plot(own["age"], own["mature"], **look)
    for axes, name in zip(panels, ("length_cm", "weight_kg", "mature"), strict=True):
        axes.set(xlabel=lettering("axis.age"), ylabel=lettering(f"axis.{name}"), ylim=(0, None))
        style.number_axis(axes.xaxis, 4)
        style.number_axis(axes.yaxis, 4)
    style.legend_below(figure, handles, [lettering(f"sex_title.{s}") for s in ("female", "male")])
    slots = {"length": numbers.decimals(rows["length"].max(), 0), "age": int(rows["age"].max())}
    return figure.describe("biology_at_age", rows, stock=labels.stock_name(stock), **slots)


@styled
def selectivity(result: Result) -> ReportFigure:
    """Each gear's selectivity at age, with maturity."""
    stock, rows = result.stock, result.tables["selectivity"]
    maturity = rows[rows["series"] == "maturity"]
    names = [name for name in dict.fromkeys(rows["series"]) if name != "maturity"]
    figure, panels = style.panels(len(names), row_height=1.3, share_y=True)
    keys: dict[str, Any] = {}
    for name, axes in zip(names, panels, strict=True):
        sexes = rows[rows["series"] == name].groupby("sex")
        if len(maturity):
            keys["legend.maturity"] = axes.fill_between(
                maturity["age"], maturity["value"], color=style.BAND, linewidth=0
            )
        for (sex, own), look in zip(sexes, style.line_styles(len(sexes)), strict=True):
            key = "axis.selectivity" if sex == "both" else f"sex_title.{sex}"
            (keys[key],) = axes.plot(own["age"], own["value"], **look)
        style.panel_title(axes, labels.gear(stock, name), len(names))
        axes.set(xlabel=lettering("axis.age"), ylim=(0, 1.05))
        style.number_axis(axes.xaxis, 6)
        style.number_axis(axes.yaxis, 3)
    figure.supylabel(lettering("axis.proportion"))
    style.legend_below(figure, list(keys.values()), [lettering(key) for key in keys])
    return figure.describe("selectivity", rows, stock=labels.stock_name(stock), count=len(names))


@styled
def recruitment(result: Result) -> ReportFigure:
    """Recruits by year."""
    rows = result.yearly("recruitment")[["q05", "q50", "q95"]]
    figure = style.new_figure(2.5)
    axes = figure.subplots()
    axes.vlines(rows.index, rows["q05"], rows["q95"], color=style.SKY, linewidth=2)
    axes.plot(rows["q50"], "o", color=style.INK, markersize=2.5)
    axes.margins(x=0.01)
    style.time_axes(axes, lettering("axis.recruits"))
    slots = {"year": int(rows["q50"].idxmax()), "most": numbers.tonnes(rows["q50"].max())}
    return figure.describe(
        "recruitment", rows.reset_index(), stock=labels.stock_name(result.stock), **slots
    )


@styled
def deviations(result: Result) -> ReportFigure:
    """Log recruitment deviations, and their autocorrelation."""
    rows = result.yearly("recruitment_deviation")[["q05", "q50", "q95"]]
    draws = result.array("recruitment_deviation").sel(year=rows.index).to_numpy()
    draws, lags = draws - draws.mean(axis=0), np.arange(1, min(_LAGS, len(rows) - 1) + 1)
    products = np.array([(draws[lag:] * draws[:-lag]).sum(axis=0) for lag in lags])
    low, middle, high = quantiles(products / (draws**2).sum(axis=0), [0.05, 0.5, 0.95])
    figure = style.new_figure(2.2)
    left, right = figure.subplots(1, 2, width_ratios=[2, 1])
    history.draw_band(left, rows)
    style.time_axes(left, lettering("axis.recruitment_deviation"), ticks=6, from_zero=False)
    right.vlines(lags, low, high, color=style.SKY, linewidth=2)
    right.plot(lags, middle, "o", color=style.INK, markersize=2.5)
    style.time_axes(right, lettering("axis.autocorrelation"), ticks=4, from_zero=False)
    right.set_xlabel(lettering("axis.lag"))
    for axes in (left, right):
        style.reference_line(axes, 0, "zero")
    slots = {"stock": labels.stock_name(result.stock), "first": numbers.decimals(middle[0])}
    return figure.describe("recruitment_deviations", rows.reset_index(), **slots)


@styled
def stock_recruit(result: Result) -> ReportFigure:
    """Median recruits against the spawning biomass of the year before, with the fitted curve."""
    spawners, recruits = (result.yearly(name)["q50"] for name in ("biomass", "recruitment"))
    points = pd.DataFrame({"biomass": spawners, "recruitment": recruits.shift(-1)}).dropna()
    r0, b0, h = (result.draws(name) for name in ("r0", "b0", "steepness"))
    biomass = np.linspace(0, 1.05 * spawners.max(), 60)[:, None]
    curves = 4 * h * r0 * biomass / ((1 - h) * b0 + (5 * h - 1) * biomass)
    figure = style.new_figure(2.5)
    axes = figure.subplots()
    handles: list[Any] = [style.band(axes, biomass[:, 0], *quantiles(curves, [0.05, 0.5, 0.95]))]
    handles += axes.plot(*points.T.to_numpy(), "o", color=style.BLUE, markersize=3)
    for year, row in points.nlargest(2, "recruitment").iterrows():
        offset: dict[str, Any] = {"xytext": (4, -2), "textcoords": "offset points", "size": 8}
        axes.annotate(str(year + 1), tuple(row), **offset)
    axes.set(xlabel=lettering("spawning.axis.biomass"), ylabel=lettering("axis.recruits"))
    axes.set(xlim=(0, biomass.max()), ylim=(0, None))
    style.number_axis(axes.xaxis)
    style.number_axis(axes.yaxis)
    style.legend_below(figure, handles, [lettering("legend.curve"), lettering("legend.yearly")])
    slots = {"stock": labels.stock_name(result.stock), "steepness": numbers.decimals(np.median(h))}
    return figure.describe("stock_recruit", points.reset_index(), **slots)


@styled
def vulnerable(result: Result) -> ReportFigure:
    """Vulnerable biomass with the catch, and both biomasses over their unfished values."""
    stock = result.stock
    shown = ("vulnerable_biomass", "depletion", "v_over_v0")
    parts = {name: history.reported(result, name) for name in shown}
    figure = style.new_figure(3.6)
    upper, lower = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    handles: list[Any] = [history.draw_band(upper, parts["vulnerable_biomass"])]
    names = [lettering("legend.vulnerable")]
    if not stock.catch_withheld:
        catch = history.reported(result, "catch")["q50"]
        handles.append(upper.bar(catch.index, catch, color=style.GREY))
        names.append(lettering("legend.catch"))
    for name, look in zip(shown[1:], style.line_styles(2), strict=True):
        handles += lower.plot(parts[name]["q50"], **look)
        names.append(lettering(f"legend.{name}"))
    lower.margins(x=0.01)
    style.time_axes(upper, lettering("axis.tonnes"))
    style.time_axes(lower, lettering("axis.of_unfished"))
    figure.align_ylabels()
    style.legend_below(figure, handles, names)
    last = numbers.tonnes(parts["vulnerable_biomass"]["q50"].iloc[-1])
    slots = {"stock": labels.stock_name(stock), "last": last, "year": stock.status_year}
    return figure.describe("vulnerable", history.long(parts), **slots)
