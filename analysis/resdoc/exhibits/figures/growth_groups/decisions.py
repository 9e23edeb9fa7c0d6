"""Figures of what procedures estimate and decide."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from resdoc.exhibits import labels, numbers
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.figures import layout, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import say
from resdoc.inference.result import Result
from resdoc.inputs.settings.metrics import Metric
from resdoc.mse.study import Study

_PATHS = 10
_TREND_YEARS = 10


def _trend_metric(study: Study) -> Metric:
    """The study's own test of a trend in biomass, or else the change over its first years."""
    for one in study.settings.metrics.values():
        if one.quantity in ("biomass", "b_over_b_msy", "depletion") and one.over_years in (
            "change",
            "slope",
        ):
            return one
    return Metric(
        quantity="biomass",
        years=(1, max(min(_TREND_YEARS, len(study.years)), 2)),
        over_years="change",
    )


@styled
def trends(study: Study, run: str | None) -> ReportFigure | None:
    """Some replicates' early biomass under each procedure, and a histogram of all their trends."""
    if run is None or len(study.years) < 2:
        return None
    metric, chosen = _trend_metric(study), named.shortlist(study)
    first, last = metric.span(len(study.years))
    years = np.array(study.years[first - 1 : last])
    titles = [lettering("spawning.axis.biomass"), lettering("groups.axis.trend")]
    names = [named.procedure(study, name) for name in chosen]
    figure, panels = layout.grid(names, titles, 0.76, sharex="col", sharey="col")
    rates = {}
    for name, axes in zip(chosen, panels[:, 0], strict=True):
        logs = np.log(study.trajectory(run, name, "biomass").sel(year=years).to_numpy())
        if metric.over_years == "slope":
            slopes, starts = np.polyfit(years - years[0], logs.T, 1)
        else:
            slopes, starts = (logs[:, -1] - logs[:, 0]) / (len(years) - 1), logs[:, 0]
        lines = np.exp(starts + slopes * (years - years[0])[:, None])
        paths = axes.plot(years, np.exp(logs[:_PATHS].T), color=style.SKY, linewidth=0.7)
        fits = axes.plot(years, lines[:, :_PATHS], color=style.INK, linewidth=0.4)
        axes.margins(x=0.01)
        style.time_axes(axes, ticks=5, from_zero=False)
        rates[name] = 100 * np.expm1(slopes)
    data = pd.DataFrame(rates, pd.RangeIndex(1, study.replicates + 1, name="replicate"))
    low, high = min(data.min().min(), 0), max(data.max().max(), 0)
    width = (high - low) / 24 or 1
    edges = width * np.arange(np.floor(low / width), np.floor(high / width) + 2)  # one is at zero
    for name, axes in zip(chosen, panels[:, 1], strict=True):
        counts = np.histogram(data[name], edges)[0]
        colours = np.where(edges[:-1] < 0, style.VERMILION, style.SKY)
        axes.bar(edges[:-1], counts, 0.9 * width, align="edge", color=colours)
        axes.axvline(0, color=style.INK, linewidth=0.6)
        share = lettering("groups.legend.declining", share=numbers.percent((data[name] < 0).mean()))
        axes.text(0.99, 0.97, share, transform=axes.transAxes, ha="right", va="top", size=8)
        axes.margins(y=0.25)
        style.number_axis(axes.xaxis)
        style.number_axis(axes.yaxis, 2)
    keys = [lettering("mse.legend.worms"), lettering("groups.legend.trend")]
    style.legend_below(figure, [paths[0], fits[0]], keys)
    layout.settle(figure, panels)
    falling = (data < 0).mean()
    return figure.describe(
        "groups.trends",
        data.reset_index(),
        years=numbers.years(years),
        where=named.where(study, [run]),
        count=min(_PATHS, study.replicates),
        low=numbers.percent(falling.min()),
        high=numbers.percent(falling.max()),
    )


