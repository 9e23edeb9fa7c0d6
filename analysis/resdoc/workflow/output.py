"""Replacing the output folder: all of a build or none of it, and never a user's own file."""

import ctypes
import json
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from resdoc._errors import CheckError, Fault, InputError, shown_path
from resdoc.inputs.bundle import MANIFEST
from resdoc.workflow import fingerprints


class Output:
    """An output folder, locked for one build, and the stage on which its next state is laid."""

    def __init__(self, folder: Path, work: Path) -> None:
        self.folder = folder
        self.stage = work / "stage"
        self._replaced = work / "replaced"

    @classmethod
    @contextmanager
    def locked(cls, folder: Path, on_wait: Callable[[str], None]) -> Iterator["Output"]:
        work = folder.with_name(f".{folder.name}.work")
        try:
            if folder.is_file():
                raise NotADirectoryError(0, "it is a file")
            work.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            problem = f"The output folder cannot be written ({error.strerror})."
            raise InputError(Fault(folder, "", problem, "Choose another with --out.")) from None
        lock = FileLock(work / "lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            on_wait(f"Waiting for another build of {shown_path(folder)} to finish.")
            lock.acquire()
        output = cls(folder, work)
        try:
            output._roll_back()
            shutil.rmtree(output.stage, ignore_errors=True)
            output.stage.mkdir()
            yield output
        finally:
            shutil.rmtree(output.stage, ignore_errors=True)
            lock.release()

    def last_manifest(self) -> dict[str, Any]:
        with suppress(OSError, ValueError):
            manifest = json.loads((self.folder / MANIFEST).read_text(encoding="utf-8"))
            if isinstance(manifest, dict) and isinstance(manifest.get("outputs"), dict):
                return manifest
        return {}

    def commit(self) -> list[Fault]:
        """Make the stage the output. Returns a warning for each edited file that was set aside."""
        present = fingerprints.files_in(self.folder)
        staged = fingerprints.files_in(self.stage)
        written = self.last_manifest().get("outputs", {})
        ours = {
            name
            for name, path in present.items()
            if (name == MANIFEST and written) or written.get(name) == _hash_of(name, path, written)
        }
        if ours == set(present) and self._exchange():
            return []
        edited = [name for name in present if name in staged and name not in ours]
        kept = {name: _free_name(present[name]) for name in edited}
        self._replace_each(staged, sorted({*ours, *edited}), kept)
        problem = "This file was not as resdoc wrote it, and the new build needed its name."
        return [Fault(present[n], "", problem, f"It is now {p.name}.") for n, p in kept.items()]

    def _exchange(self) -> bool:
        """Swap the two folders in one step, where the system can."""
        if not self.folder.exists():
            self.stage.rename(self.folder)
            return True
        if sys.platform != "linux" or Path.cwd().is_relative_to(self.folder):
            return False
        current_folder, exchange = -100, 2  # AT_FDCWD, RENAME_EXCHANGE
        rename = getattr(ctypes.CDLL(None), "renameat2", None)
        paths = (current_folder, bytes(self.stage), current_folder, bytes(self.folder))
        return rename is not None and rename(*paths, exchange) == 0

    def _replace_each(self, staged: dict[str, Path], old: list[str], kept: dict[str, Path]) -> None:
        """File by file, with a journal from which this build or the next undoes a failure."""
        shutil.rmtree(self._replaced, ignore_errors=True)
        self._replaced.mkdir()
        added = [name for name in staged if name not in old]
        self._journal.write_text(json.dumps(added), encoding="utf-8")
        name = ""
        try:
            for name in old:
                _move(self.folder / name, self._replaced / name)
            for name, path in staged.items():
                _move(path, self.folder / name)
            for name, path in kept.items():
                shutil.copy2(self._replaced / name, path)
            self._journal.unlink()
        except PermissionError:
            problem = "The file cannot be replaced; another program may have it open."
            cure = "Close it and render again. The last output is unchanged."
            raise CheckError(Fault(self.folder / name, "", problem, cure)) from None
        finally:
            self._roll_back()

    @property
    def _journal(self) -> Path:
        return self._replaced.with_name("journal.json")

    def _roll_back(self) -> None:
        if self._journal.exists():
            with suppress(ValueError):  # an unfinished journal means that nothing had moved
                for name in json.loads(self._journal.read_text(encoding="utf-8")):
                    (self.folder / name).unlink(missing_ok=True)
            for name, path in fingerprints.files_in(self._replaced).items():
                _move(path, self.folder / name)
            self._journal.unlink()
        shutil.rmtree(self._replaced, ignore_errors=True)


def _hash_of(name: str, path: Path, written: dict[str, str]) -> str:
    """Only files that we may have written are read: the folder may hold much else."""
    return fingerprints.of_file(path) if name in written else ""


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-edited-{number}") for number in count(1))
    return next(name for name in names if not name.exists())
