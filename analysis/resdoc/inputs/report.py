"""report.yml: a document's front matter, its stocks and the order of its sections."""

import keyword
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from resdoc._errors import Fault, InputError
from resdoc.inputs.bundle import is_inside
from resdoc.inputs.families import Family
from resdoc.inputs.project import Project, unknown
from resdoc.inputs.settings import REFERENCE
from resdoc.inputs.stock import Stock, read_stock
from resdoc.inputs.stock_steps import Preparer
from resdoc.inputs.text import Language, Text
from resdoc.inputs.yaml_file import YamlFile, read_yaml

# Names that prose uses for other things, and that a stock therefore cannot take.
RESERVED_NAMES = frozenset(
    {"stock", "stocks", "supporting", "report", "place", "loop", "self", "range"}
)

CHANGES = "changes"
RECORDS = "records"
_AFTER_RECORDS = ("input-tables", "input-data", "published", "environment")
CLOSED_LOOP = "closed-loop"  # a notebook, and a folder of templates
_STEPS_OF_A_STUDY = ("objectives", "operating-models", "procedures", "simulation", "trade-offs")
PREVIOUS_COPIES = "previous-builds"

_SectionName = Annotated[str, Field(pattern=r"^[\w][\w -]*$")]


class _Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


def _short_for(key: str) -> BeforeValidator:
    return BeforeValidator(lambda value: {key: value} if isinstance(value, str) else value)


class Author(_Settings):
    name: Text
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


class Publication(_Settings):
    """What the Secretariat assigns, and the marks that only an entitled user may print."""

    number: Text = Field(description="Such as 2030/012. Without one, it is a working paper.")
    isbn: Text | None = None
    catalogue_number: Text | None = None
    doi: Text | None = None
    contact: Text | None = Field(None, description="The regional office, for a short document.")
    signature: Text | None = Field(None, description="A PNG or JPEG in the report's folder.")
    wordmark: Text | None = Field(None, description="A PNG or JPEG in the report's folder.")


_OUTLINES = {
    "research-document": (
        "abstract introduction biology data model results status projections uncertainty "
        "conclusions references",
        "model-details input-tables fit sensitivity published environment",
    ),
    "advisory-report": (
        "context science-advice basis assessment advisory-uncertainty participants sources",
        "",
    ),
    "science-response": ("context analysis-and-response conclusions participants sources", ""),
}


class ReportSettings(_Settings):
    format: Literal[1]
    type: Literal["research-document", "advisory-report", "science-response"] = "research-document"
    language: Language = Field("en", description="That of the prose in the report's own folder.")
    short_title: Text | None = Field(None, description="For the page heads of a short document.")
    publication: Publication | None = None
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
    previous: str | None = Field(None, description="The last assessment's output folder or zip.")
    sections: list[_SectionName] | None = Field(None, description="By default, the type's own.")
    appendices: list[_SectionName] | None = None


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
    def previous(self) -> Path | None:
        """A build's source holds its own copy of the previous build, which then comes first."""
        if self.settings.previous is None:
            return None
        copy = self.project.root / PREVIOUS_COPIES / self.name
        return copy if copy.is_dir() else (self.folder / self.settings.previous).resolve()

    @property
    def sections(self) -> list[str]:
        return self.settings.sections or self._outline(0, self.family.sections)

    @property
    def family(self) -> Family:
        return next(iter(self.assessed.values())).family

    def _outline(self, part: int, of_family: tuple[str, ...] | None) -> list[str]:
        if self.settings.type == "research-document" and of_family is not None:
            return list(of_family)
        names = _OUTLINES[self.settings.type][part].split()
        if any(stock.settings.closed_loop for stock in self.assessed.values()):
            inserted = {"uncertainty": _STEPS_OF_A_STUDY, "fit": ("procedure-details",)}
            for before, added in inserted.items():
                if before in names:
                    names[names.index(before) : names.index(before)] = added
        return names

    def presents_study(self, name: str) -> bool:
        """Whether the document has sections on the closed-loop study of the stock so named."""
        listed = {*self.sections, *self.appendices} & set(_STEPS_OF_A_STUDY[2:])
        return bool(listed and name in self.assessed and self.stocks[name].settings.closed_loop)

    def prose_folder(self, language: str) -> Path:
        return self.folder if language == self.settings.language else self.folder / language

    @property
    def appendices(self) -> list[str]:
        listed = self.settings.appendices
        if listed is None:
            listed = self._outline(1, self.family.appendices)
            has_steps = any(stock.settings.preparation for stock in self.stocks.values())
            if has_steps and listed and RECORDS not in (*listed, *self.sections):
                after = (at for at, name in enumerate(listed) if name in _AFTER_RECORDS)
                listed.insert(next(after, len(listed)), RECORDS)
        wanted = self.previous and CHANGES not in (*listed, *self.sections)
        return [CHANGES, *listed] if wanted else listed

    @property
    def assessed(self) -> dict[str, Stock]:
        """The stocks on which the document gives advice."""
        return {
            n: stock for n, stock in self.stocks.items() if not self.settings.stocks[n].supporting
        }

    def __repr__(self) -> str:
        return f"<Report {self.name}: {', '.join(self.stocks)}>"


