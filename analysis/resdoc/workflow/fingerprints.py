"""Hashes of content: files, settings and the code that computes. Time stamps play no part."""

import hashlib
import json
import re
import sys
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from resdoc._shipped import PACKAGE

_IMPORT = re.compile(r"(?m)^ *from (resdoc[\w.]*) import (\([^)]*\)|.*)")
_NOT_COMPUTING = re.compile(
    r"resdoc\.(inputs\.(tables|yaml)|exhibits|document"
    r"|workflow\.(cache|fingerprints|options|progress|side_by_side|workers)$)"
)
_ENGINE = ("resdoc.inference", "resdoc.preparation", "resdoc.models")
_ENGINE_PACKAGES = ("numpy", "scipy", "numba", "nutpie", "arviz-stats", "xarray", "pandas")
PACKAGES = (
    "resdoc",
    *_ENGINE_PACKAGES,
    "statsmodels",
    "matplotlib",
    "babel",
    "papermill",
    "jinja2",
)


def of_value(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def of_file(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files_in(folder: Path, pattern: str = "*") -> dict[str, Path]:
    """The files under a folder by their relative names, in one order on every system."""
    found = {path.relative_to(folder).as_posix(): path for path in folder.rglob(pattern)}
    return {name: found[name] for name in sorted(found) if found[name].is_file()}


def of_each(folder: Path, pattern: str = "*") -> dict[str, str]:
    return {name: of_file(path) for name, path in files_in(folder, pattern).items()}


def of_folder(folder: Path, pattern: str = "*") -> str:
    return of_value(of_each(folder, pattern))


def of_files(files: Mapping[Any, Path]) -> str:
    """A file that is missing is for whoever reads it to report."""
    return of_value({name: path.is_file() and of_file(path) for name, path in files.items()})


def versions(packages: Iterable[str] = PACKAGES) -> dict[str, str]:
    return {package: _version(package) for package in packages}


@cache
def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"


@cache
def of_engine(*modules: str) -> str:
    """The code that a computation depends on: these modules, and all of resdoc that they import.

    Exhibits are left out, and so are the readers, because the data that they return are hashed.
    Without `modules`, it is every model.
    """
    found: dict[str, str] = {}
    waiting = list(modules) or [name for name in _sources() if name.startswith(_ENGINE)]
    for name in waiting:
        if name not in found and not _NOT_COMPUTING.match(name):
            found[name] = hashlib.sha256(_sources()[name]).hexdigest()
            waiting += _imported_by(name)
    return of_value([found, versions(_ENGINE_PACKAGES)])


@cache
def _sources() -> dict[str, bytes]:
    """By module, with the same line ends on every system."""
    sources = {}
    for name, path in files_in(PACKAGE, "*.py").items():
        module = f"resdoc/{name}".removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        sources[module] = path.read_bytes().replace(b"\r\n", b"\n")
    return sources


def _imported_by(module: str) -> list[str]:
    names = []
    for parent, listed in _IMPORT.findall(_sources()[module].decode()):
        for name in re.findall(r"(\w+)(?: as \w+)?", listed):
            names.append(f"{parent}.{name}" if f"{parent}.{name}" in _sources() else parent)
    return [name for name in names if name in _sources()]


@cache
def _of_sources() -> str:
    return of_value({name: hashlib.sha256(text).hexdigest() for name, text in _sources().items()})


def installation() -> dict[str, str]:
    """What two machines must share to compute the same results."""
    python = ".".join(map(str, sys.version_info[:2]))
    code = {"resdoc's code": _of_sources()[:12]}
    return {"Python": python, **versions(["resdoc", *_ENGINE_PACKAGES]), **code}


@cache
def of_code() -> str:
    """All of resdoc, and the libraries that shape its results and figures."""
    return of_value([_of_sources(), versions()])
