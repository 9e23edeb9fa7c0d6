"""The results cache: folders named by a hash of everything that went into them.

An entry appears by one rename and is checked against its own hashes when read, so an
interrupted write or a damaged file is a miss and nothing worse.
"""

import json
import os
import shutil
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from platformdirs import user_cache_path

from resdoc._errors import Fault, InputError
from resdoc.workflow import fingerprints

LIMIT = 3_000_000_000  # bytes
_LONGEST_STEP = 86_400  # seconds
_LAYOUT = "entries-1"
_CONTENTS = "entry.json"


@dataclass(frozen=True)
class Key:
    """A task's name, and a hash of each thing that it depends on, under a name fit to print."""

    task: str
    parts: Mapping[str, str]

    @property
    def digest(self) -> str:
        return fingerprints.of_value([self.task, dict(self.parts)])[:32]


@dataclass(frozen=True)
class Cache:
    root: Path

    @classmethod
    def at(cls, folder: str | Path | None = None) -> Self:
        named = folder or os.environ.get("RESDOC_CACHE") or user_cache_path("resdoc", False)
        return cls(Path(named).resolve())

    def folder(self, key: Key) -> Path:
        return self.root / _LAYOUT / key.digest

    def get(self, key: Key) -> Path | None:
        folder = self.folder(key)
        if not folder.exists():
            return None
        with suppress(OSError, ValueError):
            expected = json.loads((folder / _CONTENTS).read_text(encoding="utf-8"))
            if expected == _contents(folder):
                os.utime(folder)  # only to know what was used last
                return folder
        shutil.rmtree(folder, ignore_errors=True)
        return None

    @contextmanager
    def put(self, key: Key) -> Iterator[Path]:
        """An empty folder to fill, which becomes the entry if the block ends without error."""
        draft = self._new_draft()
        try:
            yield draft
            (draft / _CONTENTS).write_text(json.dumps(_contents(draft)), encoding="utf-8")
            try:
                draft.rename(self.folder(key))
            except OSError:
                if self.get(key) is None:  # else another build stored the same thing first
                    draft.rename(self.folder(key))
        finally:
            shutil.rmtree(draft, ignore_errors=True)

    def copy(self, key: Key, target: Path) -> None:
        skipped = shutil.ignore_patterns(_CONTENTS)
        shutil.copytree(
            self.folder(key),
            target,
            ignore=skipped,
            copy_function=shutil.copyfile,
            dirs_exist_ok=True,
        )
        target.chmod(0o755)  # an entry is private to its user, and a copy of it is not

    def size(self) -> int:
        return sum(size for _, size, _ in self._entries())

    def clear(self) -> None:
        shutil.rmtree(self.root / _LAYOUT, ignore_errors=True)

    def trim(self, limit: int = LIMIT) -> None:
        """Drop the entries used longest ago, and what killed builds left behind."""
        total = 0
        for used, size, folder in sorted(self._entries(), reverse=True):
            if folder.name.startswith("draft-"):
                unwanted = time.time() - used > _LONGEST_STEP
            else:
                total += size
                unwanted = total > limit
            if unwanted:
                shutil.rmtree(folder, ignore_errors=True)

    def _entries(self) -> Iterator[tuple[float, int, Path]]:
        for folder in self.root.glob(f"{_LAYOUT}/*"):
            with suppress(OSError):  # another build may be renaming or removing it
                files = (Path(at, name) for at, _, names in os.walk(folder) for name in names)
                yield folder.stat().st_mtime, sum(file.stat().st_size for file in files), folder

    def _new_draft(self) -> Path:
        try:
            (self.root / _LAYOUT).mkdir(parents=True, exist_ok=True)
            return Path(tempfile.mkdtemp(prefix="draft-", dir=self.root / _LAYOUT))
        except OSError as error:
            problem = f"The cache cannot be written ({error.strerror})."
            cure = "Set RESDOC_CACHE to a folder that can."
            raise InputError(Fault(self.root, "", problem, cure)) from None


def _contents(folder: Path) -> dict[str, str]:
    hashes = fingerprints.of_each(folder)
    hashes.pop(_CONTENTS, None)
    return hashes
