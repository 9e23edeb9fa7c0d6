"""A run's preparation steps. What carries them out is passed in, since it lies above this layer."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from resdoc._errors import InputError
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings import CommonSettings
from resdoc.inputs.settings.demography import Demography
from resdoc.inputs.settings.preparation import Combined, LifeHistory, PredatorConsumption, RawStep
from resdoc.inputs.stock_checks import Findings, Keys
from resdoc.inputs.tables import read_catch, read_indices
from resdoc.inputs.tables.ages import read_ages

if TYPE_CHECKING:
    from resdoc.inputs.stock_files import StockFiles

READERS = {"catch": read_catch, "indices": read_indices, "ages": read_ages}
_NAME = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")


@dataclass(frozen=True)
class Request:
    """One step to carry out. `paths` and their `hashes` are by the step's keys for them."""

    step: RawStep | Combined
    paths: Mapping[str, Path]
    hashes: Mapping[str, str]
    seed: int
    layout: str


@dataclass(frozen=True, eq=False)
class Outcome:
    """`file` holds the table for the model, if the step gives one, and `sha256` is its hash.

    A life history gives two tables, whose files are in `further` by their layouts.
    """

    prepared: Prepared | None
    file: Path | None = None
    sha256: str = ""
    further: Mapping[str, Path] = field(default_factory=dict)


Preparer = Callable[[Request], Outcome]


@dataclass(frozen=True, eq=False)
class DoneStep:
    """`behind` names the files that the step's results could give away."""

    outcome: Outcome
    layout: str
    behind: tuple[str, ...]

    def file_of(self, layout: str) -> Path | None:
        return self.outcome.file if layout == self.layout else self.outcome.further.get(layout)


@dataclass(eq=False)
class Steps:
    """Carries out each of a stock's steps once, however many runs have it."""

    prepare: Preparer | None = None
    _outcomes: dict[str, Outcome | InputError] = field(default_factory=dict)

    def of_run(
        self, settings: CommonSettings, files: "StockFiles", findings: Findings
    ) -> dict[str, DoneStep]:
        done: dict[str, DoneStep] = {}
        if self.prepare is None:
            return done
        faults_before = len(findings.faults)
        for name, step in sorted(
            settings.preparation.items(), key=lambda item: isinstance(item[1], Combined)
        ):
            keys = ["preparation", name]
            if not _NAME.fullmatch(name):
                cure = "Use lower-case letters, digits and hyphens; other text goes in label."
                findings.refuse(keys, "This cannot be a step's name.", cure)
                continue
            try:
                if not isinstance(step, Combined):
                    done[name] = self._raw(step, settings, files, findings)
                elif len(findings.faults) == faults_before:
                    done[name] = self._combined(step, done, files, keys, findings)
            except InputError as error:
                findings.faults += error.faults
        if len(findings.faults) > faults_before:
            raise InputError(findings.faults)
        return done

    def _raw(
        self, step: RawStep, settings: CommonSettings, files: "StockFiles", findings: Findings
    ) -> DoneStep:
        raw = step.files()
        if step.optional and not files.path(raw[step.FILE_KEYS[0]]).is_file():
            raw = {}
        named = raw | step.published_files()
        read = {key: files.recorded(name) for key, name in named.items()}
        paths, hashes = {k: f.path for k, f in read.items()}, {k: f.sha256 for k, f in read.items()}
        outcome = self._once(Request(step, paths, hashes, settings.seed, step.LAYOUT))
        notices = outcome.prepared.notices if outcome.prepared else ()
        secret = {files.path(name) for name in settings.confidential}
        findings.warnings += [
            one.fault(paths[one.file], confidential=paths[one.file] in secret)
            for one in notices
            if one.is_warning
        ]
        behind = step.published_files() if step.disclose_results else named
        return DoneStep(outcome, step.LAYOUT, tuple(behind.values()))

    def _combined(
        self,
        step: Combined,
        done: Mapping[str, DoneStep],
        files: "StockFiles",
        keys: Keys,
        findings: Findings,
    ) -> DoneStep:
        steps = {name: done[name] for name in step.tables if name in done}
        layouts = {one.layout for one in steps.values()}
        if len(layouts) != 1 or "" in layouts:
            problem = "These tables are not steps of one kind, with or without files."
            cure = "Name at least one step, and only steps that all give catch, indices or ages."
            raise InputError(findings.locate([*keys, "tables"], problem, cure))
        behind = (*step.tables, *(name for one in steps.values() for name in one.behind))
        layout, paths, hashes = layouts.pop(), {}, {}
        for at, name in enumerate(step.tables):
            if name not in steps:
                findings.warnings += files.table(name, READERS[layout]).warnings
                read = files.recorded(name)
                paths[str(at)], hashes[str(at)] = read.path, read.sha256
            elif file := steps[name].outcome.file:
                paths[str(at)], hashes[str(at)] = file, steps[name].outcome.sha256
            else:
                return DoneStep(Outcome(None), layout, behind)
        return DoneStep(self._once(Request(step, paths, hashes, 0, layout)), layout, behind)

    def _once(self, request: Request) -> Outcome:
        assert self.prepare
        key = repr(request)
        if key not in self._outcomes:
            try:
                self._outcomes[key] = self.prepare(request)
            except InputError as error:
                self._outcomes[key] = error
        if isinstance(outcome := self._outcomes[key], InputError):
            raise outcome
        return outcome


