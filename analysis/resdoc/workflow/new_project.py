"""`resdoc new`: a project that renders as it is, from a user's tables or from an example."""

import csv
import io
import json
import math
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from resdoc import _shipped
from resdoc._errors import Fault, InputError
from resdoc.inputs.awatea import read_awatea
from resdoc.inputs.project import CONFIG, EXAMPLES, NOTEBOOKS, unknown
from resdoc.inputs.settings import ProductionSettings
from resdoc.inputs.stock import SETTINGS_FILE
from resdoc.inputs.stock_checks import Findings, spans
from resdoc.inputs.stock_indices import fitted_indices
from resdoc.inputs.tables import Table, read_catch, read_indices
from resdoc.inputs.yaml_file import YamlFile, parse_value
from resdoc.workflow import fingerprints
from resdoc.workflow.loading import read_report, read_stock

_SKELETON = _shipped.TEMPLATES / "en" / "new"
_K_OVER_LARGEST_CATCH = 10
Files = dict[str, bytes]


def read_tables(catch: Path, indices: Path) -> tuple[Table, Table]:
    tables, faults = [], list[Fault]()
    for reader, path in ((read_catch, catch), (read_indices, indices)):
        try:
            tables.append(reader(path))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    return tables[0], tables[1]


def from_tables(folder: Path, catch: Table, indices: Table) -> list[Fault]:
    """Write a project for one stock, named after `folder`. Returns warnings."""
    name = folder.resolve().name
    fleets = {fleet: _years_of(catch, fleet) for fleet in catch.names}
    last_year = max(years[-1] for years in fleets.values())
    stopped = {fleet: years[-1] for fleet, years in fleets.items() if years[-1] < last_year}
    largest_catch = float(catch.frame.groupby("year")["catch_t"].sum().max())
    with_cvs = indices.frame.groupby("series")["cv"].agg(lambda cvs: (cvs > 0).all())
    facts = {
        "name": name,
        "title": _as_title(name),
        "fleets": fleets,
        "stopped": stopped,
        "series": {series: bool(with_cvs[series]) for series in indices.names},
        "k_median": f"{float(f'{_K_OVER_LARGEST_CATCH * largest_catch:.2g}'):.12g}",
        "sources": [catch, indices],
    }
    stock = _filled("stock.yml", facts)
    _check(folder / "data" / name / "stock.yml", stock.decode(), catch, indices, largest_catch)
    files = {
        f"data/{name}/stock.yml": stock,
        f"data/{name}/catch.csv": tidy_csv(catch, "fleet", ["catch_t"]),
        f"data/{name}/indices.csv": tidy_csv(indices, "series", ["value", "cv"]),
        f"data/{name}/SOURCES.md": _filled("SOURCES.md", facts),
    }
    write_new_files(folder, files | _around_stock(name, "surplus-production"))
    return [*catch.warnings, *indices.warnings, *_stopped_warnings(catch, stopped)]


def from_awatea(folder: Path, file: Path) -> list[str]:
    """Write a project for the stock in an Awatea input file. Returns what was understood."""
    name, imported = folder.resolve().name, read_awatea(file)
    facts = {"title": _as_title(name), "file": file.name, "notes": imported.notes}
    settings = yaml.safe_dump(
        imported.settings, sort_keys=False, default_flow_style=None, width=100, allow_unicode=True
    )
    own = {
        SETTINGS_FILE: _filled("awatea/stock.yml", facts | {"settings": settings}),
        "SOURCES.md": _filled("awatea/SOURCES.md", facts),
    }
    for table, frame in imported.tables.items():
        own[table] = frame.to_csv(index=False, float_format=_shortest, lineterminator="\n").encode()
    with tempfile.TemporaryDirectory() as scratch:
        write_new_files(Path(scratch, name), own)
        try:
            read_stock(Path(scratch, name))
        except InputError as error:
            raise InputError(
                Fault(file, f"as {Path(f.file).name}, {f.place}".rstrip(", "), f.problem, f.cure)
                for f in error.faults
            ) from None
    files = {f"data/{name}/{table}": content for table, content in own.items()}
    write_new_files(folder, files | _around_stock(name, "catch-at-age"))
    return imported.notes


def _around_stock(name: str, model: str) -> Files:
    """The rest of a new project: its report, and the frame."""
    prose = fingerprints.files_in(_SKELETON / "prose")
    own = {file: path.read_bytes() for file, path in prose.items()}
    own["report.yml"] = _filled("report.yml", {"name": name, "title": _as_title(name)})
    return _frame(name, name, model) | {f"reports/{name}/{f}": text for f, text in own.items()}


def from_example(folder: Path, name: str) -> None:
    if name not in EXAMPLES.names("report"):
        raise InputError(Fault("", "--example", *unknown("report", name, EXAMPLES.names("report"))))
    stocks = list(read_report(EXAMPLES.folder("report", name)).stocks.values())
    files = _frame(stocks[0].id, name, stocks[0].settings.model)
    for part in (f"reports/{name}", *(f"data/{stock.id}" for stock in stocks)):
        for file, path in fingerprints.files_in(EXAMPLES.root / part).items():
            files[f"{part}/{file}"] = path.read_bytes()
    write_new_files(folder, files)


