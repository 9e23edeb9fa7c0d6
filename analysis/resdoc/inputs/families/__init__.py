"""What each kind of model asks of a stock and of a report. Each has a module here, named for it."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from resdoc.inputs.settings import CommonSettings
from resdoc.inputs.stock_checks import Findings
from resdoc.inputs.stock_files import StockFiles

if TYPE_CHECKING:
    from resdoc.inputs.stock import Stock


@dataclass(frozen=True)
class Family:
    """A kind of model, as the reader of stocks and reports sees it.

    `complete` takes a stock with its catch and indices, checks it, and returns it with the model's
    other `tables`. `describe` and `defaults` are what `resdoc check` adds. `sections` and
    `appendices` are a research document's outline where it is not the usual one, and their
    templates are looked for in `template_folders`, under sections/, before sections/ itself.
    `vocabularies` name the groups of terms that replace the usual ones in shared exhibits.
    """

    settings: type[CommonSettings]
    complete: Callable[["Stock", StockFiles, Findings], "Stock"]
    describe: Callable[["Stock"], list[str]]
    defaults: tuple[str, ...] = ()
    template_folders: tuple[str, ...] = ()
    sections: tuple[str, ...] | None = None
    appendices: tuple[str, ...] | None = None
    vocabularies: tuple[str, ...] = ()
    imputes_catch: bool = False
    has_short_documents: bool = True  # their generated sections need decision tables


def names() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def named(model: str) -> Family:
    family: Family = import_module(f"{__name__}.{model.replace('-', '_')}").FAMILY
    return family


def inline(value: object) -> str:
    """A setting on one line."""
    if isinstance(value, dict):
        return ", ".join(
            f"{key} {inline(item)}" for key, item in value.items() if item not in ([], {}, None)
        )
    return f"{value:.10g}" if isinstance(value, float) else str(value)
