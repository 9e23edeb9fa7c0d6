"""A run's age compositions, checked against its years, ages and series."""

from collections.abc import Collection

import pandas as pd

from resdoc._errors import Fault
from resdoc.inputs.runs import nearest
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_checks import Findings, spans
from resdoc.inputs.tables import Table
from resdoc.inputs.tables.ages import BOTH, place_of


def fitted_ages(
    stock: Stock,
    table: Table,
    ages: range,
    known: Collection[str],
    findings: Findings,
    *,
    sexed: bool,
) -> pd.DataFrame:
    """The samples that the run fits: year, series, sex, age, proportion and n.

    `known` are the fleets and surveys that may have samples.
    """
    settings, frame = stock.settings, table.frame
    keep = ~frame["series"].isin(settings.dropped_series)
    if settings.first_year:
        keep &= frame["year"] >= stock.years[0]
    if last := settings.last_year:
        keep &= frame["year"] <= last
    frame = frame[keep]

    def refuse(wrong: pd.Series, problem: str, cure: str) -> None:
        if wrong.any():
            findings.faults.append(Fault(table.path, place_of(frame[wrong][:1]), problem, cure))

    for name in sorted(set(frame["series"]) - set(known)):
        refuse(
            frame["series"] == name, f'There is no fleet or survey "{name}".', nearest(name, known)
        )
    outside = ~frame["year"].isin(stock.years)
    refuse(
        outside,
        f"There are ages for {spans(set(frame.loc[outside, 'year']))}, but catch only for "
        f"{spans(stock.years)}.",
        "Add that catch, or leave them out with first_year or last_year in stock.yml.",
    )
    refuse(
        frame["age"] > ages[-1],
        f"Ages go up to {frame['age'].max()}, past the plus group of {ages[-1]}.",
        f"Add the older fish to age {ages[-1]}, or raise the plus age in stock.yml.",
    )
    refuse(
        frame["age"] < ages[0],
        f"Ages go down to {frame['age'].min()}, and the model's start at {ages[0]}.",
        "Leave the younger fish out, and rescale the rest to sum to 1.",
    )
    refuse(
        (frame["sex"] == BOTH) == sexed,
        f"This model needs ages {'by sex' if sexed else 'with the sexes combined'}.",
        "Give female and male rows." if sexed else "Add the sexes together, under sex both.",
    )
    return frame.drop(columns="row").reset_index(drop=True)
