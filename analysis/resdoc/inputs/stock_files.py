"""A stock's files: where each really is, what it holds and its hash."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from resdoc._errors import Fault, InputError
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
    """Reads each of a stock's files once, however many runs use it."""

    folder: Path
    data: Path | None = None
    read: dict[str, InputFile] = field(default_factory=dict)
    tables: dict[tuple[str, str], Table] = field(default_factory=dict)

    def path(self, name: str) -> Path:
        name = name.replace("\\", "/")
        if self.data is not None and (other := self.data / self.folder.name / name).is_file():
            return other
        return self.folder / name

    def record(self, name: str) -> None:
        path, name = self.path(name), name.replace("\\", "/")
        digest = hashlib.sha256(path.read_bytes()).hexdigest()
        self.read[name] = InputFile(name, path, digest, replaced=path != self.folder / name)

    def table(self, name: str, reader: Callable[[Path], Table]) -> Table:
        key = (name, reader.__name__)
        if key not in self.tables:
            written = PureWindowsPath(name)
            if written.anchor or ".." in written.parts:
                problem = f'"{name}" is outside the stock\'s folder.'
                cure = "Copy the file into it, or keep it in a folder given with --data."
                raise InputError(Fault(self.path("stock.yml"), "", problem, cure))
            self.tables[key] = reader(self.path(name))
            self.record(name)
        return self.tables[key]
