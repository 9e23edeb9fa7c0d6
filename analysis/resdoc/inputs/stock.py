"""A stock: its settings and data, checked against each other, with one run in force."""

import hashlib
import html
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs import families, limits, runs
from resdoc.inputs.closed_loop_files import check_closed_loop
from resdoc.inputs.optional_files import with_files_present
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.published import read_published
from resdoc.inputs.settings import REFERENCE, CommonSettings, PriorSettings, Run
from resdoc.inputs.stock_checks import Findings, Keys, check_settings
from resdoc.inputs.stock_files import InputFile, StockFiles
from resdoc.inputs.stock_indices import fitted_indices
from resdoc.inputs.stock_removals import (
    ImputedRemoval,
    catch_years,
    recorded_catch,
)
from resdoc.inputs.stock_steps import Preparer, Steps
from resdoc.inputs.tables import Table, read_catch, read_indices, read_yearly
from resdoc.inputs.yaml_file import YamlFile, read_yaml

SETTINGS_FILE = "stock.yml"
_MOST_STORED_BIOMASSES = 10 * limits.MAX_DRAWS

_Settings = TypeVar("_Settings", bound=CommonSettings)
_Changes = tuple[tuple[str, Any], ...]


@dataclass(frozen=True, eq=False)
class _Source:
    """What all of a stock's runs are made from."""

    file: YamlFile
    files: StockFiles
    runs: Mapping[str, Run]
    family: families.Family
    steps: Steps


@dataclass(frozen=True, eq=False)
class Stock:
    """A stock's settings and data as one run sees them.

    `years` are the catch years. `catch` (year, fleet, catch_t) and `indices` (year, series, value,
    cv, timing, fixed_sd, sd_name) hold what is fitted, sorted by name and year, and `tables` any
    other data that the model needs. `changes` are the dotted keys set on top of the run.
    """

    id: str
    run: str
    settings: CommonSettings = field(repr=False)
    years: range
    catch: pd.DataFrame = field(repr=False)
    indices: pd.DataFrame = field(repr=False)
    index_sd_priors: Mapping[str, PriorSettings] = field(repr=False)
    imputed: tuple[ImputedRemoval, ...] = field(repr=False)
    warnings: tuple[Fault, ...] = field(repr=False)
    changes: _Changes
    _source: _Source = field(repr=False)
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict, repr=False)

    def settings_as(self, kind: type[_Settings]) -> _Settings:
        """The settings, for code that serves one model only."""
        if not isinstance(self.settings, kind):
            problem = f"This does not apply to the model {self.settings.model}."
            raise InputError(Fault(self._source.file.path, "model", problem, "Use another stock."))
        return self.settings

    @property
    def family(self) -> families.Family:
        return self._source.family

    @property
    def folder(self) -> Path:
        return self._source.files.folder

    @property
    def files(self) -> tuple[InputFile, ...]:
        """stock.yml and the files that any run reads."""
        return tuple(self._source.files.read.values())

    @property
    def notes(self) -> tuple[str, ...]:
        """What the table reader understood, a sentence each."""
        tables = self._source.files.tables.values()
        return tuple(f"{table.path.name}: {note}" for table in tables for note in table.notes)

    @property
    def runs(self) -> Mapping[str, Run]:
        """Each run's label, group and the run that it builds on, `reference` first."""
        return self._source.runs

    @property
    def run_names(self) -> tuple[str, ...]:
        return tuple(self.runs)

    @property
    def status_year(self) -> int:
        return self.years[-1] if self.settings.status_year == "last-catch" else self.years.stop

    @property
    def fleet_names(self) -> list[str]:
        return self.settings.removals_in_order(self.catch["fleet"])

    @property
    def series_names(self) -> list[str]:
        return self.settings.series_in_order(self.indices["series"])

    @property
    def published(self) -> dict[str, pd.DataFrame]:
        """The published results that the stock has, by the names of their files."""
        return read_published(self._source.files, self.settings.published)

    @property
    def prepared(self) -> dict[str, Prepared]:
        """The results of the run's preparation steps, by name."""
        outcomes = {name: done.outcome for name, done in self._source.files.steps.items()}
        return {name: one.prepared for name, one in outcomes.items() if one.prepared}

    def withholds(self, file: str) -> bool:
        """Whether a file is marked confidential, or a step's results come from one that is."""
        step = self._source.files.steps.get(file)
        paths = {self.path(name) for name in (file, *(step.behind if step else ()))}
        return any(self.path(name) in paths for name in self.settings.confidential)

    @property
    def catch_withheld(self) -> bool:
        return self.withholds(self.settings.catch)

    @property
    def indices_withheld(self) -> bool:
        return self.withholds(self.settings.indices)

    @property
    def ages_withheld(self) -> bool:
        name = getattr(self.settings, "ages", None)
        return isinstance(name, str) and self.withholds(name)

    @property
    def aged_series(self) -> list[str]:
        """The fleets, and then the surveys, whose ages are fitted."""
        names = set(self.tables["ages"]["series"]) if "ages" in self.tables else set()
        fleets = [name for name in self.fleet_names if name in names]
        return fleets + self.settings.series_in_order(names - set(fleets))

    @property
    def drivers_withheld(self) -> bool:
        """Whether a file of effort or of predators' numbers is confidential."""
        return any(map(self.withholds, self.settings.yearly_files()))

    def _spans(self) -> pd.DataFrame:
        """The span of each fleet's catch and of each index, without their values."""
        parts = [
            table.groupby(kind)["year"].agg(first="min", last="max", values="count").loc[names]
            for table, kind, names in (
                (self.catch, "fleet", self.fleet_names),
                (self.indices, "series", self.series_names),
            )
        ]
        return pd.concat(parts, keys=["catch", "index"], names=["kind", "name"])

    def _repr_html_(self) -> str:
        return f"<p><b>{html.escape(self.id)}</b>, run {self.run}</p>{self._spans().to_html()}"

    def path(self, name: str) -> Path:
        """Where a file of this stock is, given that the second data folder comes first."""
        return self._source.files.path(name)

    def stated(self) -> dict[str, Any]:
        """This run's settings as stock.yml gives them for the files at hand."""
        return runs.with_run(self._source.file.data, self.run, self.runs)

    def named_files(self, settings: object) -> list[str]:
        """Those of the stock's files that these settings name, at any depth."""
        if isinstance(settings, dict | list):
            inner = settings.values() if isinstance(settings, dict) else settings
            return [name for one in inner for name in self.named_files(one)]
        name = settings.replace("\\", "/") if isinstance(settings, str) else None
        return [file.name for file in self.files if file.name == name]

    def with_run(self, name: str) -> "Stock":
        """The stock under another run. Changes made by `with_changes` stay on top."""
        if name not in self.runs:
            problem = f'There is no run "{name}".'
            cure = runs.nearest(name, self.runs)
            raise InputError(Fault(self._source.file.path, "", problem, cure))
        return _assemble(self._source, name, self.changes)

    def with_changes(self, changes: Mapping[str, Any]) -> "Stock":
        """The stock with dotted keys set, as in `{"priors.r.median": 0.06}`."""
        return _assemble(self._source, self.run, (*self.changes, *changes.items()))

    def data_digest(self) -> str:
        """A short hash of the catches and index values alone."""
        tables = self.catch, self.indices[["year", "series", "value"]]
        text = "".join(
            t.to_csv(index=False, float_format="%.9g", lineterminator="\n") for t in tables
        )
        return "d" + hashlib.sha256(text.encode()).hexdigest()[:11]

    def fingerprint(self) -> str:
        """A hash of all that a fit depends on, and of nothing else."""
        content = {
            "settings": self.settings.model_dump(mode="json", include=self.settings.fitted_keys()),
            "years": [self.years[0], self.years[-1]],
            "catch": self.catch.to_dict("list"),
            "indices": self.indices.to_dict("list"),
            "index_sd_priors": dict(self.index_sd_priors),
            "imputed": [asdict(removal) for removal in self.imputed],
            **{f"table {name}": table.to_dict("list") for name, table in self.tables.items()},
        }
        text = json.dumps(content, sort_keys=True, default=lambda prior: prior.model_dump())
        return hashlib.sha256(text.encode()).hexdigest()


