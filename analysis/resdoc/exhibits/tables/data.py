"""Tables of the data and settings that went into a fit."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from resdoc.advice.checklist import runs_tests
from resdoc.advice.reweighting import residual_sds
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import unless_withheld
from resdoc.exhibits.language import local, say
from resdoc.exhibits.markup import Markup, escape
from resdoc.exhibits.tables.table import Table, headings, withheld
from resdoc.inference.result import Result
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.production.arrays import b_msy_over_k, shape_of
from resdoc.preparation.demography import demographic_prior, females

_LONG = 30


def folded(
    caption: Markup, header: list[Markup], rows: Sequence[list[object]], long: int = _LONG
) -> Table:
    """A long, narrow table by year, set in blocks side by side."""
    blocks = 1 if len(rows) <= long else min(max(8 // len(header), 1), math.ceil(len(rows) / long))
    height = math.ceil(len(rows) / blocks)
    padded: list[Sequence[object]] = [*rows, *[[""] * len(header)] * (height * blocks - len(rows))]
    lines = [[cell for row in padded[at::height] for cell in row] for at in range(height)]
    is_text = blocks == 1 or isinstance(rows[0][0], str)
    firsts = range(0, blocks * len(header), len(header)) if is_text else ()
    return Table.of(caption, header * blocks, lines, text_columns=firsts)


def _by_year(wide: pd.DataFrame) -> list[list[object]]:
    sizes = wide.to_numpy().ravel()
    typical = np.median(sizes[sizes > 0]) if (sizes > 0).any() else 0
    places = numbers.common_places(sizes, most=0 if typical > 5000 else 2 if typical > 1 else 3)
    return [
        [int(year), *(numbers.decimals(v, places) for v in row)] for year, row in wide.iterrows()
    ]


def catch(stock: Stock) -> Table:
    name = labels.stock_name(stock)
    if stock.catch_withheld:
        return withheld(say("withheld.catch", stock=name))
    wide = stock.catch.pivot_table("catch_t", "year", "fleet")[stock.fleet_names].reindex(
        stock.years
    )
    header = [*headings("year"), *(escape(labels.removal(stock, fleet)) for fleet in wide)]
    if wide.shape[1] > 1:
        wide = pd.concat([wide, wide.sum(axis=1)], axis=1)
        header += headings("total")
    gaps = say("table.catch_gaps") if wide.isna().any().any() else ""
    return folded(say("table.catch", stock=name, gaps=gaps), header, _by_year(wide))


def effort(stock: Stock) -> Table | None:
    """The effort or predator numbers from which removals are imputed."""
    if not stock.imputed:
        return None
    if stock.drivers_withheld:
        return withheld(say("withheld.drivers", stock=labels.stock_name(stock)))
    wide = pd.DataFrame(
        {
            one.name: pd.Series(one.driver, stock.years)[
                sorted({*one.imputed_years, *one.calibration_years})
            ]
            for one in stock.imputed
        }
    )
    header = [*headings("year"), *(escape(labels.removal(stock, name)) for name in wide)]
    columns = [_by_year(wide[[name]]) for name in wide]
    rows = [[cells[0][0], *(cell[1] for cell in cells)] for cells in zip(*columns, strict=True)]
    key = (
        "table.drivers"
        if stock.settings_as(ProductionSettings).predation.predators
        else "table.effort"
    )
    return folded(say(key, stock=labels.stock_name(stock)), header, rows)


def indices(stock: Stock) -> Table:
    if stock.indices_withheld:
        return withheld(say("withheld.indices", stock=labels.stock_name(stock)))
    with_cvs, rows = stock.indices["cv"].notna().any(), []
    for name in stock.series_names:
        unit = local(stock.settings.one_series(name).unit)
        label = labels.series(stock, name)
        title = say("label.with_unit", name=label, unit=unit) if unit else label
        for row in stock.indices[stock.indices["series"] == name].itertuples():
            value = numbers.exact(float(f"{row.value:.6g}"))
            rows.append([title, row.year, value, *([numbers.decimals(row.cv)] * int(with_cvs))])
    header = headings("series", "year", "value", *(["cv"] * int(with_cvs)))
    return Table.of(say("table.indices", stock=labels.stock_name(stock)), header, rows)


def series(result: Result) -> Table:
    """Each index: its years, its SD in the fit, and its residuals."""
    stock, scatter, tests, rows = result.stock, residual_sds(result), runs_tests(result), []
    for name, own in result.fitted.groupby("series", sort=False):
        span = numbers.years(range(own["year"].min(), own["year"].max() + 1))
        p = None if math.isnan(tests[name]) else numbers.probability(tests[name])
        sds = numbers.decimals(own["sd"].mean()), numbers.decimals(scatter[name])
        rows.append([labels.series(stock, name), span, len(own), *sds, p])
    varying = stock.index_sd_priors or (result.fitted.groupby("series")["sd"].nunique() > 1).any()
    caption = say(
        "table.series", stock=labels.stock_name(stock), sd=say("table.series_sd") if varying else ""
    )
    header = headings("series", "years", "values", "sd_in_fit", "residual_sd", "runs_p")
    return Table.of(caption, header, rows, text_columns=(0, 1))


def priors(result: Result) -> Table:
    """The priors and fixed settings that were really used."""
    caption = say("table.priors", stock=labels.stock_name(result.stock))
    return Table.of(caption, headings("setting", "value"), _settings(result), text_columns=(0, 1))


def _settings(result: Result) -> Iterator[list[object]]:
    stock, settings = result.stock, result.stock.settings_as(ProductionSettings)
    for name in ("r", "k", "initial_depletion", "process_sd"):
        prior = result.priors.get((name, ""))
        stated = prior.settings if prior else float(result.draws(name)[0])
        yield [labels.quantity(stock, name), labels.prior(stated)]
    yield [say("setting.shape"), numbers.exact(round(b_msy_over_k(shape_of(settings)), 3))]
    yield [say("setting.catchability"), say(f"setting.q_{settings.catchability_prior}")]
    for name, stated_sd in stock.index_sd_priors.items():
        yield [labels.quantity(stock, "index_sd", group=name), labels.prior(stated_sd)]
    for name, timing in stock.indices.groupby("series")["timing"].first().items():
        if timing:
            yield [say("setting.timing", series=labels.series(stock, name)), numbers.exact(timing)]
    for removal in stock.imputed:
        yield [labels.quantity(stock, "rate", group=removal.name), labels.prior(removal.rate_prior)]
        hidden = removal.kind == "fleet" and stock.catch_withheld
        slots = {
            "name": labels.removal(stock, removal.name),
            "years": numbers.years(removal.calibration_years),
            "tonnes": unless_withheld(numbers.tonnes(removal.observed_t), hidden),
            "sd": numbers.exact(removal.calibration_sd),
        }
        yield [say("setting.calibration", **slots), say("setting.calibration_value", **slots)]
    if settings.predation.predators and settings.predation.ceiling:
        yield [say("setting.ceiling"), numbers.exact(settings.predation.ceiling)]
    if stock.imputed and settings.imputation.equation == "baranov":
        yield [say("setting.m0"), numbers.exact(settings.imputation.natural_mortality)]
    yield [say("setting.autocorrelation"), numbers.exact(settings.projections.autocorrelation)]


def demography(stock: Stock) -> Table | None:
    """The life history, and the prior for r that it gives."""
    if (life := stock.settings_as(ProductionSettings).demography) is None:
        return None
    derived, stated, exact = (
        demographic_prior(stock),
        stock.settings_as(ProductionSettings).priors.r,
        numbers.exact,
    )
    central = females(stock)
    growth = {name: exact(getattr(central, name)) for name in ("k", "t0", "weight_exponent")}
    if life.life_history:
        maturity = {
            "fitted_maturity": say("life.fitted_maturity_value", age=central.age_at_maturity)
        }
    else:
        curve = {n: exact(getattr(life.maturity, n)) for n in ("median_age", "sd_log", "first_age")}
        maturity = {"maturity": say("life.maturity_value", **curve)}
    spread = {"mean": np.mean(derived.draws), "sd": np.std(derived.draws)}
    rows = {
        "natural_mortality": labels.prior(central.natural_mortality),
        f"steepness_{life.recruitment}": labels.prior(life.steepness),
        "growth": say("life.growth_value", **growth),
        **maturity,
        "plus_age": life.plus_age,
        "simulated": say(
            "life.simulated_value", **{k: numbers.significant(v) for k, v in spread.items()}
        ),
        "derived": labels.prior(derived.prior),
        **({"used": labels.prior(stated)} if isinstance(stated, PriorSettings | float) else {}),
    }
    caption = say("table.demography", stock=labels.stock_name(stock))
    cells = [[say(f"life.{key}"), value] for key, value in rows.items()]
    return Table.of(caption, headings("quantity", "value"), cells, text_columns=(0, 1))
