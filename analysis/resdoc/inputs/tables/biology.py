"""Growth by sex, and maturity by age."""

from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.runs import nearest
from resdoc.inputs.tables.ages import SEXES, sex_named
from resdoc.inputs.tables.columns import read_columns
from resdoc.inputs.tables.table import Table

GROWTH = ("l_inf", "k", "t0", "length_weight_a", "length_weight_b")


def read_growth(path: Path | str) -> Table:
    """Parameter, sex and value: von Bertalanffy growth in cm, and weight in kg."""
    table = read_columns(path, text=["parameter", "sex"], numbers=["value"])
    frame, faults, seen = table.frame.assign(sex=table.frame["sex"].map(sex_named)), [], set()
    for row in frame.itertuples():
        if row.parameter not in GROWTH:
            fault = f'There is no parameter "{row.parameter}".', nearest(row.parameter, GROWTH)
        elif row.sex not in SEXES:
            fault = "This is not a sex.", "Write female or male."
        elif (row.parameter, row.sex) in seen:
            fault = f"The {row.sex} {row.parameter} is given twice.", "Keep one."
        elif not (row.value < 1 if row.parameter == "t0" else row.value > 0):
            limit = "below 1" if row.parameter == "t0" else "above 0"
            fault = f"The {row.parameter} is missing or impossible.", f"Give a number {limit}."
        else:
            seen.add((row.parameter, row.sex))
            continue
        faults.append(Fault(table.path, f"row {row.row}", *fault))
    absent = [f"{sex} {name}" for sex in SEXES for name in GROWTH if (name, sex) not in seen]
    if absent and not faults:
        problem = f"There is no row for {', '.join(absent)}."
        faults.append(Fault(table.path, "", problem, "Give each parameter for both sexes."))
    if faults:
        raise InputError(faults)
    frame = frame.sort_values(["parameter", "sex"], ignore_index=True)
    return Table(table.path, frame, notes=table.notes)


def read_maturity(path: Path | str) -> Table:
    """Age and proportion_mature, for every age from 1 to the last that is given."""
    table = read_columns(path, numbers=["age", "proportion_mature"])
    frame, faults = table.frame.sort_values("age", ignore_index=True), []
    for expected, row in enumerate(frame.itertuples(), start=1):
        if row.age != expected:
            problem = f"Age {expected} should come next, and this is {row.age:g}."
            faults.append(
                Fault(table.path, f"row {row.row}", problem, "Give each age once, from 1.")
            )
            break
        if not 0 <= row.proportion_mature <= 1:
            problem, cure = "The proportion is missing or impossible.", "Write a fraction, 0 to 1."
            faults.append(Fault(table.path, f"row {row.row}", problem, cure))
    if not (faults or frame["proportion_mature"].any()):
        faults.append(Fault(table.path, "", "No age is mature.", "Give the share at each age."))
    if faults:
        raise InputError(faults)
    return Table(table.path, frame.astype({"age": int}), notes=table.notes)
