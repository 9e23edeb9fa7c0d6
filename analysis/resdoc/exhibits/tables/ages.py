"""Tables for the catch-at-age model."""

import numpy as np
import pandas as pd

from resdoc.advice.projections import RECENT_YEARS, Projection, recent_catch
from resdoc.advice.published import side_by_side
from resdoc.advice.runs import Comparison
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of, unless_withheld, with_interval
from resdoc.exhibits.language import say, worded
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inference.result import Result
from resdoc.inputs.settings.catch_at_age import Estimated
from resdoc.inputs.stock import Stock
from resdoc.inputs.tables.ages import SEXES
from resdoc.models.catch_at_age.future import model_of

__all__ = ["EVENTS", "biology", "cvs", "decisions", "objective", "priors", "published", "weights"]

EVENTS = {
    "lrp": "p_above_lrp_final_year",
    "usr": "p_above_usr_final_year",
    "yardstick": "p_above_yardstick_final_year",
    "20pct-b0": "p_above_20pct_b0",
    "40pct-b0": "p_above_40pct_b0",
    "current": "p_above_current_final_year",
    "f-msy": "p_above_f_msy",
}
_MOST_YEARS = 11


def biology(stock: Stock) -> Table:
    """Length, weight and maturity at each age."""
    wide = stock.tables["at_age"].pivot(index="age", columns="sex")
    columns = [(name, sex) for name in ("length", "weight") for sex in SEXES]
    places = {"length": 1, "weight": 3, "mature": 3}
    rows = [
        [
            age,
            *(
                numbers.decimals(row[key], places[key[0]])
                for key in [*columns, ("mature", "female")]
            ),
        ]
        for age, row in wide.iterrows()
    ]
    header = [say(f"heading.{name}_of_sex", sex=say(f"sex.{sex}")) for name, sex in columns]
    caption = say("table.biology_at_age", stock=labels.stock_name(stock))
    return Table.of(caption, [say("axis.age"), *header, say("axis.mature")], rows, text_columns=())


@worded
def priors(result: Result) -> Table:
    """Each parameter's prior or fixed value, its start and phase, and its mode."""
    stock, model, rows = result.stock, model_of(result), list[list[object]]()
    mode = result.tables["mode"].set_index(["quantity", "group"])["value"]
    phases = dict(zip(model.priors, model.phases, strict=False))
    for ((name, group), stated), start in zip(model.stated.items(), model.free.theta, strict=False):
        if name == "log_q" and group not in stock.series_names:
            continue
        search: list[object] = [None] * 3
        if isinstance(stated, Estimated):
            start_text = numbers.exact(float(f"{start:.4g}"))
            search = [
                start_text,
                int(phases[name, group]),
                format_of(stock, name)(mode[name, group]),
            ]
        prior = labels.prior(stated)
        if getattr(model.priors.get((name, group)), "on_unit_interval", False):
            prior = say("prior.on_unit_interval", prior=prior)
        rows.append([labels.quantity(stock, name, group=group), prior, *search])
    recruitment = model.settings.recruitment
    normal = say("prior.normal", mean=0, sd=numbers.exact(recruitment.sd))
    rows.append([say("setting.deviations"), normal, 0, recruitment.phase, None])
    header = headings("parameter", "prior", "start", "phase", "mode")
    caption = say("table.age_priors", stock=labels.stock_name(stock))
    return Table.of(caption, header, rows, text_columns=(0, 1))


def objective(result: Result) -> Table:
    """The terms of the objective at the mode of each pass."""
    stock, terms = result.stock, result.tables["passes"]
    rows = [
        [say(f"term.{term}", name=labels.gear(stock, name)), *map(numbers.decimals, own["value"])]
        for (term, name), own in terms.groupby(["term", "series"], sort=False)
    ]
    totals = terms.groupby("pass")["value"].sum()
    rows.append([say("heading.total"), *map(numbers.decimals, totals)])
    passes = [say("heading.reweighted", number=int(number)) for number in totals.index[1:]]
    caption = say("table.objective", stock=labels.stock_name(stock))
    return Table.of(caption, [*headings("term", "first_fit"), *passes], rows)


