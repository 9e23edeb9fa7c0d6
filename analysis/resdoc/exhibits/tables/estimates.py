"""Tables of one run's estimates."""

from collections.abc import Iterable

from resdoc.advice import status
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.language import say, worded
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inference.result import Result, estimate
from resdoc.inputs.settings import ProductionSettings


@worded
def _posterior(result: Result, key: str, rows: Iterable[tuple[str, int, str]]) -> Table:
    stock, frame, cells = result.stock, result.estimates(), []
    for quantity, year, group in rows:
        if not (frame["quantity"] == quantity).any():
            continue  # withheld, or not of this model
        row, write = estimate(frame, quantity, year, group), format_of(stock, quantity)
        signed = quantity.startswith("log_") or quantity == "male_offset"
        spread = (
            numbers.decimals(row["sd"] / row["mean"]) if row["mean"] > 0 and not signed else None
        )
        values = [write(row[name]) for name in ("q50", "q05", "q95", "mean")]
        cells.append([labels.quantity(stock, quantity, year, group), *values, spread])
    header = headings("quantity", "median", "q05", "q95", "mean", "cv")
    return Table.of(say(f"table.{key}", stock=labels.stock_name(stock)), header, cells)


def estimates(result: Result) -> Table:
    stock = result.stock
    now, last = stock.status_year, stock.years[-1]
    parameters = ["k", "r", "initial_depletion", "b0", "v0"]
    parameters += ["process_sd"] if ("process_sd", "") in result.priors else []
    at_msy = ("msy", "b_msy", "b_msy_over_b0", "v_msy", "v_msy_over_v0", "f_msy")
    rows = [(name, now) for name in (*parameters, *at_msy, "lrp", "usr")]
    rows += [("biomass", stock.years[0])] if "k" in result.quantities else []
    rows += [(name, now) for name in ("biomass", "vulnerable_biomass", "depletion", "v_over_v0")]
    rows += [("b_over_b_initial", now)] if "k" in result.quantities else []
    rows += [("b_over_yardstick", now), ("replacement_yield", now)]
    rows += [("f", last), ("f_max", last)] if "f_max" in result.quantities else []
    rows += [
        ("f_over_f_msy", last),
        ("catch_over_msy", last),
        ("catch_over_replacement_yield", last),
    ]
    return _posterior(result, "estimates", ((name, year, "") for name, year in rows))


def parameters(result: Result) -> Table:
    """Every parameter that has a prior."""
    return _posterior(result, "parameters", ((name, 0, group) for name, group in result.priors))


def catchability(result: Result) -> Table:
    """Catchabilities, estimated index SDs and the coefficients of imputed removals."""
    stock = result.stock
    rows = [("q_hat", 0, name) for name in stock.series_names]
    rows += [("index_sd", 0, name) for name in stock.index_sd_priors]
    rows += [("g", 0, removal.name) for removal in stock.imputed]
    return _posterior(result, "catchability", rows)


def predation(result: Result) -> Table | None:
    stock, last = result.stock, result.stock.years[-1]
    if "consumption" not in result.quantities:
        return None
    rows = [
        ("consumption", last, name)
        for name in stock.settings_as(ProductionSettings).predation.predators
    ]
    totals = (
        "total_consumption",
        "predation_rate",
        "mean_predation_rate",
        "mean_predation_mortality",
    )
    rows += [(name, last, "") for name in (*totals, "b_msy_with_predation", "msy_with_predation")]
    return _posterior(result, "predation", rows)


def decline(result: Result) -> Table | None:
    rows, lag = status.decline(result), result.stock.settings_as(ProductionSettings).decline_lag
    if rows.empty:
        return None
    shortened = (rows["year"] - rows["base_year"] != lag).any()
    caption = say(
        "table.decline",
        stock=labels.stock_name(result.stock),
        lag=lag,
        held=say("table.decline_held") if shortened else "",
    )
    cells = [
        [
            row.year,
            row.base_year,
            numbers.ratio(row.median_ratio),
            numbers.percent(1 - row.median_ratio),
        ]
        for row in rows.itertuples()
    ]
    return Table.of(caption, headings("year", "base_year", "ratio", "decline"), cells)
