"""Figures of releases, background tables, growth, and what becomes of a fish that meets a gear."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.exhibits import labels, numbers
from resdoc.exhibits import scenario_fits as fitted
from resdoc.exhibits.figures import layout, style
from resdoc.exhibits.figures.data import finish_panel
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import local, say
from resdoc.exhibits.markup import escape
from resdoc.inference.result import Result
from resdoc.inputs.background import background_reader
from resdoc.inputs.stock import Stock
from resdoc.models.growth_groups import schedules

_MOST_GROWTH_PANELS = 2


@styled
def releases(stock: Stock) -> ReportFigure | None:
    """Each fleet's landings, with its reported releases on top."""
    if (rows := stock.tables.get("releases")) is None:
        return None
    if fitted.releases_withheld(stock):
        return style.withheld(say("groups.withheld_releases"))
    data = stock.catch.merge(rows[["year", "fleet", "released_t"]], "outer", ["year", "fleet"])
    names = [name for name in fitted.gears(stock) if name in set(rows["fleet"])]
    figure, panels = style.panels(len(names), columns=1, row_height=1.15)
    for name, axes in zip(names, panels, strict=True):
        own = data[data["fleet"] == name].fillna(0.0)
        handles = [
            axes.bar(own["year"], own["catch_t"], 0.85, color=style.SKY),
            axes.bar(own["year"], own["released_t"], 0.85, own["catch_t"], color=style.INK),
        ]
        style.panel_title(axes, labels.gear(stock, name), len(names))
        axes.set_xlim(stock.years[0] - 1, stock.years.stop)
        axes.set_ylim(0, 1.05 * (own["catch_t"] + own["released_t"]).max() or 1)
        style.time_axes(axes, ticks=8)
    figure.supylabel(lettering("axis.tonnes"))
    style.legend_below(
        figure, handles, [lettering(f"groups.legend.{k}") for k in ("landed", "released")]
    )
    most = rows.loc[rows["released_t"].idxmax()]
    slots = {"most": numbers.tonnes(most["released_t"]), "year": int(most["year"])}
    return figure.describe("groups.releases", data[data["fleet"].isin(names)], **slots)


@styled
def background(stock: Stock, name: str) -> ReportFigure | None:
    """The plot of one of the tables under `background` in the settings, if it has one."""
    one = fitted.own(stock).background[name]
    if (plot := one.plot) is None:
        return None
    if stock.withholds(one.file):
        return style.withheld(escape(local(plot.caption).partition(". ")[0].rstrip(".")))
    data = background_reader(one)(stock.path(one.file)).frame.drop(columns="row")
    data = data.astype({"year": int})
    parts = {
        local(one.labels.get(str(key)), str(key)): rows
        for key, rows in data.groupby(plot.by, sort=False)
    }
    if plot.lower and plot.upper:
        figure, panels = style.panels(len(parts), row_height=1.3)
        for (label, rows), axes in zip(parts.items(), panels, strict=True):
            axes.vlines(rows["year"], rows[plot.lower], rows[plot.upper], style.GREY, linewidth=0.8)
            axes.plot(rows["year"], rows[plot.value], "o", color=style.BLUE)
            axes.set_title(layout.wrapped(label, 26), fontsize=8.5)
            finish_panel(axes, data["year"], len(parts))
    else:
        figure, below = style.new_figure(2.3), pd.Series(0.0, sorted(set(data["year"])))
        axes, handles = figure.subplots(), []
        for rows, colour in zip(parts.values(), cycle(style.COLOURS)):
            heights = rows.groupby("year")[plot.value].sum().reindex(below.index, fill_value=0.0)
            handles.append(axes.bar(below.index, heights, 0.85, below, color=colour))
            below = below + heights
        axes.set_ylim(0, 1.05 * below.max() or 1)
        axes.margins(x=0.01)
        style.time_axes(axes)
        style.legend_below(figure, handles, list(map(literal, parts)))
    figure.supylabel(literal(local(one.numbers[plot.value])))
    figure.data, figure.caption, figure.alt = data, escape(local(plot.caption)), local(plot.alt)
    return figure


@styled
def growth(results: Sequence[Result]) -> ReportFigure:
    """Each growth group's length at age under each growth rate, and maturity."""
    by_rate = {fitted.own(result.stock).biology.k: fitted.own(result.stock) for result in results}
    shown = dict(list(by_rate.items())[:_MOST_GROWTH_PANELS])
    figure, panels = style.panels(len(shown) + 1, row_height=1.3)
    parts = []
    for (k, own), axes in zip(shown.items(), panels, strict=False):
        fixed = schedules.Schedules(own)
        ages, lengths = fixed.age[: fixed.shape[1]], fixed.length.reshape(fixed.shape)
        axes.plot(ages, lengths.T, color=style.BLUE, linewidth=0.6)
        if own.size_limit_cm:
            style.reference_line(axes, own.size_limit_cm, "limit")
        axes.set(
            title=lettering("groups.rate", k=numbers.exact(k)), ylabel=lettering("axis.length_cm")
        )
        groups = np.repeat(np.arange(1, fixed.shape[0] + 1), fixed.shape[1])
        columns = {"k": k, "group": groups, "age": fixed.age, "length_cm": fixed.length}
        parts.append(pd.DataFrame(columns | {"mature": fixed.maturity}))
    first = parts[0][parts[0]["group"] == 1]
    panels[-1].plot(first["age"], first["mature"], color=style.INK)
    panels[-1].set_ylabel(lettering("axis.mature"))
    for axes in panels:
        _numbered(axes, "axis.age")
    data = pd.concat(parts)
    return figure.describe(
        "groups.growth", data, longest=numbers.decimals(data["length_cm"].max(), 0)
    )


def _numbered(axes: Axes, across: str) -> None:
    axes.set(xlabel=lettering(across), ylim=(0, None))
    style.number_axis(axes.xaxis, 5)
    style.number_axis(axes.yaxis, 4)


@styled
def fates(result: Result) -> ReportFigure:
    """Each gear's selectivity at length, split by what becomes of the fish."""
    stock, own, names = result.stock, fitted.own(result.stock), fitted.gears(result.stock)
    cells = schedules.Schedules(own).length
    lengths = np.linspace(cells.min(), cells.max(), 241)
    figure, panels = style.panels(len(names), row_height=1.5, share_y=True)
    parts, handles = {}, list[Any]()
    for name, axes in zip(names, panels, strict=True):
        gear = own.gears[name]
        l50, l95 = (fitted.value(result, f"selectivity_{at}", name) for at in ("l50", "l95"))
        caught = schedules.logistic(lengths, l50, l95) * schedules.descending(gear, lengths)
        caught /= caught.max()
        released = caught * schedules.released(gear, own.size_limit_cm, lengths)
        dead = released * (gear.release.mortality if gear.release else 0.0)
        shares = {"landed": caught - released, "dead": dead, "alive": released - dead}
        colours = style.SKY, style.INK, style.ORANGE
        handles = axes.stackplot(lengths, *shares.values(), colors=colours, linewidth=0)
        parts[name] = pd.DataFrame(shares, pd.Index(lengths, name="length_cm"))
        style.panel_title(axes, labels.gear(stock, name), len(names))
        axes.margins(x=0)
        _numbered(axes, "axis.length_cm")
    figure.supylabel(lettering("axis.selectivity"))
    style.legend_below(figure, handles, [lettering(f"groups.legend.{key}") for key in shares])
    data = pd.concat(parts, names=["gear"]).reset_index()
    return figure.describe("groups.fates", data, run=fitted.name(result), count=len(names))