@styled
def assessments(study: Study, result: Result, procedures: Sequence[str]) -> ReportFigure:
    """Each year's assessment and decision against the truth, in the first replicate.

    `result` is the fit of the operating model to show.
    """
    run, figure = result.stock.run, style.new_figure(5.6)
    panels = figure.subplots(3, len(procedures), sharey="row", squeeze=False)
    keys, parts = dict[str, Any](), {}
    for name, (top, middle, bottom) in zip(procedures, panels.T, strict=True):
        true = {
            quantity: study.trajectory(run, name, quantity, past=True)[0].to_series()
            for quantity in ("biomass", "legal_biomass", "harvest_rate")
        }
        true["legal_biomass"] = true["legal_biomass"].fillna(result.yearly("legal_biomass")["q50"])
        found = study.assessments(run, name).query("replicate == 1").set_index("year")
        series = study.assessed_biomass(run, name).query("replicate == 1")
        wide = series.pivot(index="year", columns="assessment_year", values="biomass")
        keys["assessed"], *_ = top.plot(wide, color=style.BLUE, linewidth=0.4, alpha=0.6) or [None]
        for axes, since in ((top, wide.index.min()), (middle, study.years[0])):
            keys["true_legal"] = _line(axes, true["legal_biomass"].loc[since:], style.INK, "-")
            keys["true_biomass"] = _line(
                axes, true["biomass"].loc[since:], style.INK, style.DASHES[1]
            )
        keys["estimate"] = _line(middle, found["biomass"], style.BLUE, "-", marker="o")
        keys["estimated_msy"] = _line(middle, found["b_msy"], style.GREEN, style.DASHES[0])
        keys["ramp"] = middle.fill_between(
            found.index,
            found["lower_control"],
            found["upper_control"],
            color=style.ZONE_FILLS["cautious"],
            lw=0,
        )
        _line(bottom, true["harvest_rate"].loc[study.years[0] :], style.INK, "-")
        _line(bottom, found["harvest_rate"], style.BLUE, "-", marker="o")
        _line(bottom, found["u_msy"], style.GREEN, style.DASHES[0])
        for axes, point in ((middle, "b_msy"), (bottom, "u_msy")):
            level = float(
                np.ravel(study.scenarios[run].each(getattr(study.operating_models[run], point)))[0]
            )
            keys["true_msy"] = style.reference_line(axes, level, "msy")
        style.panel_title(top, named.procedure(study, name), 2)
        parts[name] = found.drop(columns="replicate").join(pd.DataFrame(true).add_prefix("true_"))
    for (row, column), axes in np.ndenumerate(panels):
        axes.margins(x=0.01)
        label = lettering("mse.axis.harvest_rate" if row == 2 else "axis.biomass")
        style.time_axes(axes, label if column == 0 else "", ticks=5)
    figure.align_ylabels()
    shown = {key: handle for key, handle in keys.items() if handle}
    style.legend_below(
        figure, list(shown.values()), [lettering(f"groups.legend.{key}") for key in shown]
    )
    one, other = (named.procedure(study, name) for name in procedures)
    slots = {"one": one, "other": other, "where": named.where(study, [run])}
    return figure.describe("groups.assessments", layout.stacked(parts, "procedure"), **slots)


def _line(axes: Axes, values: pd.Series, colour: str, dashes: Any, marker: str = "") -> Any:
    return axes.plot(
        values, color=colour, linestyle=dashes, marker=marker, markersize=2, linewidth=1
    )[0]


@styled
def quota(
    study: Study, procedure: str, quotas: pd.DataFrame, by_survey: pd.DataFrame
) -> ReportFigure:
    """A procedure's TAC against the coming survey, from `resdoc.quota` and `quota_by_survey`."""
    stock, figure, first = study.stock, style.new_figure(2.5), by_survey.iloc[0]
    axes = figure.subplots()
    (line,) = axes.plot(
        by_survey["relative_index"], by_survey["tac_t"], color=style.BLUE, linewidth=1.6
    )
    keys = {literal(named.procedure(study, procedure)): line}
    without = quotas[(quotas["procedure"] == procedure) & (quotas["year"] == first["year"])]
    for tac in without["tac_t"]:
        keys[lettering("groups.legend.no_survey")] = style.reference_line(axes, tac, "other")
    if (current := study.settings.current_tac_t) is not None:
        keys[lettering("groups.legend.current")] = axes.axhline(
            current, color=style.INK, linewidth=0.8
        )
    axes.axvline(1, color=style.GREY, linewidth=0.6)
    axes.margins(x=0)
    series = labels.series(stock, first["series"])
    across = say("groups.axis.survey", series=series, year=int(first["survey_year"]))
    axes.set(xlabel=across.mathtext(), ylabel=lettering("mse.axis.tac"))
    style.number_axis(axes.xaxis, 8)
    style.number_axis(axes.yaxis)
    style.legend_below(figure, list(keys.values()), list(keys))
    return figure.describe(
        "groups.quota",
        by_survey[["relative_index", "tac_t"]],
        procedure=named.procedure(study, procedure),
        year=int(first["year"]),
        series=series,
        survey_year=int(first["survey_year"]),
        low=numbers.decimals(by_survey["tac_t"].min(), 0),
        high=numbers.decimals(by_survey["tac_t"].max(), 0),
    )
