"""Draws of natural mortality and steepness, a row for each replicate."""

from collections.abc import Callable
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.tables.columns import read_columns
from resdoc.inputs.tables.table import Table


def draws_reader(natural_mortality: str, steepness: str) -> Callable[[Path], Table]:
    """A reader of the columns so headed, which sorts the rows by replicate."""

    def read(path: Path) -> Table:
        table = read_columns(path, numbers=["replicate", natural_mortality, steepness])
        frame = table.frame
        numbered = frame["replicate"].between(1, len(frame)) & (frame["replicate"] % 1 == 0)
        faults = [
            Fault(path, f"row {wrong.iloc[0]}, column {column}", "This cannot be right.", cure)
            for column, valid, cure in (
                (
                    "replicate",
                    numbered & ~frame["replicate"].duplicated(),
                    "Number the replicates from 1, each once and with no gap.",
                ),
                (
                    natural_mortality,
                    frame[natural_mortality].between(0.001, 3),
                    "Write a natural mortality from 0.001 to 3 a year.",
                ),
                (
                    steepness,
                    frame[steepness].between(0.2, 1, "right"),
                    "Write a steepness above 0.2, up to 1.",
                ),
            )
            if len(wrong := frame.loc[~valid, "row"])
        ]
        if faults:
            raise InputError(faults)
        named = frame.assign(natural_mortality=frame[natural_mortality], steepness=frame[steepness])
        columns = ["replicate", "natural_mortality", "steepness"]
        return Table(path, named[columns].sort_values("replicate", ignore_index=True))

    read.__name__ = f"draws {natural_mortality} {steepness}"  # a stock reads once for each name
    return read
