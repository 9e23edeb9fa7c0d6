"""Figures of a stock's estimated past."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from resdoc.advice.status import ZONES
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.language import say, worded
from resdoc.inference.result import Result
from resdoc.inputs.settings import ProductionSettings
from resdoc.inputs.stock import Stock

_SPREAD = ["q05", "q50", "q95"]
_CLOUD = 1500


def reported(result: Result, quantity: str, group: str = "") -> pd.DataFrame:
    """Biomass up to the status year; what depends on a catch, up to the last catch."""
    stock = result.stock
    of_biomass = quantity.endswith("biomass") or quantity.startswith(("b_over", "v_over", "depl"))
    last = stock.status_year if of_biomass else stock.years[-1]
    return result.yearly(quantity, group).loc[:last, _SPREAD]


def draw_band(axes: Axes, rows: pd.DataFrame) -> tuple[Any, Any]:
    return style.band(axes, rows.index, *(rows[column] for column in _SPREAD))


def long(parts: dict[str, pd.DataFrame], name: str = "quantity") -> pd.DataFrame:
    return pd.concat(parts, names=[name]).reset_index()


def reference_lines(axes: Axes, stock: Stock) -> tuple[list[Any], list[str]]:
    points = stock.settings.reference_points
    lines = [style.reference_line(axes, getattr(points, kind), kind) for kind in ("usr", "lrp")]
    return lines, [lettering("symbol.usr"), lettering("symbol.lrp")]


def shade_zones(axes: Axes, stock: Stock, right: float, **extent: float) -> list[Patch]:
    points = stock.settings.reference_points
    edges = (0, points.lrp, points.usr, right)
    for zone, start, end in zip(ZONES, edges, edges[1:], strict=False):
        axes.axvspan(start, end, color=style.ZONE_FILLS[zone], linewidth=0, zorder=0, **extent)
    for edge in edges[1:3]:
        axes.axvline(edge, color=style.GREY, linewidth=0.6, zorder=0.5, **extent)
    axes.set_xlim(0, right)
    return [
        Patch(facecolor=style.ZONE_FILLS[z], edgecolor=style.GREY, linewidth=0.5) for z in ZONES
    ]


def zone_names() -> list[str]:
    return [lettering(f"legend.{zone}") for zone in ZONES]


@styled
@worded
def biomass(result: Result) -> ReportFigure:
    """Biomass, with each index divided by its catchability."""
    stock, rows = result.stock, reported(result, "biomass")
    figure = style.new_figure(2.6)
    axes = figure.subplots()
    handles: list[Any] = [draw_band(axes, rows)]
    names, top, scaled = [lettering("legend.median_interval")], rows["q95"].max(), []
    hidden = stock.indices_withheld or result.biomass_kind != "total"
    shown = [] if hidden else stock.series_names[:12]
    for name, look in zip(shown, style.point_styles(len(shown)), strict=True):
        points = stock.indices[stock.indices["series"] == name]
        scaled.append(points["value"] / np.median(result.draws("q_hat", group=name)))
        handles += axes.plot(points["year"] + points["timing"], scaled[-1], markersize=3.5, **look)
        names.append(literal(labels.series(stock, name)))
    axes.set_ylim(0, 1.04 * max([top, *(values.max() for values in scaled)]))
    axes.margins(x=0.015)
    style.time_axes(axes, lettering("axis.biomass"))
    style.legend_below(figure, handles, names)
    return figure.describe(
        "biomass",
        rows.reset_index(),
        stock=labels.stock_name(stock),
        points=say("figure.biomass.points") if shown else "",
        first=numbers.tonnes(rows["q50"].iloc[0]),
        last=numbers.tonnes(rows["q50"].iloc[-1]),
        first_year=stock.years[0],
        last_year=stock.status_year,
    )


@styled
@worded
def trajectories(result: Result) -> ReportFigure:
    """Biomass and fishing mortality against their reference points."""
    stock = result.stock
    parts = {name: reported(result, name) for name in ("b_over_yardstick", "f_over_f_msy")}
    relative, fishing = parts.values()
    figure = style.new_figure(3.2)
    upper, lower = figure.subplots(2, sharex=True)
    handles: list[Any] = [draw_band(upper, relative)]
    lines, names = reference_lines(upper, stock)
    draw_band(lower, fishing)
    handles += [*lines, style.reference_line(lower, 1, "msy")]
    style.time_axes(upper, labels.relative_biomass(stock).mathtext())
    style.time_axes(lower, lettering("symbol.f_over_f_msy"))
    for axes in (upper, lower):
        axes.margins(x=0.01)
    figure.align_ylabels()
    names = [lettering("legend.median_interval"), *names, lettering("symbol.f_msy")]
    style.legend_below(figure, handles, names)
    return figure.describe("trajectories", long(parts), **_ends(stock, relative, fishing))


def _ends(stock: Stock, relative: pd.DataFrame, fishing: pd.DataFrame) -> dict[str, object]:
    return {
        "stock": labels.stock_name(stock),
        "yardstick": labels.yardstick(stock),
        "status": format_of(stock, "b_over_yardstick")(relative["q50"].iloc[-1]),
        "status_year": int(relative.index[-1]),
        "fishing": numbers.ratio(fishing["q50"].iloc[-1]),
        "year": int(fishing.index[-1]),
        "first_year": stock.years[0],
    }


@styled
@worded
def phase(result: Result) -> ReportFigure:
    """The path of fishing mortality against biomass (a Kobe plot)."""
    stock, last = result.stock, result.stock.years[-1]
    relative, fishing = (
        reported(result, "b_over_yardstick").loc[:last],
        reported(result, "f_over_f_msy"),
    )
    x, y = relative["q50"], fishing["q50"]
    figure = style.new_figure(2.9)
    axes = figure.subplots()
    right = 1.08 * max(x.max(), relative["q95"].iloc[-1], 1.3 * stock.settings.reference_points.usr)
    zones = shade_zones(axes, stock, right)
    cloud = [result.draws(name, last) for name in ("b_over_yardstick", "f_over_f_msy")]
    step = max(len(cloud[0]) // _CLOUD, 1)
    dots = axes.scatter(
        cloud[0][::step], cloud[1][::step], s=3, c=style.BLUE, alpha=0.3, linewidths=0
    )
    dots.set_rasterized(True)
    style.reference_line(axes, 1, "msy")
    (path,) = axes.plot(x, y, "-o", color=style.INK, linewidth=0.8, markersize=2)
    marks = {stock.years[0]: "s", int(y.idxmax()): "^", last: "o"}
    points = [
        axes.plot(x[year], y[year], mark, color=style.INK, markerfacecolor="white", markersize=7)[0]
        for year, mark in marks.items()
    ]
    axes.set_ylim(-0.02 * y.max(), 1.1 * max(y.max(), fishing["q95"].iloc[-1], 1.1))
    axes.set(
        xlabel=labels.relative_biomass(stock).mathtext(), ylabel=lettering("symbol.f_over_f_msy")
    )
    style.number_axis(axes.xaxis)
    style.number_axis(axes.yaxis)
    names = [lettering("legend.median"), *map(str, marks), *zone_names()]
    style.legend_below(figure, [path, *points, *zones], names)
    data = pd.DataFrame({"b_over_yardstick": x, "f_over_f_msy": y}).reset_index()
    return figure.describe("phase", data, **_ends(stock, relative, fishing))


@styled
def predation(result: Result) -> ReportFigure | None:
    """What predators and fleets take, in tonnes and as rates."""
    stock = result.stock
    if "consumption" not in result.quantities:
        return None
    eaten = {
        name: reported(result, "consumption", name)
        for name in stock.settings.removals_in_order(
            stock.settings_as(ProductionSettings).predation.predators
        )
    }
    rates = {name: reported(result, name) for name in ("predation_rate", "f")}
    total = reported(result, "total_consumption")
    figure = style.new_figure(3.6)
    upper, lower = figure.subplots(2, sharex=True)
    handles: list[Any] = [draw_band(upper, total)]
    names = [lettering("legend.all_predators")]
    for (name, rows), look in zip(eaten.items(), style.line_styles(len(eaten)), strict=True):
        handles += upper.plot(rows.index, rows["q50"], **look)
        names.append(literal(labels.removal(stock, name)))
    fleets = {"color": style.ORANGE, "linewidth": 0.8, "marker": "o", "markersize": 2}
    if not stock.catch_withheld:
        upper.plot(reported(result, "catch")["q50"], **fleets)
    draw_band(lower, rates["predation_rate"])
    handles += lower.plot(rates["f"]["q50"], **fleets)  # empty if the catch is withheld
    handles.append(style.reference_line(lower, float(np.median(result.draws("r"))), "r"))
    style.time_axes(upper, lettering("axis.removals"))
    style.time_axes(lower, lettering("axis.removal_rate"))
    figure.align_ylabels()
    style.legend_below(figure, handles, [*names, lettering("legend.fleets"), lettering("symbol.r")])
    return figure.describe(
        "predation",
        long({"total_consumption": total, **eaten, **rates}),
        stock=labels.stock_name(stock),
        eaten=numbers.tonnes(total["q50"].iloc[-1]),
        year=stock.years[-1],
    )


@styled
@worded
def indicators(result: Result) -> ReportFigure:
    """The four panels that open an advisory report's assessment."""
    stock = result.stock
    # With the catch withheld, F itself would give it away.
    fishing = "f_over_f_msy" if stock.catch_withheld else "f"
    gain = "recruitment" if "recruitment" in result.quantities else "replacement_yield"
    parts = {name: reported(result, name) for name in ("catch", "biomass", fishing, gain)}
    level = {name: float(np.median(result.draws(name))) for name in ("lrp", "usr", "f_msy")}
    figure = style.new_figure(4.0)
    panels = list(figure.subplots(2, 2, sharex=True).flat)
    titles = (
        "axis.catch",
        "axis.biomass",
        f"axis.{fishing}",
        "axis.recruits" if gain == "recruitment" else "axis.surplus",
    )
    for axes, rows, title, letter in zip(panels, parts.values(), titles, "ABCD", strict=True):
        if rows.empty:
            axes.text(0.5, 0.5, lettering("withheld.value"), transform=axes.transAxes, ha="center")
        draw_band(axes, rows)
        axes.set_ylim(0, 1.25 * axes.get_ylim()[1])
        axes.text(0.02, 0.97, f"({letter})", transform=axes.transAxes, va="top")
        style.time_axes(axes, lettering(title), ticks=5)
    inside: dict[str, Any] = {"loc": "upper right", "ncols": 2, "borderaxespad": 0}
    lines = [style.reference_line(panels[1], level[kind], kind) for kind in ("usr", "lrp")]
    panels[1].legend(lines, [lettering("symbol.usr"), lettering("symbol.lrp")], **inside)
    line = style.reference_line(panels[2], 1 if stock.catch_withheld else level["f_msy"], "lrp")
    panels[2].legend([line], [lettering("symbol.f_msy")], **inside)
    figure.align_ylabels()
    return figure.describe(
        "indicators",
        long({name: rows for name, rows in parts.items() if not rows.empty}),
        stock=labels.stock_name(stock),
        biomass=numbers.tonnes(parts["biomass"]["q50"].iloc[-1]),
        year=stock.status_year,
        **{name: format_of(stock, name)(value) for name, value in level.items()},
    )
