"""Tables that compare runs with each other, and with a published assessment."""

import math

import pandas as pd

from resdoc.advice.published import side_by_side
from resdoc.advice.runs import Comparison, RunSummary, bayes_factor, refusal
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of, with_interval
from resdoc.exhibits.language import say, worded
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inputs.settings import ProductionSettings

_RELATIVE = ("b_over_yardstick", "b_over_b_msy", "b_over_b_initial")


def _bayes_cell(run: RunSummary, base: RunSummary) -> object:
    if run is base:
        return 1
    if refusal(run, base):
        return None
    factor = bayes_factor(run, base)
    if 0.1 <= factor.value < 10:
        value, error = numbers.decimals(factor.value), numbers.decimals(max(factor.mc_se, 0.01))
    else:
        value, error = numbers.significant(factor.value, 2), numbers.significant(factor.mc_se, 1)
    return say("number.with_error", value=value, error=error)


@worded
def runs(comparison: Comparison) -> Table | None:
    """Each run's main estimates and its Bayes factor."""
    if not comparison.others:
        return None
    base, stock = comparison.base, comparison.base.stock
    medians, weighed = base.main_quantities, math.isfinite(base.diagnostics.log_evidence)
    rows = [
        [
            labels.run_name(run.stock),
            *(format_of(run.stock, name)(run.now(name)["q50"]) for name in medians),
            with_interval(run.now("b_over_yardstick"), numbers.ratio),
            numbers.probability(run.now("p_above_lrp")["mean"]),
            *([_bayes_cell(run, base)] if weighed else []),
        ]
        for run in comparison.runs
    ]
    same_year = all(run.stock.status_year == stock.status_year for run in comparison.runs)
    caption = say(
        "table.runs",
        stock=labels.stock_name(stock),
        when=say("table.in_year", year=stock.status_year)
        if same_year
        else say("table.in_own_year"),
    )
    header = headings("run", *medians)
    header += [labels.relative_biomass(stock), *headings("p_lrp", *["bayes_factor"] * weighed)]
    return Table.of(caption, header, rows)


def published(comparison: Comparison) -> Table | None:
    """The base run's medians and probabilities beside the published ones."""
    stock, pairs = comparison.base.stock, side_by_side(comparison, "estimates")
    is_chance = pairs["quantity"].astype(str).str.startswith("p_")
    pairs = pairs[(pairs["run"] == stock.run) & ((pairs["statistic"] == "q50") | is_chance)]
    rows: list[list[object]] = []
    for row in pairs[pairs["quantity"] != "q_hat"].itertuples():
        ours = format_of(stock, row.quantity)(row.ours)
        if row.quantity.startswith("p_") or not row.published:
            gap = numbers.decimals(row.ours - row.published)
        else:
            gap = numbers.percent(row.ours / row.published - 1)
        year = None if pd.isna(row.year) else int(row.year)
        label = labels.quantity(stock, row.quantity, year, row.group)
        rows.append([label, numbers.exact(row.published), ours, gap])
    decline = side_by_side(comparison, "decline")
    decline = decline[decline["run"] == stock.run]
    for row in decline.iloc[[0, -1]].drop_duplicates().itertuples() if len(decline) else ():
        label = say(
            "quantity.decline",
            year=int(row.year),
            lag=stock.settings_as(ProductionSettings).decline_lag,
        )
        gap = numbers.percent(row.ours / row.published - 1)
        rows.append([label, numbers.decimals(row.published), numbers.ratio(row.ours), gap])
    if not rows:
        return None
    caption = say("table.published", stock=labels.stock_name(stock))
    return Table.of(caption, headings("quantity", "published", "ours", "difference"), rows)


def published_runs(comparison: Comparison) -> Table | None:
    """Each run's status and Bayes factor beside the published ones."""
    stock, pairs = comparison.base.stock, side_by_side(comparison, "estimates")
    pairs = pairs[
        (pairs["statistic"] == "q50") & (pairs["year"] == stock.status_year).fillna(False)
    ]
    of_others = set(pairs.loc[pairs["run"] != stock.run, "quantity"])
    shown = [name for name in ("biomass", *_RELATIVE) if name in of_others][:2]
    if not shown:
        return None
    by_key = pairs.drop_duplicates(["run", "quantity"]).set_index(["run", "quantity"])
    factors, rows = side_by_side(comparison, "bayes_factors").set_index("run"), []
    for run in comparison.runs:
        cells: list[object] = [labels.run_name(run.stock)]
        for name in shown:
            key = (run.stock.run, name)
            theirs = numbers.exact(by_key["published"][key]) if key in by_key.index else None
            cells += [theirs, format_of(stock, name)(run.now(name)["q50"])]
        known = run.stock.run in factors.index
        cells.append(numbers.exact(factors["published"][run.stock.run]) if known else None)
        cells.append(numbers.significant(factors["ours"][run.stock.run], 2) if known else None)
        rows.append(cells)
    names = [labels.quantity(stock, name, stock.status_year) for name in shown]
    names[0] = say("heading.biomass") if shown[0] == "biomass" else names[0]
    header = [
        say(f"heading.{side}_of", what=name)
        for name in (*names, say("heading.bayes_factor"))
        for side in ("published", "ours")
    ]
    caption = say("table.published_runs", stock=labels.stock_name(stock), year=stock.status_year)
    return Table.of(caption, [*headings("run"), *header], rows)


def published_decisions(comparison: Comparison) -> Table | None:
    """How far the base run's decision table is from the published one."""
    stock, pairs = comparison.base.stock, side_by_side(comparison, "decisions")
    pairs, rows = pairs[pairs["run"] == stock.run], []
    slots = {"relative": labels.relative_biomass(stock), "yardstick": labels.yardstick(stock)}
    for indicator, cells in pairs.groupby("indicator", sort=False):
        gaps = cells["ours"] - cells["published"]
        name = str(indicator).removesuffix("_final_year").removesuffix("_any_year")
        key = name.replace("p_above", "p").replace("b_over_yardstick", "relative")
        label = say(f"heading.{key}", year=stock.status_year, **slots)
        largest = gaps[gaps.abs().idxmax()]
        rows.append([label, len(gaps), numbers.decimals(gaps.mean()), numbers.decimals(largest)])
    if not rows:
        return None
    caption = say("table.published_decisions", stock=labels.stock_name(stock))
    return Table.of(caption, headings("indicator", "cells", "mean_gap", "largest_gap"), rows)
