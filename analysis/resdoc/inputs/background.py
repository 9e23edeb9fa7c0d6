"""Tables that a document shows and that no model reads."""

from collections.abc import Callable
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.settings.growth_groups import Background
from resdoc.inputs.tables import Table, read_columns


def background_reader(one: Background) -> Callable[[Path], Table]:
    def read(path: Path) -> Table:
        table = read_columns(path, text=list(one.text), numbers=list(one.numbers))
        frame, checks = table.frame, []
        if frame.empty:
            raise InputError(Fault(path, "", "There are no rows.", "Add some, or drop the table."))
        if "year" in one.text:  # as a column of numbers may have been saved
            frame["year"] = frame["year"].str.replace(r"^(\d{4})[.,]0+$", r"\1", regex=True)
        if one.across or one.plot:
            twice = frame.duplicated(list(one.text))
            checks.append((twice, "An earlier row has the same names.", "Keep one."))
        if one.plot:
            is_year = frame["year"].str.fullmatch(r"\d{4}")
            checks.append((~is_year, "A plot needs a year here.", "Write four digits."))
        if faults := [
            Fault(path, f"row {frame.loc[wrong, 'row'].iloc[0]}", problem, cure)
            for wrong, problem, cure in checks
            if wrong.any()
        ]:
            raise InputError(faults)
        return table

    read.__name__ = one.model_dump_json(exclude={"caption", "labels"})  # tables are kept by this
    return read
