"""Figures that set the scenarios' fits side by side."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from resdoc.advice.conditioning import distinct
from resdoc.exhibits import labels, numbers
from resdoc.exhibits import scenario_fits as fitted
from resdoc.exhibits.figures import history, style
from resdoc.exhibits.figures.data import finish_panel
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import say
from resdoc.inference.result import Result

_Fits = Sequence[Result]
_MOST_FITS = 12


def _shown(results: _Fits) -> list[Result]:
    return distinct(results)[:_MOST_FITS]


def _names(results: _Fits) -> list[str]:
    return [literal(fitted.name(result)) for result in results]


def _by_run(parts: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(parts, names=["run"]).reset_index(level=0)


def _yearly(result: Result, *quantities: str) -> pd.DataFrame:
    return pd.DataFrame({name: result.yearly(name)["q50"] for name in quantities})


def _ends(results: _Fits, quantity: str) -> dict[str, object]:
    values = [fitted.value(result, quantity) for result in results]
    return {"low": min(values), "high": max(values), "year": results[0].stock.status_year}


@styled
def equilibrium(results: _Fits) -> ReportFigure:
    """Equilibrium landings against spawning biomass."""
    results, figure = _shown(results), style.new_figure(2.6)
    axes, handles = figure.subplots(), []
    for result, look in zip(results, style.line_styles(len(results)), strict=True):
        curve = result.tables["equilibrium"]
        handles += axes.plot(curve["biomass"], curve["landings"], **look)
        axes.plot(
            fitted.value(result, "b_msy"), fitted.value(result, "msy"), "o", color=look["color"]
        )
    axes.set(xlabel=lettering("spawning.axis.biomass"), ylabel=lettering("groups.axis.landings"))
    axes.set(xlim=(0, None), ylim=(0, None))
    style.number_axis(axes.xaxis)
    style.number_axis(axes.yaxis)
    style.legend_below(figure, handles, _names(results))
    data = _by_run({result.stock.run: result.tables["equilibrium"] for result in results})
    return figure.describe("groups.equilibrium", data, **_ends(results, "msy"))


def _against_data(
    results: _Fits,
    titles: Mapping[str, str],
    observed: pd.DataFrame,
    expected: Callable[[Result], pd.DataFrame],
) -> tuple[ReportFigure, pd.DataFrame]:
    """Both frames have year and name. `observed` has value and fitted, and the other expected."""
    figure, panels = style.panels(len(titles), columns=1, row_height=1.35)
    parts = {result.stock.run: expected(result) for result in results}
    for (name, title), axes in zip(titles.items(), panels, strict=True):
        rows, handles = observed[observed["name"] == name], list[Any]()
        for part, look in zip(parts.values(), style.line_styles(len(parts)), strict=True):
            own = part[(part["name"] == name) & (part["year"] >= rows["year"].min())]
            handles += axes.plot(own["year"], own["expected"], linewidth=1.1, **look)
        for used, fill in ((True, style.INK), (False, "white")):
            own = rows[rows["fitted"] == used]
            look = {"color": style.INK, "markerfacecolor": fill, "markersize": 3.2, "mew": 0.6}
            handles += axes.plot(own["year"], own["value"], "o", clip_on=own.empty, **look)
        style.panel_title(axes, title, len(titles) if len(titles) == 4 else 1)
        finish_panel(axes, observed["year"], 1)
    names = [*_names(results), lettering("legend.observed")]
    names += [] if observed["fitted"].all() else [lettering("groups.legend.not_fitted")]
    style.legend_below(figure, handles[: len(names)], names)
    data = _by_run(parts)[["run", "name", "year", "expected"]]
    return figure, data.merge(observed[["name", "year", "value"]])


@styled
def index_fits(results: _Fits) -> ReportFigure:
    """Each index, with every scenario's fit."""
    results, stock = _shown(results), results[0].stock
    if stock.indices_withheld:
        return style.withheld(say("withheld.fits", stock=labels.stock_name(stock)))
    titles = {}
    for name in stock.series_names:
        label, unit = labels.series(stock, name), fitted.unit(stock, name)
        titles[name] = say("label.with_unit", name=label, unit=unit).plain() if unit else label
    named = {"series": "name"}
    observed = stock.indices.rename(columns=named).assign(fitted=True)
    figure, data = _against_data(
        results, titles, observed, lambda one: one.fitted.rename(columns=named)
    )
    return figure.describe("groups.index_fits", data, count=len(titles))


@styled
def release_fits(results: _Fits) -> ReportFigure | None:
    """Each fleet's releases, with every scenario's."""
    results, stock = _shown(results), results[0].stock
    if (rows := stock.tables.get("releases")) is None:
        return None
    if fitted.releases_withheld(stock):
        return style.withheld(say("groups.withheld_releases"))
    titles = {n: labels.gear(stock, n) for n in fitted.gears(stock) if n in set(rows["fleet"])}
    named = {"fleet": "name", "released_t": "value"}
    figure, data = _against_data(
        results,
        titles,
        rows.rename(columns=named),
        lambda one: one.tables["releases"].rename(columns=named),
    )
    figure.supylabel(lettering("mse.axis.releases"))
    return figure.describe("groups.release_fits", data, count=len(titles))


