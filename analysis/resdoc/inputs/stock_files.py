"""A stock's files: where each really is, what it holds and its hash."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import read_bytes
from resdoc.inputs.stock_steps import DoneStep
from resdoc.inputs.tables import Table


@dataclass(frozen=True)
class InputFile:
    """A file that was read. `replaced` says that it came from the second data folder."""

    name: str
    path: Path
    sha256: str
    replaced: bool


@dataclass(eq=False)
class StockFiles:
    """Reads each of a stock's files once, however many runs use it.

    `steps` are one run's preparation steps, whose names stand for the tables that they give.
    """

    folder: Path
    data: Path | None = None
    read: dict[str, InputFile] = field(default_factory=dict)
    tables: dict[tuple[str, str], Table] = field(default_factory=dict)
    steps: Mapping[str, DoneStep] = field(default_factory=dict)

    def path(self, name: str) -> Path:
        if name in self.steps and (made := self.steps[name].outcome.file):
            return made
        name = name.replace("\\", "/")
        if self.data is not None and (other := self.data / self.folder.name / name).is_file():
            return other
        return self.folder / name

    def record(self, name: str) -> None:
        path, name = self.path(name), name.replace("\\", "/")
        digest = hashlib.sha256(path.read_bytes()).hexdigest()
        self.read[name] = InputFile(name, path, digest, replaced=path != self.folder / name)

    def recorded(self, name: str) -> InputFile:
        """A file that a preparation step is to read."""
        self._require_inside(name)
        if (key := name.replace("\\", "/")) not in self.read:
            if not self.path(name).is_file():
                read_bytes(self.path(name))  # says why not
            self.record(name)
        return self.read[key]

    def table(self, name: str, reader: Callable[[Path], Table]) -> Table:
        key = (str(self.path(name)), reader.__name__)
        if key in self.tables:
            return self.tables[key]
        if name not in self.steps:
            self._require_inside(name)
            self.tables[key] = reader(self.path(name))
            self.record(name)
        elif made := self.steps[name].outcome.file:
            self.tables[key] = replace(reader(made), path=Path(f"step {name}"), notes=())
        else:
            problem = f'The step "{name}" gives the model no table.'
            cure = "Check its method, and that its raw files are present and hold some catch."
            raise InputError(Fault(self.path("stock.yml"), "preparation", problem, cure))
        return self.tables[key]

    def _require_inside(self, name: str) -> None:
        written = PureWindowsPath(name)
        if written.anchor or ".." in written.parts:
            problem = f'"{name}" is outside the stock\'s folder.'
            cure = "Copy the file into it, or keep it in a folder given with --data."
            raise InputError(Fault(self.path("stock.yml"), "", problem, cure))