def read_stock(
    folder: Path | str, *, data: Path | str | None = None, prepare: Preparer | None = None
) -> Stock:
    """Read a stock's folder and check every run. Returns the reference run.

    `data` is a second folder laid out like data/, whose files take the place of the stock's own.
    `prepare` carries out the preparation steps; workflow.loading passes it in.
    """
    files = StockFiles(Path(folder).resolve(), Path(data).resolve() if data else None)
    file = read_yaml(files.path(SETTINGS_FILE))
    files.record(SETTINGS_FILE)
    try:
        family = _family(file)
        file = with_files_present(file, files, family.settings)
        listed = file.validate(family.settings).runs
    except InputError as error:
        raise InputError([*error.faults, *_faults_in_main_tables(file, files)]) from None
    every_run = {REFERENCE: Run()} | {name: run or Run() for name, run in listed.items()}
    source = _Source(file, files, every_run, family, Steps(prepare))
    if faults := runs.run_faults(file, source.runs):
        raise InputError(faults)
    stocks = []
    for name in source.runs:
        try:
            stocks.append(_assemble(source, name, ()))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(dict.fromkeys(faults))
    read_published(files, stocks[0].settings.published)
    warnings = dict.fromkeys(warning for stock in stocks for warning in stock.warnings)
    return replace(stocks[0], warnings=tuple(warnings))