def _panels(results: _Fits) -> tuple[ReportFigure, list[tuple[Result, Axes]]]:
    figure, panels = style.panels(len(results), row_height=1.45, share_y=True)
    for result, axes in zip(results, panels, strict=True):
        style.panel_title(axes, fitted.name(result), len(results))
    return figure, list(zip(results, panels, strict=True))


def _series(
    results: _Fits, quantities: Sequence[str], level: str, axis: str
) -> tuple[ReportFigure, pd.DataFrame]:
    """A panel for each fit, with the first quantity in black and a line at `level`."""
    figure, panels = _panels(results)
    parts = {}
    for result, axes in panels:
        rows = parts[result.stock.run] = _yearly(result, *quantities).reset_index()
        looks = [{"color": style.INK}, *style.line_styles(len(quantities) - 1)]
        handles = [
            axes.plot(rows["year"], rows[q], linewidth=1.1, **look)[0]
            for q, look in zip(quantities, looks, strict=True)
        ]
        handles.append(style.reference_line(axes, fitted.value(result, level), "msy"))
        axes.margins(x=0.01)
    for _, axes in panels:
        style.time_axes(axes, ticks=3)
    figure.supylabel(lettering(axis))
    style.legend_below(
        figure, handles, [lettering(f"groups.legend.{q}") for q in (*quantities, level)]
    )
    return figure, _by_run(parts)


@styled
def biomass(results: _Fits) -> ReportFigure:
    """Spawning, legal and sub-legal biomass."""
    results, quantities = _shown(results), ("biomass", "legal_biomass", "sublegal_biomass")
    figure, data = _series(results, quantities, "b_msy", "axis.tonnes")
    return figure.describe("groups.biomass", data, **_ends(results, "biomass"))


@styled
def recruitment(results: _Fits) -> ReportFigure:
    """Recruits of age 1."""
    figure, data = _series(_shown(results), ("recruitment",), "r0", "axis.recruits")
    years = fitted.own(results[0].stock).deviation_years(results[0].stock.years)
    best = int(results[0].yearly("recruitment")["q50"].idxmax())
    return figure.describe("groups.recruitment", data, years=numbers.years(years), best=best)


@styled
def harvest_rates(results: _Fits) -> ReportFigure:
    """Landings over legal biomass, and the share of the sub-legal biomass that fishing kills."""
    if (stock := results[0].stock).catch_withheld:
        return style.withheld(say("withheld.catch", stock=labels.stock_name(stock)))
    quantities = "harvest_rate", "sublegal_harvest_rate"
    figure, data = _series(_shown(results), quantities, "u_msy", "mse.axis.harvest_rate")
    return figure.describe(
        "groups.harvest_rates", data, most=numbers.decimals(data["harvest_rate"].max())
    )


@styled
def phase(results: _Fits) -> ReportFigure:
    """The path of the harvest rate against spawning biomass, each over its value at MSY."""
    if (stock := results[0].stock).catch_withheld:
        return style.withheld(say("withheld.catch", stock=labels.stock_name(stock)))
    figure, panels = _panels(_shown(results))
    parts = {}
    for result, _ in panels:
        rows = _yearly(result, "b_over_b_msy", "harvest_rate").dropna()
        rows["u_over_u_msy"] = rows.pop("harvest_rate") / fitted.value(result, "u_msy")
        parts[result.stock.run] = rows.reset_index()
    data = _by_run(parts)
    for (_, axes), rows in zip(panels, parts.values(), strict=True):
        zones = history.shade_zones(axes, stock, 1.05 * max(data["b_over_b_msy"].max(), 1))
        style.reference_line(axes, 1, "msy")
        x, y = rows["b_over_b_msy"].to_numpy(), rows["u_over_u_msy"].to_numpy()
        axes.plot(x, y, color=style.INK, linewidth=0.8)
        ends = [
            axes.plot(x[at], y[at], mark, color=style.INK, mfc="white", ms=5)[0]
            for at, mark in ((0, "s"), (-1, "o"))
        ]
        axes.set(
            xlabel=lettering("mse.axis.b_over_b_msy"),
            ylim=(0, 1.08 * max(data["u_over_u_msy"].max(), 1)),
        )
        style.number_axis(axes.xaxis, 5)
        style.number_axis(axes.yaxis, 4)
    figure.supylabel(lettering("groups.axis.u_over_u_msy"))
    names = [str(stock.years[0]), str(stock.years[-1]), *history.zone_names()]
    style.legend_below(figure, [*ends, *zones], names)
    return figure.describe("groups.phase", data, years=numbers.years(stock.years))
