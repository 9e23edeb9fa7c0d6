"""A finished build as someone else may have sent it: a folder, or a zip of one.

Nothing in a bundle is trusted. It is read as text only, and unpacked only into a scratch folder.
"""

import json
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

import pandas as pd

from resdoc._errors import Fault, InputError

MANIFEST = "manifest.json"
VALUES = "results/values.json"
FORMAT = 1
_MOST_BYTES, _MOST_FILES = 4_000_000_000, 50_000
_KEYS = {
    "estimates": ["stock", "run", "quantity", "group", "year"],
    "decisions": ["stock", "run", "policy", "year", "indicator"],
    "performance": ["stock", "run", "procedure", "metric"],
    "diagnostics": ["stock", "run"],
}
_NUMBERS = {
    "estimates": ["mean", "sd", "q05", "q50", "q95"],
    "decisions": ["value", "mc_se"],
    "performance": ["value", "mc_se"],
    "diagnostics": ["ess"],
}
_FIELDS = {"report": str, "languages": list, "outputs": dict, "inputs": dict, "packages": dict}


def is_inside(name: str) -> bool:
    """Whether a relative name stays inside its folder, on any system."""
    path = PureWindowsPath(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts and ":" not in name


@dataclass(frozen=True)
class Bundle:
    """`origin` is what the user named, for messages."""

    folder: Path
    origin: Path
    manifest: dict[str, Any]

    @classmethod
    @contextmanager
    def open(cls, origin: Path) -> Iterator["Bundle"]:
        if origin.is_dir():
            yield cls._of(origin, origin)
            return
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            _unpack(origin, Path(scratch))
            found = sorted(Path(scratch).rglob(MANIFEST), key=lambda path: len(path.parts))
            yield cls._of(found[0].parent if found else Path(scratch), origin)

    @classmethod
    def _of(cls, folder: Path, origin: Path) -> "Bundle":
        cure = "Name the output folder of resdoc render, or a zip of it."
        if not (folder / MANIFEST).is_file():
            raise InputError(Fault(origin, "", f"It holds no {MANIFEST}.", cure))
        if links := [path for path in folder.rglob("*") if path.is_symlink()]:
            raise InputError(
                Fault(links[0], "", "A build holds no links.", "Replace it with the file.")
            )
        manifest = _read_json(folder / MANIFEST, origin / MANIFEST)
        if not all(isinstance(manifest.get(name), kind) for name, kind in _FIELDS.items()):
            raise InputError(Fault(origin / MANIFEST, "", "This is not a build's manifest.", cure))
        names = [
            manifest["report"],
            *manifest["languages"],
            *manifest["outputs"],
            *manifest["inputs"],
        ]
        if outside := [name for name in names if not (isinstance(name, str) and is_inside(name))]:
            problem = f"It names {outside[0]!r}, which is outside the build."
            raise InputError(Fault(origin / MANIFEST, "", problem, "Ask for an untouched copy."))
        return cls(folder, origin, manifest)

    @property
    def source(self) -> Path:
        return self.folder / "source"

    def results(self, name: str) -> pd.DataFrame:
        """One of the results files, indexed by its keys. An absent year is 0.

        Only a build with a closed loop has performance; that of any other has no rows.
        """
        file = Path("results", f"{name}.csv")
        try:
            if name == "performance" and file.as_posix() not in self.manifest["outputs"]:
                frame = pd.DataFrame(columns=_KEYS[name] + _NUMBERS[name], dtype=str)
            else:
                frame = pd.read_csv(self.folder / file, dtype=str, keep_default_na=False)
            for column in _NUMBERS[name]:
                frame[column] = pd.to_numeric(frame[column].replace("", "nan").astype(float))
            if "year" in _KEYS[name]:
                frame["year"] = frame["year"].replace("", "0").astype(int)
            return frame.drop_duplicates(_KEYS[name]).set_index(_KEYS[name])
        except (OSError, ValueError, KeyError):
            raise InputError(_damaged(self.origin / file)) from None

    def values(self) -> dict[str, Any]:
        """`stocks` by their names in prose, and `values` by theirs, in the first language."""
        stored = _read_json(self.folder / VALUES, self.origin / VALUES)
        if not all(isinstance(stored.get(key), dict) for key in ("stocks", "values")):
            raise InputError(_damaged(self.origin / VALUES))
        return stored

    def text(self, language: str) -> str:
        """The assembled Markdown, without its header."""
        name = f"{self.manifest['report']}-{language}"
        file = Path("assembled", name, f"{name}.qmd")
        try:
            return (self.folder / file).read_text(encoding="utf-8").partition("\n---\n\n")[2]
        except (OSError, ValueError):
            raise InputError(_damaged(self.origin / file)) from None


def _damaged(file: Path) -> Fault:
    return Fault(file, "", "The file is missing or damaged.", "Ask for an untouched copy.")


def _read_json(path: Path, shown: Path) -> dict[str, Any]:
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError, RecursionError):
        raise InputError(_damaged(shown)) from None
    if not isinstance(stored, dict) or not isinstance(stored.get("format"), int):
        raise InputError(_damaged(shown))
    if stored["format"] > FORMAT:
        raise InputError(Fault(shown, "", "A later resdoc wrote this.", "Upgrade resdoc."))
    return stored


def _unpack(file: Path, folder: Path) -> None:
    try:
        with zipfile.ZipFile(file) as archive:
            members = archive.infolist()
            if len(members) > _MOST_FILES or sum(one.file_size for one in members) > _MOST_BYTES:
                raise InputError(
                    Fault(file, "", "It is too large to be a build.", "Check the file.")
                )
            if outside := [one.filename for one in members if not is_inside(one.filename)]:
                problem = f"It holds {outside[0]!r}, which is outside its own folder."
                raise InputError(Fault(file, "", problem, "Ask for an untouched copy."))
            archive.extractall(folder)
    except FileNotFoundError:
        raise InputError(
            Fault(file, "", "There is no such folder or file.", "Check the name.")
        ) from None
    except (zipfile.BadZipFile, RuntimeError, NotImplementedError):
        problem = "This is neither a folder nor a zip file that can be read."
        raise InputError(Fault(file, "", problem, "Name a build's output folder.")) from None
