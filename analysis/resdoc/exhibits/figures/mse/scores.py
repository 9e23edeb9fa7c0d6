"""Figures of performance metrics."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Rectangle

from resdoc.exhibits import numbers
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.figures import style
from resdoc.exhibits.figures.layout import Names, stacked, wrapped
from resdoc.exhibits.figures.style import ReportFigure, lettering, literal, styled
from resdoc.exhibits.language import listed, say
from resdoc.mse.study import AVERAGE, MINIMUM, Study

# Lightness falls steadily, so that the shades keep their order in grey.
_SHADES = LinearSegmentedColormap.from_list("probability", ["#FFFFFF", "#9CC7E3", "#075A8F"])
_DARK = 0.8
_MOST_ROWS = 48


@styled
def probabilities(
    study: Study, runs: Names = None, procedures: Names = None
) -> ReportFigure | None:
    """Shaded tables of the metrics that are probabilities, one for each run.

    By default, every procedure on average over the reference set; with `runs`, the shortlist.
    """
    runs = [AVERAGE] if runs is None else list(runs)
    summary, metrics = runs in ([AVERAGE], [MINIMUM]), named.probabilities(study)
    chosen = procedures or (study.procedures if summary else named.shortlist(study))
    if not runs or not metrics:
        return None
    ranked = study.table(runs[0] if summary else AVERAGE).index
    order = [name for name in ranked if name in chosen][:_MOST_ROWS]
    parts = {run: study.table(run).loc[order, metrics] for run in runs}
    figure = style.new_figure(0.3 + len(runs) * (0.19 * len(order) + (0.15 if summary else 0.45)))
    outlined = study.settings.satisficing if summary else {}
    for (run, table), axes in zip(
        parts.items(), figure.subplots(len(runs), squeeze=False).flat, strict=True
    ):
        _shaded(axes, study, table, outlined, bold=runs == [AVERAGE] and bool(outlined))
        if not summary:
            lines = max(label.get_text().count("\n") + 1 for label in axes.get_xticklabels())
            title = literal(named.run(study, run))
            axes.set_title(title, fontsize=8.5, fontweight="bold", pad=7 + 10 * lines)
    first = pd.concat(parts.values())[metrics[0]]
    marked = any(study.settings.procedures[name].reference for name in order)
    return figure.describe(
        "mse.probabilities",
        stacked(parts, "run"),
        where=named.where(study, runs),
        outlines=say("figure.mse.probabilities.outlines") if outlined else "",
        bold=say("figure.mse.probabilities.bold") if outlined and runs == [AVERAGE] else "",
        reference=say("figure.mse.probabilities.reference") if marked else "",
        left_out=say("figure.mse.left_out", shown=len(order)) if len(order) < len(chosen) else "",
        metric=named.metric(study, metrics[0]),
        low=numbers.probability(first.min()),
        high=numbers.probability(first.max()),
    )


def _shaded(
    axes: Axes, study: Study, table: pd.DataFrame, limits: dict[str, float], *, bold: bool
) -> None:
    rows, columns = table.shape
    edges = np.arange(columns + 1) - 0.5, np.arange(rows + 1) - 0.5
    axes.pcolormesh(
        *edges, table, cmap=_SHADES, vmin=0, vmax=1, edgecolors="#D9D9D9", linewidth=0.3
    )
    for (row, column), value in np.ndenumerate(table.to_numpy()):
        metric = table.columns[column]
        text = named.score(study, metric, value).text.mathtext()
        colour = "white" if value > _DARK else style.INK
        axes.text(
            column,
            row + 0.06,
            text,
            ha="center",
            va="center",
            size=8,
            color=colour,
            in_layout=False,
        )
        if round(value, 12) > limits.get(metric, math.inf):
            corner = (column - 0.47, row - 0.42)
            axes.add_patch(Rectangle(corner, 0.94, 0.84, fill=False, ec=style.ORANGE, lw=1.1))
    marks = {name: "*" * study.settings.procedures[name].reference for name in table.index}
    axes.set_yticks(range(rows), [literal(named.procedure(study, n) + m) for n, m in marks.items()])
    axes.set_xticks(range(columns), [wrapped(named.metric(study, m), 84 // columns) for m in table])
    passed = study.satisficed() if bold else []
    for name, label in zip(table.index, axes.get_yticklabels(), strict=True):
        label.set_fontweight("bold" if name in passed else "normal")
    axes.invert_yaxis()
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines[:].set_visible(False)


@styled
def dots(study: Study, procedures: Names = None, metrics: Names = None) -> ReportFigure | None:
    """Each probability's average over the reference set, with its range over that set."""
    chosen, shown = (
        list(procedures or named.shortlist(study)),
        metrics or named.probabilities(study),
    )
    if not shown:
        return None
    rows = study.performance().query("procedure in @chosen and metric in @shown")
    each = rows[rows["run"].isin(study.settings.reference_set)]
    data = each.groupby(["procedure", "metric"])["value"].agg(["mean", "min", "max"])
    figure = style.new_figure(2.7)
    axes, handles = figure.subplots(), []
    for at, (name, look) in enumerate(zip(chosen, style.point_styles(len(chosen)), strict=True)):
        own = data.loc[name].loc[list(shown)]
        x = np.arange(len(shown)) + 0.75 * ((at + 0.5) / len(chosen) - 0.5)
        axes.vlines(x, own["min"], own["max"], color=look["color"], linewidth=1.1)
        handles += axes.plot(x, own["mean"], **look)
    for at in range(1, len(shown), 2):
        axes.axvspan(at - 0.5, at + 0.5, color="#F3F3F3", linewidth=0, zorder=0)
    axes.set_xticks(
        range(len(shown)), [wrapped(named.metric(study, m), 90 // len(shown)) for m in shown]
    )
    axes.set(xlim=(-0.5, len(shown) - 0.5), ylabel=lettering("mse.axis.probability"))
    style.number_axis(axes.yaxis)
    style.legend_below(figure, handles, _names(study, chosen))
    gaps = data["mean"].groupby("metric").agg(np.ptp)
    return figure.describe(
        "mse.dots", data.reset_index(), metric=named.metric(study, str(gaps.idxmax()))
    )


def _names(study: Study, procedures: Sequence[str]) -> list[str]:
    return [literal(named.procedure(study, name)) for name in procedures]


def _panels(
    study: Study, runs: list[str], height: float, **options: Any
) -> tuple[ReportFigure, list[Axes]]:
    columns = min(len(runs), 2 if len(runs) <= 4 else 3)
    rows = math.ceil(len(runs) / columns)
    figure = style.new_figure(0.3 + height * rows)
    panels = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for unused in panels[len(runs) :]:
        unused.remove()
    for run, axes in zip(runs, panels, strict=False):
        if len(runs) > 1:
            style.panel_title(axes, named.run(study, run), len(runs))
    return figure, panels[: len(runs)]


@styled
def trade_off(
    study: Study,
    runs: Names = None,
    procedures: Names = None,
    metrics: tuple[str, str] | None = None,
) -> ReportFigure | None:
    """Two metrics against each other: by default the satisficing ones, or else the first two."""
    runs = [AVERAGE] if runs is None else list(runs)
    pair = metrics or tuple(dict.fromkeys([*study.settings.satisficing, *study.metrics]))[:2]
    if not runs or len(pair) < 2:
        return None
    chosen, (across, up) = list(procedures or named.shortlist(study)), pair
    data = study.performance().query("run in @runs and procedure in @chosen and metric in @pair")
    found = data.set_index(["run", "procedure", "metric"])
    figure, panels = _panels(study, runs, 2.3 if len(runs) < 3 else 1.7, sharex=True, sharey=True)
    for run, axes in zip(runs, panels, strict=True):
        handles = []
        for name, look in zip(chosen, style.point_styles(len(chosen)), strict=True):
            (x, x_error), (y, y_error) = (
                found.loc[(run, name, m), ["value", "mc_se"]] for m in pair
            )
            axes.errorbar(x, y, 2 * y_error, 2 * x_error, color=look["color"], linewidth=0.6)
            handles += axes.plot(
                x, y, markersize=6, markerfacecolor="none", markeredgewidth=1.2, **look
            )
        for metric, draw in ((across, axes.axvline), (up, axes.axhline)):
            if metric in study.settings.satisficing:
                limit = study.settings.satisficing[metric]
                draw(limit, color=style.GREY, linestyle=style.DASHES[3], linewidth=0.8)
        style.number_axis(axes.xaxis, 5)
        style.number_axis(axes.yaxis, 5)
        if axes.get_subplotspec().is_last_row():  # type: ignore[union-attr]
            axes.set_xlabel(literal(named.metric(study, across)))
    figure.supylabel(literal(named.metric(study, up)))
    style.legend_below(figure, handles, _names(study, chosen))
    ends = data.groupby("metric")["value"].agg(["min", "max"])
    return figure.describe(
        "mse.trade_off",
        data,
        across=named.metric(study, across),
        up=named.metric(study, up),
        where=named.where(study, runs),
        limits=say("figure.mse.limits") if set(pair) & set(study.settings.satisficing) else "",
        low=named.score(study, up, ends.loc[up, "min"]),
        high=named.score(study, up, ends.loc[up, "max"]),
    )


@styled
def radar(
    study: Study, runs: Names = None, procedures: Names = None, metrics: Names = None
) -> ReportFigure | None:
    """Each procedure's probabilities on spokes that run from 0 to 1."""
    runs = [AVERAGE] if runs is None else list(runs)
    chosen, shown = (
        list(procedures or named.shortlist(study)),
        list(metrics or named.probabilities(study)),
    )
    if not runs or len(shown) < 3:
        return None
    parts = {run: study.table(run).loc[chosen, shown] for run in runs}
    figure, panels = _panels(study, runs, 2.9 if len(runs) == 1 else 2.5)
    angles = 2 * np.pi * np.arange(len(shown) + 1) / len(shown)
    x, y = np.sin(angles), np.cos(angles)
    for table, axes in zip(parts.values(), panels, strict=True):
        for level in (0.25, 0.5, 0.75, 1):
            axes.plot(level * x, level * y, color="#C8C8C8", linewidth=0.5)
        for at, metric in enumerate(shown):
            axes.plot([0, x[at]], [0, y[at]], color="#C8C8C8", linewidth=0.5)
            side = "center" if abs(x[at]) < 0.1 else "left" if x[at] > 0 else "right"
            label = wrapped(named.metric(study, metric), 12)
            axes.text(1.1 * x[at], 1.13 * y[at], label, ha=side, va="center", size=8)
        handles = []
        looks = zip(style.point_styles(len(chosen)), style.line_styles(len(chosen)), strict=True)
        for reach, (point, line) in zip(table.to_numpy(), looks, strict=True):
            closed = np.append(reach, reach[0])
            handles += axes.plot(
                closed * x, closed * y, linewidth=1.1, mfc="none", **(point | line)
            )
        axes.set(xlim=(-1.65, 1.65), ylim=(-1.2, 1.3), aspect="equal")
        axes.set_axis_off()
    style.legend_below(figure, handles, _names(study, chosen))
    spokes = listed(named.metric(study, metric) for metric in shown)
    return figure.describe(
        "mse.radar", stacked(parts, "run"), where=named.where(study, runs), metrics=spokes
    )


@styled
def convergence(study: Study, procedures: Names = None, metrics: Names = None) -> ReportFigure:
    """Metrics as replicates are added: by default the satisficing ones, or else the first two."""
    chosen = list(procedures or named.shortlist(study))
    shown = list(metrics or study.settings.satisficing or study.metrics[:2])
    parts = {
        m: study.convergence(m).query("procedure in @chosen", local_dict={"chosen": chosen})
        for m in shown
    }
    figure, panels = style.panels(len(shown), row_height=1.6)
    for (metric, rows), axes in zip(parts.items(), panels, strict=True):
        handles = []
        for name, look in zip(chosen, style.line_styles(len(chosen)), strict=True):
            own = rows[rows["procedure"] == name]
            handles += axes.plot(own["replicates"], own["value"], **look)
        if metric in study.settings.satisficing:
            axes.axhline(study.settings.satisficing[metric], color=style.GREY, linewidth=0.6)
        style.panel_title(axes, named.metric(study, metric), len(shown))
        style.time_axes(axes, ticks=5, from_zero=False)
        axes.set_xlabel(lettering("mse.axis.replicates"))
    style.legend_below(figure, handles, _names(study, chosen))
    return figure.describe(
        "mse.convergence",
        stacked(parts, "metric", "row").drop(columns="row"),
        where=named.where(study, [AVERAGE]),
        limits=say("figure.mse.convergence.limits")
        if set(shown) & set(study.settings.satisficing)
        else "",
        replicates=study.replicates,
    )
