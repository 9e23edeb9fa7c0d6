"""Figures of simulated trajectories."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy.ndimage import gaussian_filter

from resdoc.exhibits import labels, numbers
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.figures import history, layout, style
from resdoc.exhibits.figures.layout import Names
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import listed, say
from resdoc.models.operating import AgeStructured
from resdoc.mse.study import Study

QUANTITIES = ("b_over_b_msy", "f_over_f_msy", "catch")
_REVEAL_CATCH = ("catch", "catch_over_msy", "f", "f_over_f_msy", "harvest_rate")
_WORMS = 3
_PAST_SHOWN = 20  # years before the projection


def _values(study: Study, run: str, procedure: str, quantity: str, past: int) -> Any:
    if study.stock.catch_withheld and quantity in _REVEAL_CATCH:
        past = 0
    whole = study.trajectory(run, procedure, quantity, past=True)
    return whole.sel(year=slice(study.years[0] - past, None))


def _levels(axes: Axes, study: Study, run: str, quantity: str) -> dict[str, Any]:
    """Draws a quantity's reference lines and the first projected year. Returns keys by name."""
    axes.axvline(study.years[0] - 0.5, color=style.GREY, linewidth=0.6, zorder=1.4)
    points, keys = study.stock.settings.reference_points, {}
    if quantity == "b_over_b_msy" and points.yardstick == "b_msy":
        for kind in ("usr", "lrp"):
            keys[lettering(f"symbol.{kind}")] = style.reference_line(
                axes, getattr(points, kind), kind
            )
    at_msy = {"f_over_f_msy": 1.0, "catch_over_msy": 1.0}
    at_msy["harvest_rate"] = float(np.median(study.scenarios[run].u_msy()))
    if any(
        m.quantity == "b_over_b_msy" and 1 in (m.above, m.at_least)
        for m in study.settings.metrics.values()
    ):
        at_msy["b_over_b_msy"] = 1.0
    if quantity in at_msy:
        keys[lettering("mse.legend.at_msy")] = style.reference_line(axes, at_msy[quantity], "msy")
    return keys


def _worms(axes: Axes, values: Any) -> Any:
    return axes.plot(values["year"], values[:_WORMS].T, color=style.BLUE, linewidth=0.45)[0]


def _finish(panels: np.ndarray, tops: Sequence[float]) -> None:
    for column, top in zip(panels.T, tops, strict=True):
        column[0].set_ylim(0, 1.05 * top or 1)
        for axes in column:
            style.time_axes(axes, ticks=4 if panels.shape[1] < 4 else 3)


@styled
def projections(
    study: Study,
    run: str | None = None,
    procedures: Names = None,
    quantities: Sequence[str] = QUANTITIES,
    *,
    past: int = _PAST_SHOWN,
) -> ReportFigure | None:
    """A row for each procedure and a column for each quantity, in one run: by default the first."""
    run, chosen = run or study.runs[0], named.shortlist(study) if procedures is None else procedures
    if not chosen:
        return None
    figure, panels = _by_procedure_and_quantity(study, chosen, quantities)
    parts, keys = {}, dict[str, Any]()
    for (row, column), axes in np.ndenumerate(panels):
        values = _values(study, run, chosen[row], quantities[column], past)
        rows = parts[chosen[row], quantities[column]] = layout.spread(values, values["year"])
        handles = [*layout.ribbon(axes, rows), _worms(axes, values)]
        keys |= _levels(axes, study, run, quantities[column])
    data = layout.stacked(parts, "procedure", "quantity")
    ahead = data[data["year"] >= study.years[0]].groupby("quantity")[["q75", "q95"]].max()
    highest = np.minimum(ahead["q95"], 3 * ahead["q75"])  # F soars in a stock that collapses
    tops = [max(highest[name], 1.1 * (name in QUANTITIES[:2])) for name in quantities]
    _finish(panels, tops)
    names = [*layout.ribbon_names(), lettering("mse.legend.worms"), *keys]
    style.legend_below(figure, [*handles, *keys.values()], names)
    ends = data[(data["year"] == study.years[-1]) & (data["quantity"] == quantities[0])]["q50"]
    layout.settle(figure, panels)
    return figure.describe(
        "mse.projections",
        data,
        quantities=listed(say(f"mse.quantity.{name}") for name in quantities),
        quantity=named.quantity(quantities[0]),
        where=named.where(study, [run]),
        start=study.years[0],
        end=study.years[-1],
        low=numbers.significant(ends.min(), 2),
        high=numbers.significant(ends.max(), 2),
    )


