"""Published values and exhibits as prose sees them: `outside.biomass.median`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from resdoc.exhibits.markup import Markup
from resdoc.exhibits.numbers import Number
from resdoc.exhibits.store import Exhibit, Published


class Namespace:
    """Named members. Unlike a dict it has no methods that could be taken for a value."""

    def __init__(self, path: str, members: Mapping[Any, Any]) -> None:
        self._path = path
        self._members = {key: _wrap(value, _member(path, key)) for key, value in members.items()}

    def __getitem__(self, key: Any) -> Any:
        return self._members[key]

    def __contains__(self, key: Any) -> bool:
        return key in self._members

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)


def path_of(namespace: Namespace) -> str:
    return namespace._path


def _member(path: str, key: object) -> str:
    return f"{path}.{key}" if str(key).isidentifier() else f"{path}[{key!r}]"


def _wrap(value: Any, path: str) -> Any:
    if isinstance(value, Mapping):
        return Namespace(path, value)
    if isinstance(value, list):
        return [_wrap(item, f"{path}[{at}]") for at, item in enumerate(value)]
    return _traced(value, path)


class TracedNumber(Number):
    path: str


class TracedCount(int):
    path: str


class TracedText(Markup):
    path: str


TRACED = (TracedNumber, TracedCount, TracedText)
_YEAR_OF_THE_DATA = re.compile(r"\.(year|(first|last|status|last_catch|base)_year)$")
_TRACE = re.compile(r'(?<!\\)\[((?:\\.|[^][\\])*)\]\{\.value of="[^"]*"\}')


def without_traces(text: str) -> str:
    return _TRACE.sub(r"\1", text)


def _traced(value: Any, path: str) -> Any:
    """A computed value that remembers its name, so that readers can trace it."""
    traced: TracedNumber | TracedCount | TracedText
    if isinstance(value, Number):
        traced = TracedNumber(value, value.text)
    elif type(value) is int and not _YEAR_OF_THE_DATA.search(path):
        traced = TracedCount(value)
    elif isinstance(value, Markup) and (re.match(r"−?\d", value) or ".checks.failures[" in path):
        traced = TracedText(value)
    else:
        return value
    traced.path = path
    return traced


def leaves(value: Any, path: str) -> Iterator[tuple[str, Any]]:
    """Every value under `path`, with the name that prose would give it."""
    if isinstance(value, Namespace):
        for key in value:
            yield from leaves(value[key], _member(path, key))
    elif isinstance(value, list):
        for at, item in enumerate(value):
            yield from leaves(item, f"{path}[{at}]")
    else:
        yield path, value


@dataclass(frozen=True)
class Reference:
    """An exhibit under its label in the document. It prints as a cross-reference."""

    label: str
    exhibit: Exhibit
    images: tuple[Path, ...]
    data: Path

    def __str__(self) -> str:
        return f"@{self.label}"

    def markdown(self) -> str:
        exhibit = self.exhibit
        if exhibit.kind == "tbl":
            return f"::: {{#{self.label}}}\n{exhibit.body}\n\n{exhibit.caption}\n:::"
        alt = exhibit.alt.replace("\\", "\\\\").replace('"', '\\"').replace("{{<", "{{ <")
        return f'![{exhibit.caption}](figures/{self.label}){{#{self.label} fig-alt="{alt}"}}'


def members(published: Published, prefix: str) -> dict[str, Any]:
    """One notebook's values, with its exhibits under `figures` and `tables`."""
    exhibits: dict[str, dict[str, Reference]] = {"fig": {}, "tbl": {}}
    for key, exhibit in published.exhibits.items():
        name = key.removeprefix(f"{exhibit.kind}-")
        images = (published.image(name, ".svg"), published.image(name, ".png"))
        label = "-".join(part for part in (exhibit.kind, prefix, name) if part)
        reference = Reference(
            label, exhibit, images if exhibit.kind == "fig" else (), published.data(key)
        )
        exhibits[exhibit.kind][name.replace("-", "_")] = reference
    return {**published.values, "figures": exhibits["fig"], "tables": exhibits["tbl"]}
