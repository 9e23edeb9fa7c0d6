"""Hashes of content: files, settings and the code that computes. Time stamps play no part."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from resdoc._shipped import PACKAGE

_ENGINE_FOLDERS = ("inputs/settings", "inference", "preparation", "models")
_ENGINE_PACKAGES = ("numpy", "scipy", "numba", "nutpie", "arviz-stats", "xarray", "pandas")
PACKAGES = ("resdoc", *_ENGINE_PACKAGES, "matplotlib", "babel", "papermill", "jinja2")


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
def of_engine() -> str:
    """The code that a fit depends on."""
    sources = [of_folder(PACKAGE / folder, "*.py") for folder in _ENGINE_FOLDERS]
    return of_value([sources, versions(_ENGINE_PACKAGES)])


@cache
def of_code() -> str:
    """All of resdoc, and the libraries that shape its results and figures."""
    return of_value([of_folder(PACKAGE, "*.py"), versions()])