def rejected(study: Study, run: str | None = None) -> ReportFigure | None:
    """Projections of one candidate from each family, among those that are not on the shortlist."""
    return projections(study, run, named.rejected(study))


def references(study: Study, run: str | None = None) -> ReportFigure | None:
    """Projections of the reference procedures that are not on the shortlist."""
    shown = {*named.candidates(study), *named.shortlist(study)}
    return projections(
        study, run, [name for name in study.procedures if name not in shown][: named.MOST_SHOWN]
    )


@styled
def production(study: Study) -> ReportFigure | None:
    """The Schaefer model that the study asks for, beside the first operating model."""
    if (fit := study.production_comparison()) is None:
        return None
    stock, run, figure = study.stock, study.runs[0], style.new_figure(2.3)
    axes = figure.subplots()
    whole = study.trajectory(run, study.procedures[0], "b_over_b_msy", past=True)
    values = whole.sel(year=slice(None, stock.status_year))
    rows = layout.spread(values, values["year"])
    rows["schaefer"] = pd.Series(fit.biomass / fit.b_msy, fit.years)
    handles: list[Any] = [tuple(reversed(layout.ribbon(axes, rows)))]
    handles += axes.plot(
        rows["schaefer"], color=style.BLUE, linestyle=style.DASHES[2], linewidth=1.6
    )
    names = [literal(named.run(study, run)), lettering("mse.schaefer")]
    if stock.settings.reference_points.yardstick == "b_msy":
        lines, more = history.reference_lines(axes, stock)
        handles, names = handles + lines, names + more
    style.time_axes(axes, lettering("mse.axis.b_over_b_msy"))
    style.legend_below(figure, handles, names)
    return figure.describe(
        "mse.production",
        rows.reset_index(),
        run=named.run(study, run),
        year=stock.status_year,
        schaefer=numbers.ratio(rows["schaefer"].iloc[-1]),
        median=numbers.ratio(rows["q50"].iloc[-1]),
    )


@styled
def overlay(
    study: Study, procedures: Names = None, quantities: Sequence[str] = QUANTITIES
) -> ReportFigure | None:
    """The medians of every operating model, on common axes."""
    chosen, runs = list(procedures or named.shortlist(study)), study.runs
    if len(runs) < 2:
        return None
    figure, panels = _by_procedure_and_quantity(study, chosen, quantities)
    parts = {}
    for (row, column), axes in np.ndenumerate(panels):
        handles = []
        for run, look in zip(runs, style.line_styles(len(runs)), strict=True):
            values = _values(study, run, chosen[row], quantities[column], 0)
            rows = parts[run, chosen[row], quantities[column]] = layout.spread(
                values, values["year"]
            )
            handles += axes.plot(rows["q50"], linewidth=1.1, **look)
        if quantities[column] == "b_over_b_msy":
            points = study.stock.settings.reference_points
            for level in (points.lrp, points.usr) if points.yardstick == "b_msy" else ():
                axes.axhline(level, color=style.GREY, linewidth=0.5, zorder=1)
        axes.margins(x=0)
    data = layout.stacked(parts, "run", "procedure", "quantity")
    _finish(panels, data.groupby("quantity")["q50"].max()[list(quantities)].tolist())
    style.legend_below(figure, handles, [literal(named.run(study, run)) for run in runs])
    layout.settle(figure, panels)
    return figure.describe(
        "mse.overlay",
        data[["run", "procedure", "quantity", "year", "q50"]],
        quantities=listed(say(f"mse.quantity.{name}") for name in quantities),
        years=numbers.years(study.years),
    )


def _by_run(
    study: Study, runs: Names, procedures: Names
) -> tuple[ReportFigure, np.ndarray, list[str], list[str]]:
    runs = list(runs or study.settings.reference_set)
    chosen = list(procedures or named.shortlist(study))
    figure, panels = layout.grid(
        [named.procedure(study, name) for name in chosen],
        layout.titles([named.run(study, run) for run in runs]),
        1.25,
        sharex=True,
        sharey=True,
    )
    return figure, panels, runs, chosen


