import datetime
import re
import zipfile

import openpyxl
import pytest

from resdoc._errors import InputError
from resdoc.inputs import limits
from resdoc.inputs.tables import read_catch, read_indices

CATCH = [["year", "catch (kg)"], [1990, 28200], ["1991", "300"]]


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "book.xlsx")
    return folder / "book.xlsx"


def test_each_reader_finds_its_sheet(tmp_path):
    path = workbook(tmp_path, About=[["Read me"]], Prises=CATCH, CPUE=[["year", "a"], [1990, 0.1]])
    assert read_catch(path).frame["catch_t"].tolist() == [28.2, 0.3]
    assert read_indices(path).frame["value"].tolist() == [0.1]


def test_several_candidate_sheets_are_refused(tmp_path):
    with pytest.raises(InputError, match='"Old", "New"'):
        read_catch(workbook(tmp_path, Old=CATCH, New=CATCH))


@pytest.mark.parametrize(
    ("row", "expected"),
    [([1992, "=B2*2"], "no stored value"), ([datetime.date(1992, 1, 1), 5], "holds a date")],
)
def test_unreadable_cells_are_refused(tmp_path, row, expected):
    with pytest.raises(InputError, match=f'sheet "S", row 4, column .*{expected}'):
        read_catch(workbook(tmp_path, S=[*CATCH, row]))


def test_formula_gives_its_stored_value(tmp_path):
    path = workbook(tmp_path, S=[["year", "catch"], [1990, "=2*3"]])
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>6</v>", source.read(name)))
    assert read_catch(tmp_path / "saved.xlsx").frame["catch_t"].tolist() == [6]


def test_cell_formatted_as_percent_is_not_divided_twice(tmp_path):
    path = workbook(tmp_path, S=[["year", "cpue", "cv (%)"], [1990, 2, 0.25]])
    book = openpyxl.load_workbook(path)
    book["S"]["C2"].number_format = "0%"
    book.save(path)
    assert read_indices(path).frame["cv"].tolist() == [0.25]


@pytest.mark.parametrize(
    ("content", "expected"),
    [(b"\xd0\xcf\x11\xe0rest", "old Excel"), (b"PK\x03\x04", "damaged"), (b"<html>", "web page")],
)
def test_other_formats_are_named(tmp_path, content, expected):
    (tmp_path / "catch.xls").write_bytes(content)
    with pytest.raises(InputError, match=expected):
        read_catch(tmp_path / "catch.xls")


def test_small_workbook_that_unpacks_huge_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    path = workbook(tmp_path, S=CATCH)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 1_000_001)
    with pytest.raises(InputError, match="Unpacked"):
        read_catch(path)