def _family(file: YamlFile) -> families.Family:
    """Without a model, the rest is checked as the first kind, which then asks for one."""
    model = file.data.get("model", "surplus-production")
    if model not in families.names():
        cure = runs.nearest(str(model), families.names())
        raise InputError(file.fault(["model"], f'There is no model "{model}".', cure))
    return families.named(model)


def _faults_in_main_tables(file: YamlFile, files: StockFiles) -> list[Fault]:
    """Faults in the settings need not hide those in the tables."""
    named = [(file.data.get("catch"), read_catch), (file.data.get("indices"), read_indices)]
    steps = file.data.get("preparation")
    steps = steps if isinstance(steps, Mapping) else {}
    return _read(files, [(n, r) for n, r in named if n and isinstance(n, str) and n not in steps])[
        1
    ]


def _read(
    files: StockFiles, named: Sequence[tuple[str, Callable[[Path], Table]]]
) -> tuple[list[Table], list[Fault]]:
    tables, faults = [], list[Fault]()
    for name, reader in dict.fromkeys(named):
        try:
            tables.append(files.table(name, reader))
        except InputError as error:
            faults += error.faults
    return tables, faults


def _assemble(source: _Source, run: str, changes: _Changes) -> Stock:
    settings = _settings(source, run, changes)
    findings = Findings(partial(_locate, source, run, changes))
    check_settings(settings, findings)
    steps = source.steps.of_run(settings, replace(source.files, steps={}), findings)
    source = replace(source, files=replace(source.files, steps=steps))
    named = [(settings.catch, read_catch), (settings.indices, read_indices)]
    named += [(name, read_yearly) for name in settings.yearly_files()]
    tables, unreadable = _read(source.files, named)
    if unreadable or not (years := catch_years(settings, tables[0], findings)):
        raise InputError([*findings.faults, *unreadable])
    catch = recorded_catch(settings, tables[0], years, findings)
    indices, sd_priors = fitted_indices(settings, tables[1], years, findings)
    _check_whole(settings, source, years, findings)
    if settings.closed_loop:
        check_closed_loop(settings.closed_loop, source.files, source.runs, indices, years, findings)
    stock = Stock(
        id=source.files.folder.name,
        run=run,
        settings=settings,
        years=years,
        catch=catch,
        indices=indices,
        index_sd_priors=sd_priors,
        imputed=(),
        warnings=(),
        changes=changes,
        _source=source,
    )
    try:
        stock = source.family.complete(stock, source.files, findings)
    except InputError as error:
        findings.faults += error.faults
    if findings.faults:
        raise InputError(findings.faults)
    return replace(stock, warnings=(*(w for t in tables for w in t.warnings), *findings.warnings))


def _check_whole(
    settings: CommonSettings, source: _Source, years: range, findings: Findings
) -> None:
    files = source.files
    for name in () if source.family.imputes_catch else settings.fleets:
        if settings.fleet(name).imputed:
            problem = f"The model {settings.model} does not impute catch."
            findings.refuse(["fleets", name, "imputed"], problem, "Give the catch in its file.")
    if settings.sampling.draws * len(years) > _MOST_STORED_BIOMASSES:
        cure = f"With {len(years)} years, ask for at most {_MOST_STORED_BIOMASSES // len(years):,}."
        findings.refuse(["sampling", "draws"], "So many draws would not fit in memory.", cure)
    for position, name in enumerate(settings.confidential):
        if not files.path(name).is_file():
            problem = f'The stock has no file "{name}".'
            findings.refuse(["confidential", position], problem, runs.nearest(name, files.read))


def _settings(source: _Source, run: str, changes: _Changes) -> CommonSettings:
    data = runs.with_run(source.file.data, run, source.runs)
    if not changes:
        return _validated_run(source, run, data)
    for key, value in changes:
        data = runs.with_dotted(data, key, value)
    try:
        return YamlFile(Path(), data).validate(source.family.settings)
    except InputError as error:
        faults = [
            Fault("", f"--set {f.place or changes[-1][0]}", f.problem, f.cure) for f in error.faults
        ]
        raise InputError(faults) from None


def _validated_run(source: _Source, run: str, data: dict[str, Any]) -> CommonSettings:
    parent = source.runs[run].builds_on
    if parent != REFERENCE:
        # A fault in the parent is then reported once, at its own line.
        _settings(source, parent, ())
    return source.file.validate(
        source.family.settings, data, under=() if run == REFERENCE else ("runs", run)
    )


def _locate(
    source: _Source, run: str, changes: _Changes, keys: Keys, problem: str, cure: str
) -> Fault:
    """A fault at the place where the setting was last changed."""
    if changed := [key for key, _ in changes if key.partition(".")[0] == keys[0]]:
        return Fault("", f"--set {changed[-1]}", problem, cure)
    line = runs.lineage(run, source.runs)
    owners = [name for name in line if keys[0] in (source.runs[name].model_extra or {})]
    return source.file.fault(keys, problem, cure, under=("runs", owners[-1]) if owners else ())