def read_report(
    folder: Path, *, data: Path | None = None, prepare: Preparer | None = None
) -> Report:
    file = read_yaml(folder / "report.yml")
    settings = file.validate(ReportSettings)
    project = Project(folder.parent.parent)
    stocks: dict[str, Stock] = {}
    faults: list[Fault] = []
    for name, entry in settings.stocks.items():
        try:
            stocks[name] = _stock(
                file, project, name, entry, partial(read_stock, data=data, prepare=prepare)
            )
        except InputError as error:
            faults += error.faults
    report = Report(folder, project, settings, stocks, file)
    if all(entry.supporting for entry in settings.stocks.values()):
        faults.append(file.fault(["stocks"], "Every stock is only supporting.", "Assess one."))
    if len(models := sorted({stock.settings.model for stock in stocks.values()})) > 1:
        problem = f"The stocks have different models: {', '.join(models)}."
        faults.append(file.fault(["stocks"], problem, "Give each model a report of its own."))
    is_short = settings.type != "research-document" and not settings.sections
    if is_short and not all(stock.family.has_short_documents for stock in stocks.values()):
        problem = f"The model {models[0]} has no generated sections for this type of document."
        faults.append(file.fault(["type"], problem, "Remove the type, or list your own sections."))
    if report.previous and not report.previous.exists():
        cure = (
            "Give the path of an earlier output folder, or a zip of it, from this report's folder."
        )
        faults.append(file.fault(["previous"], "There is nothing at this path.", cure))
    for keys, name in _named_files(settings):
        if not is_inside(name) or (keys[0] == "publication" and not (folder / name).is_file()):
            problem = f"There is no file {name} in the report's folder."
            faults.append(file.fault(keys, problem, "Copy it there, and give its path from there."))
    if report.bibliography and not report.bibliography.is_file():
        problem = f"There is no file {settings.bibliography} in the report's folder."
        faults.append(file.fault(["bibliography"], problem, "Correct the name, or add the file."))
    if faults:
        raise InputError(dict.fromkeys(faults))
    return report


def _named_files(settings: ReportSettings) -> Iterator[tuple[list[str], str]]:
    if settings.bibliography:
        yield ["bibliography"], settings.bibliography
    for key in ("signature", "wordmark") if settings.publication else ():
        named = getattr(settings.publication, key) or {}
        for name in named.values() if isinstance(named, dict) else [named]:
            yield ["publication", key], name


def _stock(
    file: YamlFile, project: Project, name: str, entry: ReportStock, read: Callable[[Path], Stock]
) -> Stock:
    if not _usable(name):
        problem = f"Prose cannot call a stock '{name}'."
        cure = f"Use letters, digits and _, and none of: {', '.join(sorted(RESERVED_NAMES))}."
        raise InputError(file.fault(["stocks", name], problem, cure))
    folder = project.folder("stock", entry.stock)
    if not folder.is_dir():
        missing = unknown("stock", entry.stock, project.names("stock"))
        raise InputError(file.fault(["stocks", name], *missing))
    stock = read(folder)
    if entry.run not in stock.run_names:
        missing = unknown("run", entry.run, list(stock.run_names))
        raise InputError(file.fault(["stocks", name, "run"], *missing))
    return replace(stock.with_run(entry.run), warnings=stock.warnings)