def _results(
    name: str, kind: type[RawStep], files: "StockFiles", keys: Keys, findings: Findings
) -> Prepared:
    """The results of the step that a setting names."""
    found = {n: one.outcome.prepared for n, one in files.steps.items() if one.outcome.prepared}
    found = {n: prepared for n, prepared in found.items() if isinstance(prepared.step, kind)}
    if name not in found:
        problem = f'There is no step "{name}" of the right method under preparation.'
        raise InputError(findings.locate(keys, problem, nearest(name, found)))
    if not found[name].from_records:
        cure = "Supply them with --data, or name them under the run's `needs`."
        raise InputError(findings.locate(keys, f'The raw files of "{name}" are absent.', cure))
    return found[name]


def tonnes_eaten(
    step: str, predator: str, years: list[int], files: "StockFiles", findings: Findings
) -> float:
    keys = ["predation", "predators", predator, "eaten_t"]
    rows = _results(step, PredatorConsumption, files, keys, findings).estimates.set_index(
        "predator"
    )
    if predator not in rows.index:
        problem = f'The step "{step}" has no predator "{predator}".'
        raise InputError(findings.locate(keys, problem, nearest(predator, rows.index)))
    first, last = rows.loc[predator, ["first_year", "last_year"]]
    if (first, last) != (years[0], years[-1]):
        problem = (
            f'The step "{step}" gives the mean of {first}-{last}, not of the calibration_years.'
        )
        raise InputError(findings.locate(keys, problem, "Give both the same years."))
    return float(f"{rows.loc[predator, 'value']:.6g}")


def of_females(table: pd.DataFrame, area: str | None) -> pd.DataFrame:
    """A life-history table's rows for females, or for both sexes, in one area."""
    chosen = table["sex"].isin(["female", "both"])
    return table[chosen if area is None else chosen & (table["area"] == area)]


def fitted_life_history(
    life: Demography, files: "StockFiles", findings: Findings
) -> dict[str, pd.DataFrame]:
    """What a prior for r takes from its step, so that a fit can be seen to depend on it."""
    if life.life_history is None:
        return {}
    keys = ["demography", "life_history"]
    prepared = _results(life.life_history, LifeHistory, files, keys, findings)
    areas = sorted(set(prepared.estimates["area"]))
    if life.area not in areas and (life.area or len(areas) > 1):
        cure = f"Name one as demography.area. {nearest(life.area or '', filter(None, areas))}"
        raise InputError(findings.locate(keys, "The step's area is not clear.", cure))
    estimates = of_females(prepared.estimates, life.area)
    parts = {"k": "growth", "b": "weight", "age_50": "maturity"}
    if lacking := [part for name, part in parts.items() if name not in set(estimates["parameter"])]:
        problem = f'The step "{life.life_history}" fitted no female {" or ".join(lacking)}.'
        cure = "Add fish, pool the sexes, or state growth and maturity here in its place."
        raise InputError(findings.locate(keys, problem, cure))
    tables = {name: of_females(prepared.tables[name], life.area) for name in ("draws", "maturity")}
    used = estimates[estimates["parameter"].isin(["m", "first_mature_age"])]
    return {f"life history {name}": table for name, table in (tables | {"estimates": used}).items()}
