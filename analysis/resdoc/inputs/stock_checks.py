"""Collects what is wrong with one run, and checks the settings that need no data."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from resdoc._errors import Fault
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings import CommonSettings

Keys = Sequence[str | int]


@dataclass
class Findings:
    """Faults and warnings. `locate` makes a fault at a key of the settings."""

    locate: Callable[[Keys, str, str], Fault]
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def refuse(self, keys: Keys, problem: str, cure: str) -> None:
        self.faults.append(self.locate(keys, problem, cure))

    def warn(self, keys: Keys, problem: str, cure: str) -> None:
        self.warnings.append(self.locate(keys, problem, cure))

    def require_known(self, keys: Keys, name: str, known: Iterable[str], what: str) -> None:
        if name not in (known := list(known)):
            self.refuse(keys, f'There is no {what} "{name}".', nearest(name, known))


def spans(years: Iterable[int], dash: str = "-") -> str:
    """Years as a reader would write them: 1990-1993, 1998."""
    runs: list[list[int]] = []
    for year in sorted(years):
        if runs and year == runs[-1][1] + 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])
    return ", ".join(f"{a}" if a == b else f"{a}{dash}{b}" for a, b in runs)


def check_settings(settings: CommonSettings, findings: Findings) -> None:
    written = settings.model_dump() if settings.defaults_to_review else {}
    for position, key in enumerate(settings.defaults_to_review):
        known = list(_dotted_keys(written))
        if key not in known:
            problem = f'There is no setting "{key}".'
            cure = nearest(key, known) if key else "Remove it."
            cure = cure if cure.startswith("Did") else "Write it like priors.r, or remove it."
            findings.refuse(["defaults_to_review", position], problem, cure)


def _dotted_keys(values: Mapping[str, Any]) -> Iterable[str]:
    for key, value in values.items():
        yield key
        if isinstance(value, Mapping):
            yield from (f"{key}.{inner}" for inner in _dotted_keys(value))
