"""Figures that set runs or retrospective peels side by side."""

import math
from typing import Any

import pandas as pd

from resdoc.advice.bridge import Bridge
from resdoc.advice.retrospective import Retrospective
from resdoc.advice.runs import Comparison, RunSummary
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import history, outlook, style
from resdoc.exhibits.figures.data import finish_panel, series_panels
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.language import local, say, worded
from resdoc.inference.result import by_year

_RUNS_IN_A_PANEL = 6
_MOST_PANELS = 9
_MOST_ROWS = 45
_RETROSPECTIVE_YEARS = 30


def _range_of(comparison: Comparison) -> dict[str, object]:
    stock = comparison.base.stock
    medians = [run.now("b_over_yardstick")["q50"] for run in comparison.runs]
    write = format_of(stock, "b_over_yardstick")
    return {
        "stock": labels.stock_name(stock),
        "yardstick": labels.yardstick(stock),
        "year": stock.status_year,
        "lowest": write(min(medians)),
        "highest": write(max(medians)),
    }


@styled
def runs(comparison: Comparison) -> ReportFigure | None:
    """Present status in each run."""
    if not comparison.others:
        return None
    rows = [(run.stock, run.now("b_over_yardstick")) for run in comparison.runs[:_MOST_ROWS]]
    figure = style.new_figure(0.8 + 0.2 * len(rows))
    axes = figure.subplots()
    zones = outlook.status_rows(axes, rows, [literal(labels.run_name(stock)) for stock, _ in rows])
    axes.axvline(rows[0][1]["q50"], color=style.INK, linewidth=0.7, linestyle=style.DASHES[1])
    style.legend_below(figure, zones, history.zone_names())
    data = pd.DataFrame([{"run": stock.run, **row} for stock, row in rows])
    return figure.describe("runs", data, **_range_of(comparison))


@styled
def run_trajectories(comparison: Comparison) -> ReportFigure | None:
    """Median biomass through time in each group of runs."""
    groups: dict[str, list[RunSummary]] = {}
    for run in comparison.others:
        groups.setdefault(local(run.stock.runs[run.stock.run].group), []).append(run)
    parts = [
        (title, members[at : at + _RUNS_IN_A_PANEL])
        for title, members in groups.items()
        for at in range(0, len(members), _RUNS_IN_A_PANEL)
    ][:_MOST_PANELS]
    if not parts:
        return None
    medians = {
        run.stock.run: by_year(run.estimates, "b_over_yardstick").loc[
            : run.stock.status_year, ["q50"]
        ]
        for run in comparison.runs
    }
    figure, panels = style.panels(len(parts), row_height=1.9, share_y=True)
    for (title, members), axes in zip(parts, panels, strict=True):
        axes.plot(medians[comparison.base.stock.run], color=style.INK, linewidth=1)
        looks = zip(members, style.line_styles(len(members)), strict=True)
        lines = [axes.plot(medians[run.stock.run], linewidth=1.1, **look)[0] for run, look in looks]
        # Only a panel that fills the page has room for the runs' labels.
        names = [
            labels.run_name(run.stock) if len(parts) == 1 else run.stock.run for run in members
        ]
        axes.legend(lines, list(map(literal, names)), fontsize=7, labelspacing=0.2)
        style.panel_title(axes, title, len(parts))
    for axes in panels:
        style.time_axes(axes, ticks=4)
    figure.supylabel(labels.relative_biomass(comparison.base.stock).mathtext())
    return figure.describe(
        "run_trajectories", history.long(medians, "run"), **_range_of(comparison)
    )


