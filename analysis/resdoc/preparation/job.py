"""One step at work: reading and checking its files, and keeping its notices."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn, TypeAlias

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs import limits
from resdoc.inputs.prepared import Notice
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.preparation import RawStep, RecordStep
from resdoc.inputs.settings.section import Years
from resdoc.inputs.tables import read_yearly
from resdoc.inputs.tables.grid import listed
from resdoc.inputs.tables.records import read_records
from resdoc.inputs.tables.series import commonest_spellings
from resdoc.preparation.notices import WORDING

Source: TypeAlias = Path | pd.DataFrame
Tables = dict[str, pd.DataFrame]


@dataclass
class Job:
    """`sources` are the step's files by its keys for them."""

    step: RawStep
    sources: Mapping[str, Source]
    seed: int = 1
    notices: list[Notice] = field(default_factory=list)

    @property
    def main(self) -> str:
        return self.step.FILE_KEYS[0]

    def read(
        self,
        key: str,
        *,
        text: Sequence[str] = (),
        numbers: Sequence[str] = (),
        optional: Sequence[str] = (),
        may_be_empty: Sequence[str] = (),
        signed: Sequence[str] = (),
    ) -> pd.DataFrame:
        """A file's columns under their usual names, and `row`.

        An `optional` column may be absent, and is then absent from the result. Numbers are not
        negative unless `signed`, and years are whole. The step's filters apply to its main file.
        """
        step = self.step if isinstance(self.step, RecordStep) and key == self.main else None
        if step:
            text = [*text, *(name for name in step.keep if name not in (*text, *numbers))]
            numbers = [*numbers, *(["year"] if step.years and "year" not in numbers else [])]
            optional = [name for name in optional if name not in (*step.columns, *step.keep)]
            if unknown := sorted(set(step.columns) - {*text, *numbers}):
                problem = f'`columns` renames "{unknown[0]}", which this step does not read.'
                self.stop(problem, nearest(unknown[0], [*text, *numbers]))
        heading = {
            name: step.columns.get(name, name) if step else name for name in (*text, *numbers)
        }
        found = self._columns(
            key, *([heading[n] for n in names] for names in (text, numbers, optional))
        )
        frame = pd.DataFrame({name: found[own] for name, own in heading.items() if own in found})
        frame["row"] = found["row"]
        for name in (name for name in text if name in frame and name != "sex"):
            frame[name] = self._in_one_spelling(frame, name, key)
        if step:
            frame = self._filtered(frame, step)
        if frame.empty:
            self.stop("There are no records to use.", "Check the file and any filters.", key)
        faults = []
        for name in (name for name in heading if name in frame):
            column, place = frame[name], f'column "{heading[name]}"'
            tests = []
            if name not in may_be_empty and not (step and name in step.keep):
                tests.append((is_empty(column), "The cell is empty.", "Fill it in."))
            if name == "year":
                odd = (
                    (column % 1 > 0)
                    | (column < limits.EARLIEST_YEAR)
                    | (column > limits.LATEST_YEAR)
                )
                tests.append((odd, "This is not a year.", "Give one year, in four digits."))
            elif name in numbers and name not in signed:
                cure = "If it marks a missing value, leave the cell empty."
                tests.append((column < 0, "The number is negative.", cure))
            faults += [
                Fault(self.path(key), f"{rows_of(frame[wrong])}, {place}", problem, cure)
                for wrong, problem, cure in tests
                if wrong.any()
            ]
        if faults:
            raise InputError(faults)
        return frame.astype({"year": int}) if "year" in frame else frame

    def read_yearly(self, key: str) -> pd.DataFrame:
        """Year, name and value, from a long or a wide table."""
        source = self.sources[key]
        if isinstance(source, Path):
            return read_yearly(source).frame.dropna(subset="value")
        names = [str(name) for name in source.columns if name != "year"]
        wide = self.read(key, numbers=["year", *names], may_be_empty=names)
        self.refuse_twins(wide, ["year"], key)
        return wide.melt(["year", "row"], var_name="name").dropna(subset="value")

    def _columns(
        self, key: str, text: list[str], numbers: list[str], optional: list[str]
    ) -> pd.DataFrame:
        source = self.sources[key]
        if isinstance(source, Path):
            return read_records(source, text=text, numbers=numbers, optional=optional).frame
        frame = pd.DataFrame({"row": np.arange(1, len(source) + 1)})
        for name in (*text, *numbers):
            if name not in source:
                if name not in optional:
                    cure = nearest(name, map(str, source.columns))
                    self.stop(f'There is no column "{name}".', cure, key)
                continue
            column = source[name].reset_index(drop=True)
            if name in numbers:
                frame[name] = pd.to_numeric(column, errors="coerce").astype(float)
                wrong = column.notna() & ~np.isfinite(frame[name])
                self.refuse(frame[wrong], f'Column "{name}" is not a number.', "Correct it.", key)
            else:
                frame[name] = column.map({v: _as_text(v) for v in column.dropna().unique()})
                frame[name] = frame[name].astype(object).fillna("").astype(str)
        return frame

    def _in_one_spelling(self, frame: pd.DataFrame, name: str, key: str) -> pd.Series:
        """A stray "LONGLINE" would otherwise be a series or a level of its own."""
        usual = commonest_spellings(frame[name].value_counts().to_dict())
        if not (strays := [typed for typed, meant in usual.items() if typed != meant]):
            return frame[name]
        self.notice("respelled", frame[frame[name].isin(strays)], key=key, where={"column": name})
        return frame[name].map(usual)

    def _filtered(self, frame: pd.DataFrame, step: RecordStep) -> pd.DataFrame:
        kept = pd.Series(True, frame.index)
        for name, wanted in step.keep.items():
            texts = {value: _as_text(value) for value in frame[name].dropna().unique()}
            for value in sorted(set(wanted) - set(texts.values())):
                problem = f'`keep` asks for "{value}", which column "{name}" never holds.'
                self.stop(problem, nearest(value, sorted(texts.values())[:50]))
            kept &= frame[name].isin([value for value, text in texts.items() if text in wanted])
        if step.years:
            kept &= during(frame["year"], step.years) | frame["year"].isna()
        if not kept.all():
            self.notice("filtered", count=int((~kept).sum()))
        return frame[kept].reset_index(drop=True)

    def path(self, key: str = "") -> Path | str:
        source = self.sources[key or self.main]
        return source if isinstance(source, Path) else key or self.main

    def stop(self, problem: str, cure: str, key: str = "", place: str = "") -> NoReturn:
        raise InputError(Fault(self.path(key), place, problem, cure))

    def refuse(self, records: pd.DataFrame, problem: str, cure: str, key: str = "") -> None:
        """Stop if there are any such records."""
        if len(records):
            self.stop(problem, cure, key, rows_of(records))

    def refuse_twins(self, frame: pd.DataFrame, keys: Sequence[str], key: str = "") -> None:
        keys = [name for name in keys if name in frame]
        twins = frame[frame.duplicated(keys, keep=False)]
        self.refuse(twins, f"These rows have the same {', '.join(keys)}.", "Keep one of each.", key)

    def notice(
        self,
        kind: str,
        records: pd.DataFrame | None = None,
        *,
        count: int = 0,
        key: str = "",
        where: Mapping[str, Any] | None = None,
    ) -> None:
        """Report on `records`, if there are any, or else on a `count` of things."""
        if records is not None and records.empty:
            return
        count, rows = (count, "") if records is None else (len(records), rows_of(records))
        named = {
            name: value.item() if isinstance(value, np.generic) else value
            for name, value in (where or {}).items()
            if value != ""
        }
        problem, cure = WORDING[kind]
        problem = problem.format(count=f"{count:,}")
        self.notices.append(
            Notice(kind, key or self.main, named, int(count), rows, problem, cure, bool(cure))
        )

    def in_one_unit(self, frame: pd.DataFrame, factors: Mapping[str, float]) -> pd.Series | None:
        """Whichever of these columns the main file has, times its factor."""
        present = [name for name in factors if name in frame]
        if len(present) > 1:
            self.stop(f"There is both {present[0]} and {present[1]}.", "Keep one of the columns.")
        return frame[present[0]] * factors[present[0]] if present else None


def is_empty(column: pd.Series) -> pd.Series:
    return column.isna() if column.dtype.kind == "f" else column == ""


def during(years: pd.Series, span: Years) -> pd.Series:
    return years.between(span.first or -np.inf, span.last or np.inf)


def rows_of(records: pd.DataFrame) -> str:
    rows = np.unique(records["row"]).tolist()
    return f"row{'s' if len(rows) > 1 else ''} {listed(rows)}"


def with_columns(frame: pd.DataFrame, names: Iterable[str], empty: object) -> pd.DataFrame:
    """The frame, with any of these columns that it lacks filled with `empty`."""
    return frame.assign(**{name: empty for name in names if name not in frame})


def _as_text(value: object) -> str:
    is_whole = isinstance(value, float | np.floating) and float(value).is_integer()
    return f"{value:.0f}" if is_whole else str(value).strip()
