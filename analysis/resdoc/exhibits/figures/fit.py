"""Figures of how well the model fits."""

import math

import numpy as np
import pandas as pd

from resdoc.advice.checklist import runs_tests
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import history, style
from resdoc.exhibits.figures.data import finish_panel, series_panels
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.exhibits.language import say
from resdoc.inference.result import Result, quantiles
from resdoc.inputs.settings import ProductionSettings
from resdoc.models.production.arrays import shape_of
from resdoc.models.production.derived import surplus


@styled
def index_fits(result: Result) -> ReportFigure:
    """Each index with its fit and predictive interval."""
    stock, fitted = result.stock, result.fitted
    if stock.indices_withheld:
        return style.withheld(say("withheld.fits", stock=labels.stock_name(stock)))
    figure, panels, left_out = series_panels(stock, stock.series_names)
    for name, axes in panels.items():
        rows = fitted[fitted["series"] == name].set_index("year")
        scaled = rows[["value", "expected", "lower", "upper"]] / rows["value"].mean()
        bars = axes.bar(
            rows.index, scaled["upper"] - scaled["lower"], 0.7, scaled["lower"], color=style.BAND
        )
        (line,) = axes.plot(scaled["expected"], "_-", color=style.INK, linewidth=1)
        (points,) = axes.plot(scaled["value"], "o", color=style.BLUE, markersize=3.5)
        axes.set_ylim(0, 1.06 * scaled.max().max())
        finish_panel(axes, rows.index, len(panels))
    figure.supylabel(lettering("axis.relative_index"))
    names = [lettering(f"legend.{key}") for key in ("observed", "fitted", "predictive")]
    style.legend_below(figure, [points, line, bars], names)
    inside = int(fitted["value"].between(fitted["lower"], fitted["upper"]).sum())
    slots = {"stock": labels.stock_name(stock), "inside": inside, "total": len(fitted)}
    return figure.describe("index_fits", fitted, left_out=left_out, **slots)


@styled
def residuals(result: Result) -> ReportFigure:
    """Standardised residuals, with the runs test of each series that is long enough."""
    stock, tests = result.stock, runs_tests(result)
    if stock.indices_withheld:
        return style.withheld(say("withheld.residuals", stock=labels.stock_name(stock)))
    data = result.fitted[["year", "series"]].assign(residual=result.fitted.eval("residual / sd"))
    figure, panels, left_out = series_panels(stock, stock.series_names, share_y=True)
    largest = data["residual"].abs().max()
    for name, axes in panels.items():
        rows = data[data["series"] == name]
        axes.axhline(0, color=style.GREY, linewidth=0.6)
        axes.vlines(rows["year"], 0, rows["residual"], color=style.BLUE, linewidth=0.8)
        axes.plot(rows["year"], rows["residual"], "o", color=style.BLUE, markersize=3.5)
        if not math.isnan(tests[name]):
            text = lettering("legend.runs_test", p=numbers.probability(tests[name]))
            axes.text(0.98, 0.98, text, transform=axes.transAxes, ha="right", va="top", size=8)
        axes.set_ylim(-1.35 * max(largest, 2), 1.35 * max(largest, 2))
        finish_panel(axes, rows["year"], len(panels), from_zero=False)
    figure.supylabel(lettering("axis.residual"))
    slots = {"stock": labels.stock_name(stock), "largest": numbers.decimals(largest, 1)}
    return figure.describe("residuals", data, left_out=left_out, **slots)


@styled
def process(result: Result) -> ReportFigure:
    """The yearly process deviations."""
    rows = history.reported(result, "process_deviation")
    figure = style.new_figure(2.2)
    axes = figure.subplots()
    history.draw_band(axes, rows)
    style.reference_line(axes, 0, "zero")
    axes.margins(x=0.01)
    style.time_axes(axes, lettering("axis.deviation"), from_zero=False)
    year = int(rows["q50"].abs().idxmax())
    slots = {"year": year, "largest": numbers.decimals(rows["q50"][year], 3)}
    return figure.describe(
        "process", rows.reset_index(), stock=labels.stock_name(result.stock), **slots
    )


@styled
def production(result: Result) -> ReportFigure:
    """Surplus production against depletion, with the catch of each year."""
    stock, depletion = result.stock, np.linspace(1e-4, 1, 81)
    r, k = result.draws("r"), result.draws("k")
    curves = quantiles(
        surplus(r, k, depletion[:, None] * k, shape_of(stock.settings_as(ProductionSettings))),
        [0.05, 0.5, 0.95],
    )
    rows = pd.DataFrame(curves.T, pd.Index(depletion, name="depletion"), ["q05", "q50", "q95"])
    figure = style.new_figure(2.6)
    axes = figure.subplots()
    handles: list[object] = [history.draw_band(axes, rows)]
    names = [lettering("legend.surplus")]
    if not stock.catch_withheld:
        y = history.reported(result, "catch")["q50"]
        x = history.reported(result, "depletion")["q50"].loc[y.index]
        handles += axes.plot(x, y, "o-", color=style.BLUE, linewidth=0.6, markersize=2.5)
        handles += axes.plot(
            x.iloc[-1], y.iloc[-1], "o", color=style.INK, markerfacecolor="white", markersize=7
        )
        names += [lettering("legend.catch"), str(stock.years[-1])]
    axes.set(xlabel=lettering("symbol.depletion"), ylabel=lettering("axis.tonnes_a_year"))
    axes.set(xlim=(0, None), ylim=(0, None))
    style.number_axis(axes.xaxis)
    style.number_axis(axes.yaxis)
    style.legend_below(figure, handles, names)
    msy = numbers.tonnes(float(np.median(result.draws("msy"))))
    return figure.describe(
        "production", rows.reset_index(), stock=labels.stock_name(stock), msy=msy
    )
