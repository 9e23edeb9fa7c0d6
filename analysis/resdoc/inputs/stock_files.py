"""A stock's files: where each really is, what it holds and its hash."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import read_bytes
from resdoc.inputs.stock_steps import DoneStep
from resdoc.inputs.tables import Table

_STEP_LAYOUTS = ("catch", "indices", "ages", "growth", "maturity")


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
        if name in self.steps:
            return self._of_step(name, reader)
        if (key := (name, reader.__name__)) not in self.tables:
            self._require_inside(name)
            self.tables[key] = reader(self.path(name))
            self.record(name)
        return self.tables[key]

    def _of_step(self, name: str, reader: Callable[[Path], Table]) -> Table:
        """A reader is named after its layout, as in read_catch."""
        layout = reader.__name__.removeprefix("read_")
        if (made := self.steps[name].file_of(layout)) is None:
            what = layout if layout in _STEP_LAYOUTS else "table of this kind"
            problem = f'The step "{name}" gives no {what}.'
            cure = "Check its method, that its raw files are present, and what it warns of."
            raise InputError(Fault(self.path("stock.yml"), "preparation", problem, cure))
        if (key := (str(made), name)) not in self.tables:
            named = Path(f"step {name}")
            try:
                self.tables[key] = replace(reader(made), path=named, notes=())
            except InputError as error:
                raise InputError(replace(fault, file=named) for fault in error.faults) from None
        return self.tables[key]

    def _require_inside(self, name: str) -> None:
        written = PureWindowsPath(name)
        if written.anchor or ".." in written.parts:
            problem = f'"{name}" is outside the stock\'s folder.'
            cure = "Copy the file into it, or keep it in a folder given with --data."
            raise InputError(Fault(self.path("stock.yml"), "", problem, cure))
