"""Finding a stock or a report: in the current project, by its path, or among the examples."""

import os
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Self

from resdoc import _shipped
from resdoc._errors import Fault, InputError

CONFIG = "_quarto.yml"
NOTEBOOKS = "analysis/notebooks"
_FOLDERS = {"stock": "data", "report": "reports"}


@dataclass(frozen=True)
class Project:
    """A folder with _quarto.yml, data/ and reports/."""

    root: Path

    @classmethod
    def around(cls, folder: Path) -> Self | None:
        folder = folder.resolve()
        for root in (folder, *folder.parents):
            if any(cls(root).names(kind) for kind in _FOLDERS):
                return cls(root)
            if (root / CONFIG).is_file():
                break
        return None

    def names(self, kind: str) -> list[str]:
        return sorted(file.parent.name for file in self.root.glob(f"{_FOLDERS[kind]}/*/{kind}.yml"))

    def folder(self, kind: str, name: str) -> Path:
        return self.root / _FOLDERS[kind] / name

    @property
    def has_own_templates(self) -> bool:
        """False for the examples, whose templates and notebooks are resdoc's."""
        return self.root != _shipped.ROOT

    def own_or_shipped(self, relative: str) -> Path:
        """The project's copy of a notebook or of _quarto.yml where it has one, else ours."""
        own = self.root / relative
        return own if own.is_file() else _shipped.ROOT / relative


EXAMPLES = Project(_shipped.ROOT)


def locate(kind: str, name: str | Path | None, project: str | Path | None = None) -> Path:
    """The folder of the stock or report that `name` stands for."""
    here = Project.around(Path(project) if project is not None else Path.cwd())
    own = here.names(kind) if here else []
    if name is None:
        if here and len(own) == 1:
            return here.folder(kind, own[0])
        problem = f"This project has {len(own)} {kind}s." if here else "There is no project here."
        choices = ", ".join(own or EXAMPLES.names(kind))
        raise InputError(Fault("", "", problem, f"Name a {kind}: {choices}."))
    if here and str(name) in own:
        return here.folder(kind, str(name))
    path = Path(name)
    if path.name == f"{kind}.yml" and path.is_file():
        return path.resolve().parent
    if (path / f"{kind}.yml").is_file():
        return path.resolve()
    if here and (here.root / _FOLDERS[kind] / path).is_dir() and len(path.parts) == 1:
        # Falling through to an example of the same name would assess the wrong data.
        missing = here.folder(kind, str(name)) / f"{kind}.yml"
        raise InputError(Fault(missing, "", "The file is missing.", "Restore it."))
    if str(name) in EXAMPLES.names(kind):
        return EXAMPLES.folder(kind, str(name))
    if path.is_dir() and (inner := Project(path.resolve())).names(kind):
        return locate(kind, None, inner.root)
    raise InputError(Fault("", "", *unknown(kind, str(name), [*own, *EXAMPLES.names(kind)])))


def unknown(kind: str, name: str, known: list[str]) -> tuple[str, str]:
    """The problem and the cure for a name that matches nothing."""
    nearest = get_close_matches(name, known, n=1)
    choices = ", ".join(dict.fromkeys(known)) or "none"
    cure = f"Did you mean '{nearest[0]}'?" if nearest else f"The choices are: {choices}."
    return f"There is no {kind} '{name}'.", cure


def data_folder(given: str | Path | None) -> Path | None:
    """The second data folder: the one given, or that of RESDOC_DATA."""
    named = given or os.environ.get("RESDOC_DATA")
    if not named:
        return None
    if not Path(named).is_dir():
        cure = "Give --data (or RESDOC_DATA) a folder laid out like data/."
        raise InputError(Fault(named, "", "There is no such folder.", cure))
    return Path(named).resolve()
