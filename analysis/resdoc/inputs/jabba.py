"""JABBA's catch, cpue and se tables."""

import math
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.tables import Table, headings, read_catch, series
from resdoc.inputs.tables.grid import listed, quoted
from resdoc.inputs.tables.indices import index_table
from resdoc.inputs.tables.layout import read_sheet
from resdoc.inputs.tables.series import Entry
from resdoc.inputs.tables.sheet import Column, Sheet
from resdoc.inputs.tables.uncertainty import Spread, with_cvs

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")


def read_jabba(folder: Path | str) -> tuple[Table, Table]:
    """The catch and the indices in a folder of JABBA's tables.

    As in JABBA, the columns of the se table belong to those of the cpue table by position, and
    hold standard errors of the log index. Rows are matched by year.
    """
    files = _find_files(Path(folder))
    tables: list[Table] = []
    faults: list[Fault] = []
    for read in (
        lambda: read_catch(files["catch"]),
        lambda: _read_cpue(files["cpue"], files.get("se")),
    ):
        try:
            tables.append(read())
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    return tables[0], tables[1]


def _find_files(folder: Path) -> dict[str, Path]:
    cure = "Name a folder that holds catch.csv, cpue.csv and, if there is one, se.csv."
    try:
        tables = [path for path in sorted(folder.iterdir()) if path.suffix.lower() in _SUFFIXES]
    except OSError:
        raise InputError(
            Fault(folder, "", "This is not a folder that can be read.", cure)
        ) from None
    files, faults = {}, []
    for kind in ("catch", "cpue", "se"):
        exact = [path for path in tables if path.stem.lower() == kind]
        found = exact or [path for path in tables if _kind_of(path) == kind]
        if len(found) > 1:
            problem = f"Several files could be the {kind} table: {listed([p.name for p in found])}."
            faults.append(Fault(folder, "", problem, f"Name the right one {kind}.csv."))
        elif found:
            files[kind] = found[0]
        elif kind != "se":
            faults.append(Fault(folder, "", f"There is no {kind} table.", cure))
    if faults:
        raise InputError(faults)
    return files


def _kind_of(path: Path) -> str:
    """JABBA's examples are named like catchSWO.csv; others like swo_catch.csv or cpue_se.csv."""
    words = [] if path.name.startswith(("~$", ".")) else headings.words(path.stem)
    return next((kind for kind in ("se", "cpue", "catch") if kind in words), "")


def _read_cpue(path: Path, se_path: Path | None) -> Table:
    sheet = read_sheet(path, ("cpue",))
    columns = _series_columns(sheet)
    series.refuse_twins(sheet, ((column, column.label) for column in columns))
    series.note_layout(sheet, None, columns, "series")
    sheet.note_unused(columns)
    by_column = [series.entries_of(sheet, column, column.label) for column in columns]
    for column in (column for column in columns if column.is_empty):
        sheet.warn(column, None, f"{column.shown} has no values.", "It is left out.")
    if se_path is None:
        sheet.notes.append("There is no se table, so the indices have no CVs.")
    else:
        errors = read_sheet(se_path, ("se",))
        by_column = _with_errors(columns, by_column, errors)
        sheet.faults += errors.faults
        sheet.warnings += errors.warnings
        sheet.notes += [f"{se_path.name}: {note}" for note in errors.notes]
    return index_table(sheet, [entry for entries in by_column for entry in entries])


def _series_columns(sheet: Sheet) -> list[Column]:
    """An empty column keeps its place, or those after it would be paired wrongly."""
    return [c for c in sheet.columns if c.is_numeric or (c.is_empty and c.label)]


def _with_errors(
    columns: list[Column], by_column: list[list[Entry]], errors: Sheet
) -> list[list[Entry]]:
    partners = _series_columns(errors)
    if len(partners) != len(columns):
        problem = f"There are {len(partners)} series here, but {len(columns)} in the cpue table."
        cure = "Give one column for each series, in the same order."
        errors.faults.append(errors.grid.fault(None, "", problem, cure))
        return by_column
    rows: dict[int | None, int] = {}
    for at, year in enumerate(errors.years):
        if rows.setdefault(year, at) != at and year:
            errors.refuse(partners[0], at, f"{year} is given twice.", "Keep one row for each year.")
    labels = {series.name_key(column.label) for column in columns}
    paired = []
    for column, partner, entries in zip(columns, partners, by_column, strict=True):
        errors.notes.append(f"{partner.shown} is paired, by position, with {column.shown}.")
        if series.name_key(partner.label) in labels - {series.name_key(column.label)}:
            problem = f"By position this goes with {column.shown}, but it names another series."
            errors.refuse(partner, None, problem, "Put the columns of both tables in one order.")
        paired.append(_join(errors, partner, entries, rows))
    return paired


def _join(
    errors: Sheet, partner: Column, entries: list[Entry], rows: dict[int | None, int]
) -> list[Entry]:
    moved = [entry._replace(at=rows[entry.year]) for entry in entries if entry.year in rows]
    cvs = {e.year: e.cv for e in with_cvs(errors, moved, Spread(partner, "se_log", ""))}
    joined = [entry._replace(cv=cvs.get(entry.year, math.nan)) for entry in entries]
    if lacking := [entry.year for entry in joined if math.isnan(entry.cv)]:
        problem = (
            f"{quoted(joined[0].name)} has no standard error in {listed(sorted(lacking))}, so its "
            "CV is left empty there. JABBA would take 0.3."
        )
        errors.warn(partner, None, problem, "To do as JABBA does, write 0.3 in those cells.")
    return joined
