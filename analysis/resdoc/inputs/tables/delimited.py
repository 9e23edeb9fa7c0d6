"""CSV and its relatives."""

import csv
import io
import re
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import decode
from resdoc.inputs.tables.grid import Grid, Row, check_size, trimmed
from resdoc.inputs.tables.numbers import is_number, year_of

_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_DECLARATION = re.compile(r'\A"?sep=([\t;,|])"?[\t;, ]*$', re.IGNORECASE | re.MULTILINE)
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|%PDF|\{\\rtf)", re.IGNORECASE)
_SAMPLE_CHARACTERS = 50_000


def read_delimited(content: bytes, path: Path) -> Grid:
    decoded = decode(content, path)
    text = decoded.text
    if _MARKUP.match(text):
        problem = "This is a web page or a document, not a table."
        raise InputError(Fault(path, "", problem, "Open it and save the table as .xlsx or CSV."))
    check_size(path, text.count("\n"), 0, 0)
    if declared := _DECLARATION.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _likeliest_delimiter(text[:_SAMPLE_CHARACTERS])
    note = f"Read as {decoded.encoding} text with {_DELIMITERS[delimiter]} between the columns."
    return Grid(path, _rows(text, delimiter, path), note, delimiter)


def _likeliest_delimiter(sample: str) -> str:
    """The one that sets the most years and numbers free."""
    lines = sample.split("\n")[:300]
    scores = {delimiter: _score(lines, delimiter) for delimiter in "\t;,|"}
    best = max(scores, key=scores.__getitem__)
    return " " if not scores[best][0] and _score(lines, " ")[0] > len(lines) else best


def _score(lines: list[str], delimiter: str) -> tuple[int, int]:
    rows = (next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in lines)
    cells = [cell.strip() for row in rows if len(row) > 1 for cell in row]
    return sum(is_number(cell) + 3 * bool(year_of(cell)) for cell in cells), len(cells)


def _rows(text: str, delimiter: str, path: Path) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    line, widest = 1, 0
    try:
        for fields in reader:
            if reader.line_num > line and any(_swallowed_rows(f, delimiter) for f in fields):
                raise csv.Error
            widest = max(widest, len(fields))
            check_size(path, 0, widest, (len(rows) + 1) * widest)
            if any(cells := [trimmed(field) for field in fields]):
                rows.append(Row(line, cells))
            line = reader.line_num + 1
    except csv.Error:
        problem = "A quotation mark opens a cell that runs on over the next rows."
        cure = 'Close it, or write the cell in quotes with its own quotes doubled ("5"" mesh").'
        raise InputError(Fault(path, f"row {line}", problem, cure)) from None
    return rows


def _swallowed_rows(field: str, delimiter: str) -> bool:
    lines = (line.split(delimiter) for line in field.split("\n")[1:])
    return any(len(cells) > 1 and any(year_of(cell.strip()) for cell in cells) for cells in lines)
