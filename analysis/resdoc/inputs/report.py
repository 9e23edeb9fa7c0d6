"""report.yml: a document's front matter, its stocks and the order of its sections."""

import keyword
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from resdoc._errors import Fault, InputError
from resdoc.inputs.project import Project, unknown
from resdoc.inputs.settings import REFERENCE
from resdoc.inputs.stock import Stock, read_stock
from resdoc.inputs.text import Text
from resdoc.inputs.yaml_file import YamlFile, read_yaml

# Names that prose uses for other things, and that a stock therefore cannot take.
RESERVED_NAMES = frozenset(
    {"stock", "stocks", "supporting", "report", "place", "loop", "self", "range"}
)

_SectionName = Annotated[str, Field(pattern=r"^[\w][\w -]*$")]


class _Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


def _short_for(key: str) -> BeforeValidator:
    return BeforeValidator(lambda value: {key: value} if isinstance(value, str) else value)


class Author(_Settings):
    name: str
    affiliations: list[Text] = []
    organisation: bool = Field(False, description="Cite the name whole, not as 'Last, F.'.")


class Species(_Settings):
    common: Text
    latin: str | None = None


class ReportStock(_Settings):
    stock: str = Field(description="A folder in data/.")
    run: str = Field(REFERENCE, description="The run that is reported in full.")
    supporting: bool = Field(False, description="Keep it out of the status and advice sections.")


def _named_after_folders(value: Any) -> Any:
    if isinstance(value, list) and all(isinstance(name, str) for name in value):
        return {_as_identifier(name): name for name in value}
    return value


def _as_identifier(name: str) -> str:
    identifier = re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")
    return identifier if _usable(identifier) else f"stock_{identifier or 'main'}"


def _usable(name: str) -> bool:
    return (
        bool(re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII))
        and not keyword.iskeyword(name)
        and name not in RESERVED_NAMES
    )


class ReportSettings(_Settings):
    format: Literal[1]
    title: Text = Field(description="May hold {status_year} and {last_catch_year}.")
    species: Species | None = None
    authors: list[Annotated[Author, _short_for("name")]] = []
    region: Text | None = None
    date: str | None = Field(None, pattern=r"^\d{4}-(0[1-9]|1[0-2])$", description="YYYY-MM.")
    notice: Text | None = Field(None, description="A paragraph for the cover.")
    stocks: Annotated[
        dict[str, Annotated[ReportStock, _short_for("stock")]],
        BeforeValidator(_named_after_folders),
        Field(min_length=1, description="The name that prose uses, and the stock it stands for."),
    ]
    bibliography: str | None = Field(None, description="references.bib, where that exists.")
    sections: list[_SectionName] = [
        "abstract", "introduction", "biology", "data", "model", "results", "status",
        "projections", "uncertainty", "conclusions", "references",
    ]  # fmt: skip
    appendices: list[_SectionName] = [
        "model-details", "input-tables", "fit", "sensitivity", "published", "environment",
    ]  # fmt: skip


@dataclass(frozen=True)
class Report:
    """A report with its stocks read and checked. `stocks` is keyed by the names used in prose."""

    folder: Path
    project: Project
    settings: ReportSettings
    stocks: dict[str, Stock]
    file: YamlFile

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def bibliography(self) -> Path | None:
        path = self.folder / (self.settings.bibliography or "references.bib")
        return path if self.settings.bibliography or path.is_file() else None

    @property
    def assessed(self) -> dict[str, Stock]:
        """The stocks on which the document gives advice."""
        return {
            n: stock for n, stock in self.stocks.items() if not self.settings.stocks[n].supporting
        }

    def __repr__(self) -> str:
        return f"<Report {self.name}: {', '.join(self.stocks)}>"


def read_report(folder: Path, *, data: Path | None = None) -> Report:
    file = read_yaml(folder / "report.yml")
    settings = file.validate(ReportSettings)
    project = Project(folder.parent.parent)
    stocks: dict[str, Stock] = {}
    faults: list[Fault] = []
    for name, entry in settings.stocks.items():
        try:
            stocks[name] = _stock(file, project, name, entry, data)
        except InputError as error:
            faults += error.faults
    report = Report(folder, project, settings, stocks, file)
    if all(entry.supporting for entry in settings.stocks.values()):
        faults.append(file.fault(["stocks"], "Every stock is only supporting.", "Assess one."))
    if report.bibliography and not report.bibliography.is_file():
        problem = f"There is no file {settings.bibliography} in the report's folder."
        faults.append(file.fault(["bibliography"], problem, "Correct the name, or add the file."))
    if faults:
        raise InputError(dict.fromkeys(faults))
    return report


def _stock(
    file: YamlFile, project: Project, name: str, entry: ReportStock, data: Path | None
) -> Stock:
    if not _usable(name):
        problem = f"Prose cannot call a stock '{name}'."
        cure = f"Use letters, digits and _, and none of: {', '.join(sorted(RESERVED_NAMES))}."
        raise InputError(file.fault(["stocks", name], problem, cure))
    folder = project.folder("stock", entry.stock)
    if not folder.is_dir():
        missing = unknown("stock", entry.stock, project.names("stock"))
        raise InputError(file.fault(["stocks", name], *missing))
    stock = read_stock(folder, data=data)
    if entry.run not in stock.run_names:
        missing = unknown("run", entry.run, list(stock.run_names))
        raise InputError(file.fault(["stocks", name, "run"], *missing))
    return replace(stock.with_run(entry.run), warnings=stock.warnings)