@styled
@worded
def retrospective(analysis: Retrospective) -> ReportFigure | None:
    """Biomass and fishing mortality as estimated with the last years removed."""
    stock, peels = analysis.stock, [peel for peel in analysis.peels if not peel.failure]
    if not peels:
        return None
    figure, panels = style.panels(2, row_height=1.8)
    first, parts = stock.years[-1] - max(_RETROSPECTIVE_YEARS, 2 * len(peels)), {}
    shown = {
        "biomass": ("axis.biomass", stock.status_year),
        "f_over_f_msy": ("symbol.f_over_f_msy", stock.years[-1]),
    }
    for (quantity, (label, last)), axes in zip(shown.items(), panels, strict=True):
        rows = parts[f"{quantity} {stock.years[-1]}"] = by_year(analysis.estimates, quantity).loc[
            first:last
        ]
        handles: list[Any] = [history.draw_band(axes, rows)]
        looks = zip(
            peels, style.line_styles(len(peels)), style.point_styles(len(peels)), strict=True
        )
        for peel, line, point in looks:
            rows = by_year(peel.estimates, quantity).loc[first : analysis.end_year(peel, quantity)]
            parts[f"{quantity} {peel.last_catch_year}"] = rows
            handles += axes.plot(rows["q50"], linewidth=1, markevery=[-1], **(point | line))
        style.time_axes(axes, lettering(label), ticks=4)
    names = [lettering("legend.all_years"), *(str(peel.last_catch_year) for peel in peels)]
    style.legend_below(figure, handles, names)
    rho = analysis.mohns_rho()
    failed = numbers.years(peel.last_catch_year for peel in analysis.failed)
    return figure.describe(
        "retrospective",
        history.long(parts, "quantity and last catch year"),
        stock=labels.stock_name(stock),
        failed=say("figure.retrospective.failed", years=failed) if failed else "",
        rho="" if math.isnan(rho) else say("figure.retrospective.rho", rho=numbers.decimals(rho)),
    )


@styled
def hindcast(analysis: Retrospective) -> ReportFigure | None:
    """Each peel's forecast of the next index values."""
    stock, forecasts = analysis.stock, analysis.forecasts()
    if forecasts.empty:
        return None
    if stock.indices_withheld:
        return style.withheld(say("withheld.forecasts", stock=labels.stock_name(stock)))
    figure, panels, left_out = series_panels(
        stock, stock.settings.series_in_order(forecasts["series"])
    )
    recent = stock.indices[stock.indices["year"] >= forecasts["year"].min() - 5]
    for name, axes in panels.items():
        rows, own = recent[recent["series"] == name], forecasts[forecasts["series"] == name]
        mean = stock.indices.loc[stock.indices["series"] == name, "value"].mean()
        axes.vlines(
            own["year"],
            own["value"] / mean,
            own["forecast"] / mean,
            color=style.GREY,
            linewidth=0.7,
        )
        handles = axes.plot(rows["year"], rows["value"] / mean, "o", color=style.BLUE)
        handles += axes.plot(
            own["year"], own["forecast"] / mean, "x", color=style.VERMILION, markersize=5
        )
        axes.set_ylim(0, 1.12 * max(rows["value"].max(), own["forecast"].max()) / mean)
        finish_panel(axes, recent["year"], len(panels))
    figure.supylabel(lettering("axis.relative_index"))
    style.legend_below(
        figure, handles, [lettering("legend.observed"), lettering("legend.forecast")]
    )
    slots = {"stock": labels.stock_name(stock), "total": len(forecasts), "left_out": left_out}
    return figure.describe("hindcast", forecasts, **slots)


@styled
@worded
def bridge(analysis: Bridge) -> ReportFigure:
    """Median biomass after each change since the last assessment."""
    figure, panels = style.panels(2, row_height=1.9)
    steps, parts = analysis.steps, {}
    relative = labels.relative_biomass(analysis.stock).mathtext()
    shown = {"biomass": lettering("axis.biomass"), "b_over_yardstick": relative}
    looks = [*style.line_styles(len(steps) - 1), {"color": style.INK}]
    for (quantity, label), axes in zip(shown.items(), panels, strict=True):
        handles: list[Any] = []
        for number, (step, look) in enumerate(zip(steps, looks, strict=True)):
            rows = by_year(step.estimates, quantity).loc[: step.status_year, ["q50"]]
            parts[f"{quantity} {number}"] = rows
            handles += axes.plot(
                rows, linewidth=1.1, marker="o", markersize=3, markevery=[-1], **look
            )
        style.time_axes(axes, label, ticks=4)
    style.legend_below(figure, handles, [labels.step(step).mathtext() for step in steps])
    before, after = (
        numbers.tonnes(by_year(step.estimates, "biomass")["q50"][step.status_year])
        for step in (steps[0], steps[-1])
    )
    slots = {"stock": labels.stock_name(analysis.stock), "before": before, "after": after}
    return figure.describe("bridge", history.long(parts, "quantity and step"), **slots)