def _frame(stock: str, report: str, model: str) -> Files:
    """What every project holds. Its notebooks open on its own stock and report."""
    files = {CONFIG: (EXAMPLES.root / CONFIG).read_bytes()}
    for file, path in fingerprints.files_in(EXAMPLES.root / "schemas").items():
        files[f"schemas/{file}"] = path.read_bytes()
    defaults = {"stock": stock, "report": report}
    for path in (EXAMPLES.root / NOTEBOOKS / f"{name}.ipynb" for name in (model, "report")):
        notebook = json.loads(path.read_text(encoding="utf-8"))
        for cell in notebook["cells"]:
            if "parameters" in cell["metadata"].get("tags", []):
                cell["source"] = [_with_default(line, defaults) for line in cell["source"]]
        text = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
        files[f"{NOTEBOOKS}/{path.name}"] = text.encode()
    return files


def _with_default(line: str, defaults: Mapping[str, str]) -> str:
    found = re.match(r'(\w+) = "[^"]*"', line)
    if found and found[1] in defaults:
        return f"{found[1]} = {defaults[found[1]]!r}{line[found.end() :]}"
    return line


def write_new_files(folder: Path, files: Files) -> None:
    """Write all of `files` or none, and over nothing."""
    if taken := [name for name in files if (folder / name).exists()]:
        problem = f"It already holds {', '.join(taken[:3])}{', ...' if len(taken) > 3 else ''}."
        raise InputError(Fault(folder, "", problem, "Nothing was written. Choose a new folder."))
    written = []
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                written.append(folder / name)
                file.write(content)
    except OSError as error:
        for path in written:
            path.unlink()
        problem = f"The folder cannot be written ({error.strerror})."
        raise InputError(Fault(folder, "", problem, "Choose another.")) from None


def tidy_csv(table: Table, name: str, numbers: list[str]) -> bytes:
    """The tidy layout, with fleets or series in the order of the source."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["year", name, *numbers])
    groups = dict(iter(table.frame.groupby(name)))
    for one in table.names:
        for year, *values in groups[one][["year", *numbers]].itertuples(index=False):
            writer.writerow([year, one, *map(_shortest, values)])
    return text.getvalue().encode()


def _shortest(value: float) -> str:
    return "" if math.isnan(value) else repr(float(value)).removesuffix(".0")


def _years_of(catch: Table, fleet: str) -> list[int]:
    return sorted(catch.frame.loc[catch.frame["fleet"] == fleet, "year"].tolist())


def _as_title(name: str) -> str:
    words = re.sub(r"(?<=\w)[-_](?=\w)", " ", name)
    return words[:1].upper() + words[1:]


def _filled(template: str, facts: Mapping[str, object]) -> bytes:
    jinja = Environment(
        loader=FileSystemLoader(_SKELETON),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.filters["quoted"] = lambda text: json.dumps(text, ensure_ascii=False)
    return jinja.get_template(f"{template}.jinja").render(facts).encode()


def _check(path: Path, stock: str, catch: Table, indices: Table, largest_catch: float) -> None:
    """Refuse now, by the rows of the user's own files, what the first render would refuse."""
    if largest_catch == 0:
        problem = "Every catch is zero, so nothing sets the scale of the stock."
        raise InputError(Fault(catch.path, "", problem, "Check that this is the right file."))
    file = YamlFile(path, parse_value(stock))
    findings = Findings(lambda keys, problem, cure: Fault(indices.path, "", problem, cure))
    years = range(catch.frame["year"].min(), catch.frame["year"].max() + 1)
    findings.faults += _gaps(catch, years)
    fitted_indices(file.validate(ProductionSettings), indices, years, findings)
    if findings.faults:
        raise InputError(findings.faults)


def _gaps(catch: Table, years: range) -> list[Fault]:
    faults = []
    cure = "Add the catch, or 0 if there was none. An absent catch is never guessed."
    for fleet, rows in catch.frame.groupby("fleet"):
        if gap := sorted(set(range(rows["year"].min(), rows["year"].max())) - set(rows["year"])):
            before = rows[rows["year"] < gap[0]].iloc[-1]
            problem = f'The fleet "{fleet}" has no catch for {spans(gap)}.'
            faults.append(Fault(catch.path, f"after row {before['row']}", problem, cure))
    if not faults and (gap := sorted(set(years) - set(catch.frame["year"]))):
        faults.append(Fault(catch.path, "", f"No fleet has a catch for {spans(gap)}.", cure))
    return faults


def _stopped_warnings(catch: Table, stopped: Mapping[str, int]) -> list[Fault]:
    cure = "If it fished later, add those years and remove its last year from stock.yml."
    return [
        Fault(catch.path, "", f'The fleet "{fleet}" is taken to have stopped in {year}.', cure)
        for fleet, year in stopped.items()
    ]
