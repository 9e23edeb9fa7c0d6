"""Settings of the running notebook or script, as opposed to those of a stock."""

from dataclasses import dataclass
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.exhibits import language as languages
from resdoc.inputs.project import Project
from resdoc.workflow.cache import Cache


@dataclass(frozen=True)
class Options:
    cache_folder: str | Path | None = None
    draft: bool = False
    workers: int = 1

    @property
    def cache(self) -> Cache:
        return Cache.at(self.cache_folder)


_options = Options()


def current() -> Options:
    return _options


def configure(
    *,
    language: str = "en",
    project: str | Path | None = None,
    cache: str | Path | None = None,
    draft: bool = False,
    workers: int = 1,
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
    """
    global _options
    if workers < 1:
        raise InputError(Fault("", "workers", f"{workers} is too few.", "Give 1 or more."))
    here = Project.around(Path(project) if project else Path.cwd())
    languages.use(language, here.root if here else None)
    _options = Options(cache, draft, workers)
