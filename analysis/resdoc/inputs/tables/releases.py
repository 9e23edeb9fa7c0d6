"""Fish released at sea, dead or alive."""

from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.tables.columns import read_columns
from resdoc.inputs.tables.table import Table


def read_releases(path: Path | str) -> Table:
    """Year, fleet, released_t, and `fitted`, which is false for a value that is only shown."""
    table = read_columns(path, text=["fleet"], numbers=["year", "released_t", "fitted"])
    frame, faults = table.frame, []
    if frame.empty:
        faults.append(Fault(table.path, "", "There are no rows.", "Add the releases."))
    is_year = (frame["year"] % 1 == 0) & frame["year"].between(1000, 9999)
    fitted_zero = (frame["fitted"] == 1) & (frame["released_t"] == 0)
    repeated = frame.duplicated(["fleet", "year"])
    for column, wrong, problem, cure in (
        ("year", ~is_year, "This is not a year.", "Write four digits."),
        ("year", repeated, "The fleet already has a row for this year.", "Keep one."),
        ("fleet", frame["fleet"] == "", "The row has no fleet.", "Name it as the catch file does."),
        ("released_t", ~(frame["released_t"] >= 0), "This is empty or negative.", "Give tonnes."),
        ("released_t", fitted_zero, "Zero has no logarithm to fit.", "Write 0 under fitted."),
        ("fitted", ~frame["fitted"].isin([0, 1]), "This is not 0 or 1.", "Write 1 to fit the row."),
    ):
        places = (f"row {row}, column {column}" for row in frame.loc[wrong, "row"].head(5))
        faults += [Fault(table.path, place, problem, cure) for place in places]
    if faults:
        raise InputError(faults)
    names = tuple(dict.fromkeys(frame["fleet"]))
    frame = frame.astype({"year": int, "fitted": bool})[
        ["year", "fleet", "released_t", "fitted", "row"]
    ]
    frame = frame.sort_values(["fleet", "year"], ignore_index=True)
    note = (
        f"{len(frame)} values of {', '.join(names)}, of which {frame['fitted'].sum()} are fitted."
    )
    return Table(table.path, frame, names, notes=(note, *table.notes))
