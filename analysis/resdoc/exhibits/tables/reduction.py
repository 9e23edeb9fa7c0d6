"""Tables of a stock reduction analysis. `results` are fits of several runs of one stock."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd

from resdoc.advice import conditioning
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of, with_interval
from resdoc.exhibits.language import local, say
from resdoc.exhibits.markup import Markup, join
from resdoc.exhibits.numbers import Number
from resdoc.exhibits.tables.table import Table, headings, withheld
from resdoc.inference.result import Result, estimate
from resdoc.inputs.settings.reduction import SURVEY, ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.mse.assessments import fit_schaefer
from resdoc.mse.observed import RealData

__all__ = [
    "differences",
    "estimates",
    "published_reference_points",
    "reference_points",
    "series",
    "settings",
    "single_fits",
    "specimens",
]

_POINTS = ("f_msy", "b_msy", "msy")
_ESTIMATES = (
    "natural_mortality", "steepness", "r0", "b0", "survey_l5", "survey_l_full", *_POINTS,
    "biomass", "depletion", "b_over_b_msy", "f_over_f_msy",
)  # fmt: skip


def _format(stock: Stock, quantity: str) -> Callable[[float], Number]:
    if quantity in ("r0", "b0", "survey_l5", "survey_l_full"):
        return numbers.significant
    return format_of(stock, quantity)


def _year(stock: Stock, quantity: str) -> int:
    return stock.years[-1] if quantity == "f_over_f_msy" else stock.status_year


def _name(stock: Stock, quantity: str) -> Markup:
    return say(f"reduction.quantity.{quantity}", year=_year(stock, quantity))


def _row(result: Result, quantity: str) -> pd.Series:
    return estimate(result.estimates(), quantity, _year(result.stock, quantity))


def estimates(result: Result) -> Table:
    """One run's main estimates, over its replicates."""
    stock, single = result.stock, result.posterior.sizes["draw"] == 1
    shown = ["q50"] if single else ["mean", "q50", "q05", "q95"]
    rows = [
        [_name(stock, name), *map(_format(stock, name), _row(result, name)[shown])]
        for name in _ESTIMATES
        if name in result.quantities
    ]
    header = headings("quantity", *(["value"] if single else ["mean", "median", "q05", "q95"]))
    return Table.of(say("table.reduction.estimates", stock=labels.stock_name(stock)), header, rows)


def _mean_and_cv(mean: Number, cv: float) -> Markup:
    return say("number.with_interval", value=mean, interval=numbers.decimals(cv))


def reference_points(results: Sequence[Result]) -> Table:
    """Means and CVs of the reference points, and the median and range of status."""
    stock, rows = results[0].stock, []
    for result in results:
        cells = [
            _mean_and_cv(
                _format(stock, q)(result.draws(q).mean()), conditioning.cv(result.draws(q))
            )
            for q in _POINTS
        ]
        now = [
            with_interval(_row(result, q), _format(stock, q)) for q in ("b_over_b_msy", "depletion")
        ]
        rows.append([labels.run_label(result.stock), *cells, *now])
    names = [_name(stock, name) for name in (*_POINTS, "b_over_b_msy", "depletion")]
    header = [say("mse.heading.operating_model"), *names]
    return Table.of(say("table.reduction.reference_points"), header, rows)


def single_fits(results: Sequence[Result]) -> Table | None:
    """Fits at the mean M and steepness, with what sets each apart from the first."""
    if len(results) < 2:
        return None
    stock, shown = results[0].stock, ("b0", "biomass", "b_msy", "b_over_b_msy")
    rows = [
        [
            labels.run_label(result.stock),
            _changes(result.stock, stock),
            *(_format(stock, name)(_row(result, name)["q50"]) for name in shown),
        ]
        for result in results
    ]
    header = [*headings("run"), say("reduction.heading.changes"), *(_name(stock, q) for q in shown)]
    return Table.of(say("table.reduction.single_fits"), header, rows, text_columns=(0, 1))


def differences(results: Sequence[Result]) -> Table | None:
    """How the history of each run is fitted otherwise than that of the first."""
    first = results[0].stock
    rows = [[labels.run_label(r.stock), _changes(r.stock, first)] for r in results[1:]]
    header = [say("mse.heading.operating_model"), say("reduction.heading.changes")]
    caption = say("table.reduction.differences", run=labels.run_label(first))
    return Table.of(caption, header, rows, text_columns=(0, 1)) if rows else None


def _changes(stock: Stock, base: Stock) -> Markup:
    theirs = dict(_stated(base))
    changed = [
        say("reduction.change", setting=name, value=value)
        for name, value in _stated(stock)
        if theirs.get(name) != value
    ]
    for name in base.series_names:
        own, other = (set(s.indices["year"][s.indices["series"] == name]) for s in (stock, base))
        if other - own:
            years = numbers.years(other - own)
            changed.append(say("reduction.without", series=labels.series(base, name), years=years))
    if not stock.catch.equals(base.catch):
        share = stock.catch["catch_t"].sum() / base.catch["catch_t"].sum()
        changed.append(say("reduction.other_catch", share=numbers.percent(share)))
    return join(". ", changed) or say("label.none")