@styled
def index(
    study: Study, series: str | None = None, runs: Names = None, procedures: Names = None
) -> ReportFigure | None:
    """An index that continues, over its past mean: the real values and then the simulated."""
    stock = study.stock
    if (series := series or next(iter(study.settings.surveys), None)) is None:
        return None
    if stock.indices_withheld:
        return style.withheld(say("withheld.indices", stock=labels.stock_name(stock)))
    figure, panels, runs, chosen = _by_run(study, runs, procedures)
    real = stock.indices[stock.indices["series"] == series]
    parts, mean = {}, real["value"].mean()
    for (row, column), axes in np.ndenumerate(panels):
        whole = study.index(runs[column], chosen[row], series) / mean
        values = whole.sel(year=slice(real["year"].max() + 1, None)).dropna("year")
        rows = parts[runs[column], chosen[row]] = layout.spread(values, values["year"])
        handles = layout.ribbon(axes, rows)
        handles += axes.plot(
            real["year"], real["value"] / mean, "o", color=style.BLUE, markersize=1.8
        )
        axes.margins(x=0.02)
    data = layout.stacked(parts, "run", "procedure")
    _finish(panels, [max(data["q95"].max(), real["value"].max() / mean)] * len(runs))
    figure.supylabel(lettering("axis.relative_index"))
    style.legend_below(figure, handles, [*layout.ribbon_names(), lettering("legend.observed")])
    layout.settle(figure, panels)
    return figure.describe(
        "mse.index",
        data,
        series=labels.series(stock, series),
        where=named.where(study, runs),
        end=study.years[-1],
    )


@styled
def recruitment(study: Study) -> ReportFigure:
    """Past and future deviations in each operating model. No procedure changes them."""
    figure, panels = style.panels(len(study.runs), row_height=1.35, share_y=True)
    parts = {}
    for run, axes in zip(study.runs, panels, strict=True):
        values = study.trajectory(run, study.procedures[0], "recruitment_deviation", past=True)
        rows = parts[run] = layout.spread(values, values["year"])
        handles = [*layout.ribbon(axes, rows), _worms(axes, values)]
        _levels(axes, study, run, "recruitment_deviation")
        style.panel_title(axes, named.run(study, run), len(panels))
        style.time_axes(axes, ticks=4, from_zero=False)
    figure.supylabel(named.quantity("recruitment_deviation").mathtext())
    style.legend_below(figure, handles, [*layout.ribbon_names(), lettering("mse.legend.worms")])
    of = (
        "recruitment"
        if isinstance(study.scenarios[study.runs[0]].model, AgeStructured)
        else "biomass"
    )
    what = say(f"mse.deviations_of.{of}")
    return figure.describe(
        "mse.recruitment", layout.stacked(parts, "run"), of=what, start=study.years[0]
    )


def _phase_axes(figure: ReportFigure, panels: np.ndarray, study: Study) -> dict[str, Any]:
    points, keys = study.stock.settings.reference_points, {}
    for axes in panels.flat:
        style.reference_line(axes, 1, "msy")
        for kind, colour, dashes in (("usr", style.GREEN, 0), ("lrp", style.VERMILION, 1)):
            if points.yardstick == "b_msy":
                keys[lettering(f"symbol.{kind}")] = axes.axvline(
                    getattr(points, kind),
                    color=colour,
                    linestyle=style.DASHES[dashes],
                    linewidth=1.1,
                )
        style.number_axis(axes.xaxis, 4)
        style.number_axis(axes.yaxis, 3)
    for axes in panels[-1]:
        axes.set_xlabel(named.quantity("b_over_b_msy").mathtext())
    figure.supylabel(named.quantity("f_over_f_msy").mathtext())
    return keys