def weights(result: Result) -> Table | None:
    """Each series' age samples and their weight."""
    stock, by_series = result.stock, result.tables["weights"].set_index("series")
    years = stock.tables["ages"].groupby("series")["year"].unique()
    rows = [
        [
            labels.gear(stock, name),
            numbers.years(years[name]),
            int(row["samples"]),
            numbers.decimals(row["n"], 1),
            numbers.decimals(row["weight"]),
            numbers.decimals(row["n"] * row["weight"], 1),
        ]
        for name, row in by_series.loc[stock.aged_series].iterrows()
    ]
    header = headings("series", "years", "samples", "mean_size", "age_weight", "weighted_size")
    caption = say("table.age_weights", stock=labels.stock_name(stock))
    return Table.of(caption, header, rows, text_columns=(0, 1)) if rows else None


def cvs(result: Result) -> Table | None:
    """Each index value's CV before and after reweighting."""
    stock = result.stock
    both = stock.indices.assign(fitted=result.arrays["cvs"])
    if stock.indices_withheld or both["fitted"].equals(both["cv"]):
        return None
    rows = [
        [labels.series(stock, name), row.year, *map(numbers.decimals, (row.cv, row.fitted))]
        for name in stock.series_names
        for row in both[both["series"] == name].itertuples()
    ]
    caption = say("table.fitted_cvs", stock=labels.stock_name(stock))
    return Table.of(caption, headings("series", "year", "own_cv", "fitted_cv"), rows)


def decisions(projection: Projection, event: str) -> Table:
    """The probability of one of `EVENTS`, by policy and year."""
    stock, indicator = projection.stock, EVENTS[event]
    every = np.arange(projection.first_year, projection.horizon_years[-1] + 1)
    years = every[:: -int(np.ceil((len(every) - 1) / (_MOST_YEARS - 1)))][::-1].tolist()
    rows = []
    for policy in projection.policies:
        path = projection.path(policy, indicator)
        cells = [
            None
            if event == "current" and year == stock.status_year
            else numbers.probability(path[year])
            for year in years
        ]
        name = numbers.exact(policy.tonnes) if policy.kind == "catch" else labels.policy(policy)
        rows.append([name, *cells])
    caption = say(
        "table.yearly_decisions",
        stock=labels.stock_name(stock),
        event=say(f"event.{indicator}", yardstick=labels.yardstick(stock), year=stock.status_year),
        start=projection.first_year,
        recent=unless_withheld(numbers.tonnes(recent_catch(stock)), stock.catch_withheld),
        years=numbers.years(stock.years[-RECENT_YEARS:]),
        error=numbers.significant(0.5 / np.sqrt(projection.ess), 1),
    )
    return Table.of(caption, [*headings("yearly_catch"), *years], rows, text_columns=())


@worded
def published(comparison: Comparison) -> Table | None:
    """The base run's medians and intervals beside the published ones."""
    stock, pairs = comparison.base.stock, side_by_side(comparison, "estimates")
    pairs, rows = pairs[pairs["run"] == stock.run], []
    for (name, group, year), own in pairs.groupby(
        ["quantity", "group", "year"], sort=False, dropna=False
    ):
        own, write = own.set_index("statistic"), format_of(stock, name)
        label = labels.quantity(stock, name, None if pd.isna(year) else int(year), group)
        if {"q05", "q50", "q95"} <= set(own.index):
            theirs = with_interval(own["published"], numbers.exact)
            gap = numbers.percent(own["ours"]["q50"] / own["published"]["q50"] - 1)
            rows.append([label, theirs, with_interval(own["ours"], write), gap])
        elif name.startswith("p_"):
            value, ours = own[["published", "ours"]].iloc[0]
            rows.append([label, numbers.exact(value), write(ours), numbers.decimals(ours - value)])
    header = headings("quantity", "published", "ours", "median_gap")
    caption = say("table.published_intervals", stock=labels.stock_name(stock))
    return Table.of(caption, header, rows) if rows else None
