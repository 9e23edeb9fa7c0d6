"""Figures of present status and of projections."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.advice.projections import Policy, Projection
from resdoc.exhibits import labels
from resdoc.exhibits.figures import history, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, styled
from resdoc.exhibits.formats import format_of, with_interval
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import join
from resdoc.inference.result import Result, estimate
from resdoc.inputs.stock import Stock

_MOST_POLICIES = 6
_YEARS_OF_HISTORY = 30


def status_rows(axes: Axes, rows: Sequence[tuple[Stock, pd.Series]], names: list[str]) -> list[Any]:
    """Each row's median and interval, over its own zones. Returns the zones' keys."""
    right = 1.06 * max(
        max(r[["q50", "q95"]].max(), 1.3 * s.settings.reference_points.usr) for s, r in rows
    )
    for at, (stock, row) in enumerate(rows):
        extent = {"ymin": 1 - (at + 1) / len(rows), "ymax": 1 - at / len(rows)}
        zones = history.shade_zones(axes, stock, right, **extent)
        axes.plot([row["q05"], row["q95"]], [at, at], color=style.INK)
        axes.plot(row["q50"], at, "o", color=style.INK, markersize=5)
    axes.set_yticks(range(len(rows)), names)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0)
    kinds = {labels.relative_biomass(stock).mathtext() for stock, _ in rows}
    axes.set_xlabel(kinds.pop() if len(kinds) == 1 else lettering("axis.relative_biomass"))
    style.number_axis(axes.xaxis, 8)
    return zones


@styled
def status(*results: Result) -> ReportFigure:
    """Each stock's present biomass against the three zones."""
    rows = [
        (r.stock, estimate(r.estimates(), "b_over_yardstick", r.stock.status_year)) for r in results
    ]
    figure = style.new_figure(0.9 + 0.4 * len(rows))
    names = [
        lettering(
            "label.in_year", name=labels.stock_name(stock, short=True), year=stock.status_year
        )
        for stock, _ in rows
    ]
    style.legend_below(figure, status_rows(figure.subplots(), rows, names), history.zone_names())
    each = (
        say(
            "figure.status.one",
            stock=labels.stock_name(stock),
            value=with_interval(row, format_of(stock, "b_over_yardstick")),
            yardstick=labels.yardstick(stock),
        )
        for stock, row in rows
    )
    data = pd.DataFrame(
        [{"stock": s.id, "run": s.run, "year": s.status_year, **r} for s, r in rows]
    )
    return figure.describe("status", data, each=join(" ", each))


def _spread_out(policies: list[Policy]) -> list[Policy]:
    places = np.linspace(0, len(policies) - 1, min(len(policies), _MOST_POLICIES))
    return [policies[round(place)] for place in places]


@styled
def projections(result: Result, projection: Projection, scenario: str = "") -> ReportFigure:
    """Projected biomass under up to six of the policies, in one of the scenarios."""
    stock = result.stock
    every = [policy for policy in projection.policies if policy.scenario == scenario]
    shown = _spread_out([policy for policy in every if policy.kind == "catch"] or every)
    past = result.yearly("b_over_yardstick").loc[projection.first_year - _YEARS_OF_HISTORY :]
    figure, panels = style.panels(len(shown), row_height=1.4, share_y=True)
    paths = {}
    for policy, axes in zip(shown, panels, strict=True):
        ends = {"q05": "q05", "q50": "median", "q95": "q95"}
        future = pd.DataFrame(
            {q: projection.path(policy, f"{n}_b_over_yardstick") for q, n in ends.items()}
        )
        paths[policy.name] = future
        band = history.draw_band(axes, pd.concat([past.iloc[:-1], future]))
        axes.axvline(projection.first_year, color=style.GREY, linewidth=0.6)
        lines, names = history.reference_lines(axes, stock)
        axes.set_title(labels.policy(policy).mathtext())
        axes.margins(x=0)
    for axes in panels:
        style.time_axes(axes, ticks=4)
    figure.supylabel(labels.relative_biomass(stock).mathtext())
    style.legend_below(figure, [band, *lines], [lettering("legend.median_interval"), *names])
    write, (first, *_, last) = format_of(stock, "b_over_yardstick"), (shown[0], shown[-1])
    return figure.describe(
        "projections",
        history.long(paths, "policy"),
        stock=labels.stock_name(stock),
        scenario=say("label.scenario", name=labels.scenario(stock, scenario)) if scenario else "",
        yardstick=labels.yardstick(stock),
        start=projection.first_year,
        end=projection.horizon_years[-1],
        first=labels.policy(first),
        last=labels.policy(last),
        first_value=write(paths[first.name]["q50"].iloc[-1]),
        last_value=write(paths[last.name]["q50"].iloc[-1]),
    )
