"""How each kind of model is fitted and simulated. Each has a module here, named for it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

import pandas as pd

from resdoc.exhibits.tables.table import Table
from resdoc.inference.result import Result
from resdoc.inputs.stock import Stock

if TYPE_CHECKING:
    from resdoc.models.operating import OperatingModel

Tell = Callable[[str], None]


@dataclass(frozen=True)
class Simulation:
    """A simulated stock, less the files that it copies from the real one.

    `tables` are its new files by name, `changes` are laid over the real stock's settings, and
    `truth` has the columns quantity, group, year and value.
    """

    tables: Mapping[str, pd.DataFrame]
    changes: Mapping[str, Any]
    truth: pd.DataFrame


class Engine(Protocol):
    """A module may also have `retrospective(result, peels)`, in place of the usual refits."""

    def fit(self, stock: Stock, tell: Tell) -> Result:
        """Cached by content. Whether the fit is sound is in its diagnostics."""

    def cure(self, result: Result) -> str:
        """What to try when a fit has not converged, as a clause that starts a sentence."""

    def summary(self, result: Result) -> tuple[list[Table], list[str], list[str]]:
        """The tables, notes and warnings that `resdoc fit` prints."""

    def simulate(self, result: Result, seed: int) -> Simulation:
        """New observations from the fit's central values."""

    def operating_model(self, result: Result) -> "OperatingModel":
        """The fit as the true stock of a closed loop."""


def module_of(stock: Stock) -> str:
    return f"{__name__}.{stock.settings.model.replace('-', '_')}"


def of(stock: Stock) -> Engine:
    return import_module(module_of(stock))
