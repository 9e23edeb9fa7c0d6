"""Age compositions: a row for each year, series, sex and age."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.tables.columns import read_columns
from resdoc.inputs.tables.table import Table

SEXES = ("female", "male")
BOTH = "both"
_SPELLINGS = {
    **dict.fromkeys(("female", "f", "femelle", "females"), "female"),
    **dict.fromkeys(("male", "m", "mâle", "males"), "male"),
    **dict.fromkeys(("both", "all", "combined", "unsexed", "tous"), BOTH),
}
ROUNDING = 0.01  # how far rounded proportions may sum from one


def sex_named(text: str) -> str | None:
    return _SPELLINGS.get(text.strip().lower())


def read_ages(path: Path | str) -> Table:
    """Year, series, sex, age, proportion and n. A sample sums to one over its ages and sexes.

    An age without a row had no fish.
    """
    table = read_columns(path, text=["series", "sex"], numbers=["year", "age", "proportion", "n"])
    frame = table.frame
    if faults := list(_faults_in_cells(table.path, frame)):
        raise InputError(faults)
    frame = frame.assign(sex=frame["sex"].map(sex_named)).astype({"year": int, "age": int})
    if faults := list(_faults_in_samples(table.path, frame)):
        raise InputError(faults)
    names = tuple(dict.fromkeys(frame["series"]))
    frame = frame.sort_values(["series", "year", "sex", "age"], ignore_index=True)
    columns = ["year", "series", "sex", "age", "proportion", "n", "row"]
    samples = len(frame.drop_duplicates(["series", "year"]))
    note = f"{samples} age samples of {', '.join(names)}."
    return Table(table.path, frame[columns], names, notes=(note, *table.notes))


def _faults_in_cells(path: Path, frame: pd.DataFrame) -> Iterator[Fault]:
    if frame.empty:
        yield Fault(path, "", "There are no rows below the headings.", "Add the age samples.")
    for column, valid, cure in (
        ("year", (frame["year"] % 1 == 0) & (frame["year"] > 999), "Write a year of four digits."),
        ("series", frame["series"] != "", "Name the fleet or survey that took the sample."),
        ("sex", frame["sex"].map(sex_named).notna(), "Write female, male or both."),
        ("age", (frame["age"] % 1 == 0) & (frame["age"] >= 0), "Write a whole number of years."),
        ("proportion", frame["proportion"].between(0, 1), "Write a fraction from 0 to 1."),
        ("n", frame["n"] > 0, "Write the sample's size, above zero, on each of its rows."),
    ):
        if len(wrong := frame.loc[~valid, "row"]):
            others = f" So is that of {len(wrong) - 1} more rows." if len(wrong) > 1 else ""
            problem = f"The {column} is missing or impossible.{others}"
            yield Fault(path, f"row {wrong.iloc[0]}, column {column}", problem, cure)


def _faults_in_samples(path: Path, frame: pd.DataFrame) -> Iterator[Fault]:
    for (series, year), rows in frame.groupby(["series", "year"]):
        sample, place = f'The sample of "{series}" in {year}', place_of(rows)
        if len(twice := rows[rows.duplicated(["sex", "age"])]):
            problem = f"{sample} has age {twice['age'].iloc[0]} twice for one sex."
            yield Fault(path, f"row {twice['row'].iloc[0]}", problem, "Keep one of the rows.")
        elif len(sexes := set(rows["sex"])) > 1 and BOTH in sexes:
            problem = f"{sample} has both sexed and unsexed rows."
            yield Fault(path, place, problem, "Keep one kind.")
        elif len(sexes) == 1 and BOTH not in sexes:
            (absent,) = set(SEXES) - sexes
            cure = "Add them, with a proportion of 0 if none was caught."
            yield Fault(path, place, f"{sample} has no {absent} rows.", cure)
        elif abs((total := rows["proportion"].sum()) - 1) > ROUNDING:
            cure = "Make the proportions sum to 1 over all ages and both sexes together."
            yield Fault(path, place, f"{sample} sums to {total:.4g}.", cure)
        if rows["n"].nunique() > 1:
            cure = "Write the whole sample's size on each of its rows."
            yield Fault(path, place, f"{sample} has more than one n.", cure)


def place_of(rows: pd.DataFrame) -> str:
    first, last = rows["row"].min(), rows["row"].max()
    return f"row {first}" if first == last else f"rows {first}-{last}"
