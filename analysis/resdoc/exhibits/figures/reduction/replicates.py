"""Figures of what the replicates of each run estimate."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from resdoc.advice.conditioning import distinct, sharing
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.figures import history, layout, style
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import listed, say
from resdoc.exhibits.markup import Markup, join
from resdoc.inference.result import Result

_PARAMETERS = ("r0", "recruitment_autocorrelation", "depletion")
_BINS = 24


def shared_note(results: Sequence[Result]) -> Markup:
    """A sentence for each run whose fits also serve others."""
    names = [labels.quoted(labels.run_label(r.stock) for r in group) for group in sharing(results)]
    return join(
        " ",
        (
            say("reduction.shared", first=first, others=listed(rest))
            for first, *rest in names
            if rest
        ),
    )


def _axis(result: Result, quantity: str) -> Markup:
    if quantity == "b_over_yardstick":
        return labels.relative_biomass(result.stock)
    return say(f"reduction.axis.{quantity}")


@styled
def trajectories(results: Sequence[Result], quantity: str) -> ReportFigure:
    """One of biomass, b_over_yardstick, depletion, f and recruitment_deviation, by run."""
    shown, stock = distinct(results), results[0].stock
    if quantity == "f" and stock.catch_withheld:
        return style.withheld(say("withheld.catch", stock=labels.stock_name(stock)))
    figure, panels = style.panels(len(shown), row_height=1.2, share_y=True)
    parts = {}
    for result, axes in zip(shown, panels, strict=True):
        values = (
            result.array(quantity).sel(year=slice(None, result.stock.status_year)).dropna("year")
        )
        rows = parts[result.stock.run] = layout.spread(values.T, values["year"])
        handles, names = layout.ribbon(axes, rows), layout.ribbon_names()
        if quantity == "b_over_yardstick":
            lines, more = history.reference_lines(axes, stock)
            handles, names = handles + lines, names + more
        style.panel_title(axes, labels.run_label(result.stock), len(shown))
    for axes in panels:
        style.time_axes(axes, ticks=6, from_zero=quantity != "recruitment_deviation")
    figure.supylabel(_axis(shown[0], quantity).mathtext())
    style.legend_below(figure, handles, names)
    first = parts[shown[0].stock.run]["q50"]
    return figure.describe(
        "reduction.trajectories",
        layout.stacked(parts, "run"),
        what=say(f"reduction.what.{quantity}", yardstick=labels.yardstick(stock)),
        shared=shared_note(results),
        low=numbers.significant(first.min(), 2),
        high=numbers.significant(first.max(), 2),
        year=int(first.idxmax()),
    )


@styled
def histograms(results: Sequence[Result], quantities: Sequence[str] = _PARAMETERS) -> ReportFigure:
    """Quantities over replicates, a row for each run. A yearly one is that of the status year."""
    shown = distinct(results)
    if set(quantities) <= {"natural_mortality", "steepness"}:  # inputs, which most runs share
        by_draws = {
            b"".join(r.draws(q).tobytes() for q in quantities): r for r in reversed(results)
        }
        shown = [result for result in results if result in by_draws.values()]
    figure, panels = layout.grid(
        [labels.run_label(result.stock) for result in shown],
        [""] * len(quantities),
        0.85,
        sharex="col",
    )
    parts = {r.stock.run: pd.DataFrame({q: r.draws(q) for q in quantities}) for r in shown}
    data = layout.stacked(parts, "run", "replicate").assign(
        replicate=lambda rows: rows["replicate"] + 1
    )
    for column, quantity in zip(panels.T, quantities, strict=True):
        edges = np.histogram_bin_edges(
            data[quantity], _BINS, data[quantity].quantile([0.01, 0.99]).tolist()
        )
        for axes, rows in zip(column, parts.values(), strict=True):
            counts, _ = np.histogram(rows[quantity].clip(edges[0], edges[-1]), edges)
            axes.stairs(counts, edges, fill=True, color=style.BLUE)
            style.number_axis(axes.xaxis, 4)
            style.number_axis(axes.yaxis, 2)
        column[-1].set_xlabel(_axis(shown[0], quantity).mathtext())
    figure.supylabel(lettering("mse.axis.replicates"))
    year = results[0].stock.status_year
    what = listed(say(f"reduction.of.{quantity}", year=year) for quantity in quantities)
    left_out = say("figure.reduction.histograms.left_out") if len(shown) < len(results) else ""
    layout.settle(figure, panels)
    return figure.describe("reduction.histograms", data, what=what, left_out=left_out)


@styled
def status(results: Sequence[Result]) -> ReportFigure:
    """The share of each run's replicates that is above each reference point."""
    kinds, year = {"lrp": style.BLUE, "usr": style.SKY}, results[0].stock.status_year
    data = pd.DataFrame(
        {f"p_above_{kind}": [r.draws(f"p_above_{kind}").mean() for r in results] for kind in kinds},
        pd.Index([result.stock.run for result in results], name="run"),
    )
    figure = style.new_figure(0.55 + 0.3 * len(results))
    axes, handles = figure.subplots(), []
    for shift, (kind, colour) in zip((-0.2, 0.2), kinds.items(), strict=True):
        shares = data[f"p_above_{kind}"]
        handles.append(axes.barh(np.arange(len(data)) + shift, shares, 0.38, color=colour))
        axes.bar_label(
            handles[-1],
            [numbers.probability(p).text.mathtext() for p in shares],
            padding=2,
            size=7.5,
        )
    axes.set_yticks(range(len(data)), [literal(labels.run_label(r.stock)) for r in results])
    axes.set(xlim=(0, 1.08), xlabel=lettering("mse.axis.probability"))
    axes.invert_yaxis()
    style.number_axis(axes.xaxis)
    style.legend_below(figure, handles, [lettering(f"target.{kind}") for kind in kinds])
    low, high = (numbers.probability(end) for end in data["p_above_lrp"].agg(["min", "max"]))
    return figure.describe("reduction.status", data.reset_index(), year=year, low=low, high=high)
