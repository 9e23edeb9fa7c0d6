"""Settings of the running notebook or script, as opposed to those of a stock."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.exhibits import language as languages
from resdoc.inputs.project import Project
from resdoc.workflow.cache import Cache

SCHEDULER = "RESDOC_SCHEDULER"  # how a build's notebooks learn of --scheduler


@dataclass(frozen=True)
class Options:
    cache_folder: str | Path | None = None
    draft: bool = False
    workers: int = 1
    scheduler: str | None = None

    @property
    def cache(self) -> Cache:
        return Cache.at(self.cache_folder)


_options: Options | None = None
_of_task: ContextVar[Options | None] = ContextVar("options", default=None)


def current() -> Options:
    return _of_task.get() or _options or Options(scheduler=os.environ.get(SCHEDULER))


@contextmanager
def within(options: Options) -> Iterator[None]:
    """Other options for this thread alone."""
    token = _of_task.set(options)
    try:
        yield
    finally:
        _of_task.reset(token)


def configure(
    *,
    language: str = "en",
    project: str | Path | None = None,
    cache: str | Path | None = None,
    draft: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
) -> None:
    """Set how later calls behave. An argument that is left out returns to its default.

    Parameters
    ----------
    language
        The language of figures, tables and values.
    project
        The project whose own terms apply; by default the one around the current folder.
    cache
        The folder of the results cache; by default RESDOC_CACHE, or else the user's cache folder.
    draft
        Accept a fit that has not converged, with a warning, in place of an error.
    workers
        How many fits may run at a time.
    scheduler
        The address of a Dask scheduler, whose workers do the work; by default RESDOC_SCHEDULER.
    """
    global _options
    if workers < 1:
        raise InputError(Fault("", "workers", f"{workers} is too few.", "Give 1 or more."))
    here = Project.around(Path(project) if project else Path.cwd())
    languages.use(language, here.root if here else None)
    _options = Options(cache, draft, workers, scheduler or os.environ.get(SCHEDULER))
