"""Figures of how the model fits, and of how its estimates depend on the data."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps

from resdoc.advice.conditioning import distinct
from resdoc.advice.retrospective import Retrospective
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import history, layout, style
from resdoc.exhibits.figures.reduction.replicates import shared_note
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import say
from resdoc.inference.result import Result, by_year
from resdoc.inputs.settings.reduction import ReductionSettings

_MOST_SERIES = 7
_MOST_SAMPLES = 24


@styled
def index_fits(results: Sequence[Result]) -> ReportFigure:
    """A row for each series and a column for each run."""
    shown, stock = distinct(results), results[0].stock
    if stock.indices_withheld:
        return style.withheld(say("withheld.fits", stock=labels.stock_name(stock)))
    names = stock.series_names[:_MOST_SERIES]
    figure, panels = layout.grid(
        [labels.series(stock, name) for name in names],
        layout.titles([labels.run_label(result.stock) for result in shown]),
        1.15,
        sharex="row",
        sharey="row",
    )
    parts = {}
    for (row, column), axes in np.ndenumerate(panels):
        result, name = shown[column], names[row]
        if name not in result.stock.series_names:
            continue
        own = result.fitted[result.fitted["series"] == name].set_index("year")
        years, first = np.arange(own.index[0], own.index[-1] + 1), result.stock.years[0]
        seen = result.arrays["seen"][
            :, sorted(result.stock.series_names).index(name), years - first
        ]
        fits = layout.spread(seen * result.draws("q_hat", group=name)[:, None], years)
        parts[result.stock.run, name] = fits.join(own["value"])
        handles = layout.ribbon(axes, fits / own["value"].mean())
        value = own["value"] / own["value"].mean()
        ends = value * np.exp(-2 * own["sd"]), value * np.exp(2 * own["sd"])
        axes.vlines(own.index, *ends, color=style.GREY, linewidth=0.6)
        handles += axes.plot(value, "o", color=style.BLUE, markersize=2.5, zorder=4)
        axes.margins(x=0.08)
    for axes in panels.flat:
        style.time_axes(axes, ticks=3)
    figure.supylabel(lettering("axis.relative_index"))
    style.legend_below(figure, handles, [*layout.ribbon_names(), lettering("legend.observed")])
    fitted = shown[0].fitted
    layout.settle(figure, panels)
    return figure.describe(
        "reduction.index_fits",
        layout.stacked(parts, "run", "series"),
        shared=shared_note(results),
        left_out=say("figure.first_series", count=len(names))
        if names != stock.series_names
        else "",
        inside=int((fitted["residual"].abs() < 2 * fitted["sd"]).sum()),
        total=len(fitted),
    )


@styled
def age_fits(results: Sequence[Result], series: str | None = None) -> ReportFigure | None:
    """One series' age samples, by default the first's, with a line for each run."""
    shown, stock = [r for r in distinct(results) if "ages" in r.tables], results[0].stock
    if not shown:
        return None
    sampled = set(shown[0].tables["ages"]["series"])
    series = series or next(name for name in shown[0].stock.series_names if name in sampled)
    if stock.withholds(str(stock.settings_as(ReductionSettings).ages)):
        return style.withheld(say("reduction.withheld.ages", stock=labels.stock_name(stock)))
    parts = {r.stock.run: r.tables["ages"][r.tables["ages"]["series"] == series] for r in shown}
    observed = parts[shown[0].stock.run]
    years = sorted(set(observed["year"]))[-_MOST_SAMPLES:]
    figure, panels = style.panels(len(years), row_height=1.1)
    for year, axes in zip(years, panels, strict=True):
        own = observed[observed["year"] == year]
        edges = np.append(own["age"], own["age"].max() + 1) - 0.5
        handles: list[Any] = [axes.stairs(own["proportion"], edges, fill=True, color="#C4C4C4")]
        for rows, look in zip(parts.values(), style.line_styles(len(parts)), strict=True):
            fit = rows[rows["year"] == year]
            handles += axes.plot(fit["age"], fit["expected"], linewidth=0.9, **look)
        title = lettering("reduction.sample", year=year, n=numbers.exact(own["n"].iloc[0]))
        axes.set_title(title, fontsize=8.5)
        style.number_axis(axes.yaxis, 3)
    for axes in panels[-min(len(panels), 2 if len(panels) == 4 else 3) :]:
        axes.set_xlabel(lettering("reduction.axis.age"))
    figure.supylabel(lettering("reduction.axis.proportion"))
    names = [literal(labels.run_label(result.stock)) for result in shown]
    style.legend_below(figure, handles, [lettering("legend.observed"), *names])
    return figure.describe(
        "reduction.age_fits",
        layout.stacked(parts, "run", "row").drop(columns="row"),
        series=labels.series(stock, series),
        years=numbers.years(years),
        shared=shared_note(results),
    )


@styled
def retrospective(analyses: Sequence[Retrospective]) -> ReportFigure | None:
    """Spawning biomass with the last years removed, a panel for each analysis."""
    if not (analyses := [one for one in analyses if len(one.failed) < len(one.peels)]):
        return None
    figure, panels = style.panels(len(analyses), row_height=1.7, share_y=True)
    parts, keys = {}, {}
    for one, axes in zip(analyses, panels, strict=True):
        stock = one.stock
        full = parts[stock.run, stock.years[-1]] = by_year(one.estimates, "biomass")[["q50"]]
        (keys[lettering("legend.all_years")],) = axes.plot(
            full.loc[: stock.status_year], color=style.INK, zorder=3
        )
        for at, peel in enumerate(one.peels):
            if not peel.failure:
                rows = by_year(peel.estimates, "biomass").loc[
                    : one.end_year(peel, "biomass"), ["q50"]
                ]
                parts[stock.run, peel.last_catch_year] = rows
                look: dict[str, Any] = {
                    "color": colormaps["viridis"](0.15 + 0.75 * at / len(one.peels)),
                    "marker": style.MARKERS[at % len(style.MARKERS)],
                }
                (keys[str(peel.last_catch_year)],) = axes.plot(
                    rows, linewidth=0.8, markevery=[-1], markersize=3, **look
                )
        style.panel_title(axes, labels.run_label(stock), len(analyses))
        if not math.isnan(rho := one.mohns_rho()):
            text = lettering("reduction.rho", rho=numbers.decimals(rho))
            axes.text(0.03, 0.04, text, transform=axes.transAxes, size=8)
    for axes in panels:
        style.time_axes(axes, ticks=6)
    figure.supylabel(lettering("reduction.axis.biomass"))
    style.legend_below(figure, list(keys.values()), list(keys))
    failed = numbers.years(peel.last_catch_year for one in analyses for peel in one.failed)
    return figure.describe(
        "reduction.retrospective",
        layout.stacked(parts, "run", "last_catch_year").rename(columns={"q50": "biomass"}),
        failed=say("figure.retrospective.failed", years=failed) if failed else "",
        peels=len(analyses[0].peels),
    )


@styled
def single_fits(results: Sequence[Result]) -> ReportFigure | None:
    """Relative biomass from fits at the mean M and steepness."""
    if len(results) < 2:
        return None
    stock, figure = results[0].stock, style.new_figure(2.5)
    axes, handles = figure.subplots(), []
    parts = {r.stock.run: history.reported(r, "b_over_yardstick")[["q50"]] for r in results}
    looks = [{"color": style.INK}, *style.line_styles(len(results) - 1)]
    for rows, look in zip(parts.values(), looks, strict=True):
        handles += axes.plot(rows, **look)
    points = stock.settings.reference_points
    for level in (points.lrp, points.usr):
        axes.axhline(level, color=style.GREY, linewidth=0.5, zorder=1)
    axes.margins(x=0.01)
    style.time_axes(axes, labels.relative_biomass(stock).mathtext())
    style.legend_below(figure, handles, [literal(labels.run_label(r.stock)) for r in results])
    ends = [rows["q50"].iloc[-1] for rows in parts.values()]
    return figure.describe(
        "reduction.single_fits",
        layout.stacked(parts, "run").rename(columns={"q50": "b_over_yardstick"}),
        yardstick=labels.yardstick(stock),
        low=numbers.ratio(min(ends)),
        high=numbers.ratio(max(ends)),
    )
