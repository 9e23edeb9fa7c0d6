"""Tables of fitted life history, and of the prior for r that it gives."""

from functools import partial

import pandas as pd

from resdoc._errors import InputError
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import interval
from resdoc.exhibits.language import say
from resdoc.exhibits.steps import SEXES, Shown, life_history_areas
from resdoc.exhibits.tables.records.cells import Write, count, headings
from resdoc.exhibits.tables.table import Table
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.preparation.demography import demographic_prior

_ONE, _TWO = partial(numbers.decimals, places=1), partial(numbers.decimals, places=2)
_PARAMETERS: dict[str, Write] = {
    "growth_fish": count,
    "linf": count,
    "k": numbers.significant,
    "t0": _ONE,
    "growth_sd": numbers.significant,
    "correlation_linf_k": _TWO,
    "correlation_linf_t0": _TWO,
    "correlation_k_t0": _TWO,
    "weight_fish": count,
    "log_a": _TWO,
    "b": _TWO,
    "weight_sd": numbers.significant,
    "maturity_fish": count,
    "first_mature_age": count,
    "age_50": _ONE,
    "years_to_95": _ONE,
    "median_age": numbers.significant,
    "sd_log": _TWO,
    "full_age": _ONE,
    "spread": _ONE,
}


def tables(shown: Shown) -> dict[str, Table | None]:
    return {"estimates": _estimates(shown), "prior": _prior(shown)}


def _estimates(shown: Shown) -> Table:
    areas = life_history_areas(shown)
    present = {sex for frame in areas.values() for sex, _ in frame.index}
    suffixes = {"records": [""], "both": ["", "_published"], "published": ["_published"]}
    columns = [(s, suffix) for s in SEXES if s in present for suffix in suffixes[shown.sources()]]
    named = [area for area in areas if area]
    rows = [
        [
            *([shown.label(area)] if named else []),
            say(f"records.parameter.{name}"),
            *(_cell(frame, (sex, name), suffix, write) for sex, suffix in columns),
        ]
        for area, frame in areas.items()
        for name, write in _PARAMETERS.items()
        if name in frame.index.get_level_values("parameter")
    ]
    header = headings(*(["area"] if named else []), "quantity")
    for sex, suffix in columns:
        name = say(f"records.sex.{sex}")
        both = suffix and shown.prepared.from_records
        header.append(say("records.heading.sex_published", sex=name) if both else name)
    caption = say(f"records.table.life_history.{shown.sources()}", subject=shown.subject)
    return Table.of(caption, header, rows, text_columns=range(len(header)))  # no common decimals


def _cell(frame: pd.DataFrame, key: tuple[str, str], suffix: str, write: Write) -> object:
    if key not in frame.index or pd.isna(value := frame.loc[key, f"value{suffix}"]):
        return None
    lower, upper = frame.loc[key, [f"lower{suffix}", f"upper{suffix}"]]
    if pd.isna(lower) or pd.isna(upper):
        if suffix and pd.notna(cv := frame.loc[key, f"cv{suffix}"]):
            return say("records.with_cv", value=write(value), cv=numbers.exact(cv))
        return write(value)
    return say(
        "number.with_interval", value=write(value), interval=interval(write(lower), write(upper))
    )


def _prior(shown: Shown) -> Table | None:
    stock = shown.stock
    if stock is None or not isinstance(settings := stock.settings, ProductionSettings):
        return None
    if settings.demography is None or not shown.prepared.from_records:
        return None
    try:
        fitted = stock.with_changes({"demography.life_history": shown.name})
    except InputError:  # it has several areas, or too few females, which its notices say
        return None
    priors: dict[str, PriorSettings | float] = {"fitted": demographic_prior(fitted).prior}
    if settings.demography.life_history is None:
        priors["stated"] = demographic_prior(stock).prior
    stated = settings.priors.r
    priors["used"] = demographic_prior(stock).prior if isinstance(stated, str) else stated
    rows = [[say(f"records.prior.{key}"), labels.prior(prior)] for key, prior in priors.items()]
    caption = say("records.table.prior", stock=labels.stock_name(stock))
    return Table.of(caption, headings("source", "distribution"), rows, text_columns=(0, 1))
