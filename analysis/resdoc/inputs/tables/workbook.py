"""Excel workbooks."""

import datetime
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any

from resdoc._errors import Fault, InputError
from resdoc.inputs import limits
from resdoc.inputs.tables.grid import Cell, Grid, Percentage, Row, Unreadable, check_size, trimmed

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AS = "Open it and save it as an Excel Workbook (.xlsx) without a password, or as CSV."
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_UNIT_IN_FORMAT = re.compile(r"\b(kg|kt|lbs?|pounds|pcs)\b", re.IGNORECASE)
_NO_VALUE = Unreadable(
    "The formula has no stored value.",
    "Open the workbook in Excel, let it calculate, and save it; or paste the values.",
)
_DATE = Unreadable(
    "The cell holds a date.",
    "Format the cell as General and type the number again (a year as 1999).",
    is_date=True,
)


def is_workbook(content: bytes) -> bool:
    """Told by the content, since files are often saved under the wrong extension."""
    return content.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(content: bytes, path: Path) -> list[Grid]:
    """The visible sheets that hold anything."""
    if content.startswith(_OLD_OFFICE):
        problem = "This is an old Excel file (.xls), or one locked by a password."
        raise InputError(Fault(path, "", problem, _SAVE_AS))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _sheets(content, path)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        problem = "The file is damaged, or is not an .xlsx workbook."
        raise InputError(Fault(path, "", problem, _SAVE_AS)) from error


def _sheets(content: bytes, path: Path) -> list[Grid]:
    import openpyxl

    has_formulas, uncalculated = _inspect(content, path)
    values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True) if has_formulas else None
    grids, cells = [], 0
    for sheet in values.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sources = _stored_rows(formulas[sheet.title]) if formulas else itertools.repeat(())
        rows: list[Row] = []
        widest = 0
        for number, (stored, source) in enumerate(zip(_stored_rows(sheet), sources, strict=False)):
            cells += len(stored) or 1
            row = [_cell(*pair, uncalculated) for pair in itertools.zip_longest(stored, source)]
            while row and row[-1] == "":
                row.pop()
            if row:
                rows.append(Row(number + 1, row))
                widest = max(widest, len(row))
            check_size(path, len(rows), widest, max(cells, len(rows) * widest))
        if rows:
            grids.append(Grid(path, rows, f'Read the sheet "{sheet.title}".', sheet=sheet.title))
    return grids


def _inspect(content: bytes, path: Path) -> tuple[bool, bool]:
    """Whether there are formulas, and whether the writer left them to be calculated."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            megabytes = limits.MAX_UNPACKED_BYTES / 1e6
            problem = f"Unpacked, the workbook passes the limit of {megabytes:g} MB."
            raise InputError(Fault(path, "", problem, "Copy the table into a new workbook."))
        has_formulas, uncalculated, cells = False, False, 0
        for name in archive.namelist():
            if name.endswith(".xml"):
                part = archive.read(name)
                cells += part.count(b"<c ") + part.count(b"<c>") + part.count(b"<si>")
                has_formulas |= bool(_FORMULA.search(part))
                uncalculated |= bool(_NEVER_CALCULATED.search(part))
    check_size(path, 0, 0, cells)
    return has_formulas, uncalculated


def _stored_rows(sheet: Any) -> Iterable[Any]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the table short
    return sheet.iter_rows()


def _cell(stored: Any, source: Any, uncalculated: bool) -> Cell:
    value = stored.value
    if source is not None and source.data_type == "f":
        # Libraries that write formulas store nothing, or a zero, in place of the result.
        is_empty_text = stored.data_type == "str"
        if (value is None and not is_empty_text) or (uncalculated and value == 0):
            return _NO_VALUE
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return _DATE
    if isinstance(value, str | bool):
        return trimmed(str(value))
    shown = stored.number_format or ""
    if unit := _UNIT_IN_FORMAT.search(shown.replace("\\", "")):
        problem = f'The cell\'s format shows the unit "{unit[0]}".'
        return Unreadable(problem, "Format it as General, and put the unit in the heading.")
    is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", shown)
    return (Percentage if is_percentage else Decimal)(repr(value).removesuffix(".0"))