def _stated(stock: Stock) -> Iterator[tuple[Markup, Markup]]:
    own = stock.settings_as(ReductionSettings)

    def row(key: str, part: object, form: str = "", **slots: object) -> tuple[Markup, Markup]:
        given = {k: numbers.exact(v) for k, v in vars(part).items() if isinstance(v, int | float)}
        return say(f"reduction.setting.{key}", **slots), say(
            f"reduction.stated.{form or key}", **given, **slots
        )

    yield row("plus_age", own)
    yield row("length", own.growth)
    yield row("weight", own.growth)
    yield row("maturity", own.maturity)
    yield row("natural_mortality", own.natural_mortality)
    yield row("steepness", own.steepness)
    estimated = numbers.years(own.recruitment.years.within(stock.years[1:]))
    yield row("recruitment", own.recruitment, years=estimated or say("label.none"))
    for name in stock.fleet_names:
        yield row("fleet", own.fleets[name].selectivity, fleet=labels.removal(stock, name))
    if curve := own.survey_selectivity:
        form = "estimated" if curve.estimated else "from_run" if curve.from_run else "fixed"
        source = local(stock.runs[curve.from_run].label, curve.from_run) if curve.from_run else ""
        yield row("survey", curve, form, run=source)
    for name in stock.series_names:
        yield row("series", own.one_series(name), series=labels.series(stock, name))
    if "ages" in stock.tables:
        yield row("ages", own.age_samples, "series")
        if own.age_samples.largest_n:
            yield row("largest_n", own.age_samples)
    yield row("max_f", own)


def settings(stock: Stock) -> Table:
    """The settings of the model, as they were used."""
    header = headings("setting", "value")
    return Table.of(say("table.reduction.settings"), header, _stated(stock), text_columns=(0, 1))


def series(result: Result) -> Table:
    """Each index: what it measures, and its stated and residual SDs."""
    stock, rows = result.stock, []
    for name in stock.series_names:
        own = stock.settings_as(ReductionSettings).one_series(name)
        fits = result.fitted[result.fitted["series"] == name]
        curve = (
            say("reduction.survey")
            if own.selectivity == SURVEY
            else labels.removal(stock, own.selectivity)
        )
        rows.append(
            [
                labels.series(stock, name),
                numbers.years(range(fits["year"].min(), fits["year"].max() + 1)),
                say(f"reduction.measures.{own.measures}"),
                curve,
                len(fits),
                numbers.decimals(fits["sd"].mean()),
                numbers.decimals(fits["residual"].std()),
            ]
        )
    middle = [say(f"reduction.heading.{key}") for key in ("measures", "selectivity")]
    header = [
        *headings("series", "years"),
        *middle,
        *headings("values", "sd_in_fit", "residual_sd"),
    ]
    return Table.of(say("table.reduction.series"), header, rows, text_columns=range(4))


def specimens(stock: Stock) -> Table | None:
    """How many fish were sampled, measured, weighed and aged in each year."""
    if (fish := stock.tables.get("specimens")) is None:
        return None
    if stock.withholds(str(stock.settings_as(ReductionSettings).specimens)):
        return withheld(say("reduction.withheld.specimens", stock=labels.stock_name(stock)))
    counts = fish.groupby("year")[["sex", "length_cm", "weight_g", "age"]].count()
    rows = [[int(year), *(numbers.decimals(n, 0) for n in row)] for year, row in counts.iterrows()]
    names = [say(f"reduction.heading.{key}") for key in ("specimens", "lengths", "weights", "ages")]
    return Table.of(say("table.reduction.specimens"), [*headings("year"), *names], rows)


def published_reference_points(results: Sequence[Result]) -> Table | None:
    """Published means and CVs beside ours, to the digits printed."""
    stock, rows = results[0].stock, []
    theirs, loop = conditioning.published_estimates(stock), stock.settings.closed_loop
    ours = {
        (r.stock.run, labels.run_label(r.stock)): {q: r.draws(q) for q in _POINTS} for r in results
    }
    if len(theirs) and loop and loop.production_comparison:
        fit = fit_schaefer(RealData.of(stock), loop.production_comparison)
        name = say("mse.schaefer").plain()
        ours["production_comparison", name] = {q: np.array([getattr(fit, q)]) for q in _POINTS}
    for (run, label), draws in ours.items():
        cells: list[object] = []
        for quantity, values in draws.items():
            mean, cv = (theirs.get((run, quantity, kind)) for kind in ("mean", "cv"))
            printed = mean and numbers.exact(mean)
            here = numbers.decimals(values.mean(), {"f_msy": 3, "b_msy": 0, "msy": 1}[quantity])
            if printed and cv:
                cells += [_mean_and_cv(printed, cv), _mean_and_cv(here, conditioning.cv(values))]
            else:
                cells += [printed, here]
        if any(cells[::2]):
            rows.append([label, *cells])
    sides = [
        say(f"heading.{side}_of", what=_name(stock, quantity))
        for quantity in _POINTS
        for side in ("published", "ours")
    ]
    header = [say("reduction.heading.model"), *sides]
    return Table.of(say("table.reduction.published_points"), header, rows) if rows else None