@styled
def kobe(study: Study, runs: Names = None, procedures: Names = None) -> ReportFigure:
    """Each replicate's fishing mortality and biomass in the last year, with contours."""
    figure, panels, runs, chosen = _by_run(study, runs, procedures)
    parts = {
        (run, name): pd.DataFrame(
            {q: study.trajectory(run, name, q)[:, -1].to_numpy() for q in QUANTITIES[:2]},
            pd.RangeIndex(1, study.replicates + 1, name="replicate"),
        )
        for run in runs
        for name in chosen
    }
    data = layout.stacked(parts, "run", "procedure")
    right, top = (max(1.1 * data[q].quantile(0.98), 1.25) for q in QUANTITIES[:2])
    for (row, column), axes in np.ndenumerate(panels):
        x, y = parts[runs[column], chosen[row]].to_numpy().T
        cloud = axes.scatter(
            x.clip(max=right), y.clip(max=top), 3, style.BLUE, alpha=0.4, lw=0, clip_on=False
        )
        cloud.set_rasterized(True)
        cloud.set_in_layout(False)
        _contours(axes, x, y, right, top)
    panels[0, 0].set(xlim=(0, right), ylim=(0, top))
    keys = _phase_axes(figure, panels, study)
    if keys:
        style.legend_below(figure, list(keys.values()), list(keys))
    overfished = numbers.chance(float((data["f_over_f_msy"] > 1).mean()))
    layout.settle(figure, panels)
    return figure.describe(
        "mse.kobe", data, year=study.years[-1], where=named.where(study, runs), share=overfished
    )


def _contours(axes: Axes, x: np.ndarray, y: np.ndarray, right: float, top: float) -> None:
    """Around the densest half and the densest 90% of the replicates."""
    bins = 80
    counts, *edges = np.histogram2d(
        x.clip(max=right), y.clip(max=top), bins, [(0, right), (0, top)]
    )
    quartiles = [
        np.subtract(*np.quantile(v, [0.75, 0.25])) / end for v, end in ((x, right), (y, top))
    ]
    widths = [
        max(bins * 0.75 * spread * len(x) ** (-1 / 6), 1) for spread in quartiles
    ]  # Scott's rule
    density = gaussian_filter(counts, widths)
    ordered = np.sort(density, axis=None)[::-1]
    levels = np.unique(
        ordered[np.searchsorted(ordered.cumsum(), np.array([0.9, 0.5]) * ordered.sum())]
    )
    centres = [(edge[1:] + edge[:-1]) / 2 for edge in edges]
    axes.contour(*centres, density.T, levels, colors=style.INK, linewidths=[0.4, 0.9])


@styled
def worms(study: Study, runs: Names = None, procedures: Names = None) -> ReportFigure:
    """The median path of fishing mortality against biomass, with its spread at each end."""
    figure, panels, runs, chosen = _by_run(study, runs, procedures)
    parts = {}
    for (row, column), axes in np.ndenumerate(panels):
        run, name = runs[column], chosen[row]
        x, y = (layout.spread(study.trajectory(run, name, q), study.years) for q in QUANTITIES[:2])
        parts[run, name, QUANTITIES[0]], parts[run, name, QUANTITIES[1]] = x, y
        handles = axes.plot(x["q50"], y["q50"], color=style.BLUE, linewidth=1.1)
        for year, mark in ((study.years[0], "s"), (study.years[-1], "o")):
            across, up = x.loc[year], y.loc[year]
            axes.hlines(up["q50"], across["q25"], across["q75"], style.GREY, linewidth=0.7)
            axes.vlines(across["q50"], up["q25"], up["q75"], style.GREY, linewidth=0.7)
            handles += axes.plot(across["q50"], up["q50"], mark, color=style.INK, mfc="white")
    data = layout.stacked(parts, "run", "procedure", "quantity")
    right, top = (
        max(1.08 * data[data["quantity"] == q]["q75"].max(), 1.15) for q in QUANTITIES[:2]
    )
    panels[0, 0].set(xlim=(0, right), ylim=(0, top))
    keys = _phase_axes(figure, panels, study)
    names = [lettering("legend.median"), str(study.years[0]), str(study.years[-1]), *keys]
    style.legend_below(figure, [*handles, *keys.values()], names)
    layout.settle(figure, panels)
    return figure.describe(
        "mse.worms", data, years=numbers.years(study.years), where=named.where(study, runs)
    )


def _by_procedure_and_quantity(
    study: Study, procedures: Sequence[str], quantities: Sequence[str]
) -> tuple[ReportFigure, np.ndarray]:
    rows = [named.procedure(study, name) for name in procedures]
    columns = [named.quantity(quantity).mathtext() for quantity in quantities]
    return layout.grid(rows, columns, 1.2, sharex=True, sharey="col")
