"""Users' own procedures and metrics: plain Python functions, carried about as their source."""

import math
import numbers
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from resdoc._errors import Fault, InputError


@dataclass(frozen=True, eq=False)
class Data:
    """What a user's procedure is given: one replicate's data, up to last year."""

    year: int
    step: int
    years: np.ndarray
    catch: np.ndarray
    index: np.ndarray
    indices: Mapping[str, np.ndarray]
    tac: float
    memory: dict[str, Any]


@dataclass(frozen=True)
class UserFunction:
    """`role` names it in messages, as in 'The procedure half_step'."""

    file: str
    source: bytes
    name: str
    parameters: Mapping[str, Any]
    role: str

    def loaded(self, *, may_be_negative: bool) -> Callable[[object, str], float]:
        """A fresh copy, called with its argument and the place that an error should name."""
        space: dict[str, Any] = {"__name__": "user_functions", "__file__": self.file}
        try:
            exec(compile(self.source, self.file, "exec"), space)
            function = space[self.name]
        except (Exception, SystemExit) as error:
            raise self._raised(error, "while its file was being loaded") from error

        def checked(argument: object, place: str) -> float:
            try:
                value = function(argument, **self.parameters)
            except (Exception, SystemExit) as error:
                raise self._raised(error, place) from error
            if isinstance(value, np.ndarray | np.generic) and value.size == 1:
                value = value.item()
            is_number = isinstance(value, numbers.Real) and math.isfinite(value)
            if is_number and (may_be_negative or (value >= 0 and not isinstance(value, bool))):
                return float(value)
            cure = "Return one finite number" + (
                "." if may_be_negative else " of tonnes, 0 or more."
            )
            problem = f"{self.role} returned {value!r:.60} {place}."
            raise InputError(Fault(self.file, f"function {self.name}", problem, cure))

        return checked

    def _raised(self, error: BaseException, place: str) -> InputError:
        lines = [
            f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == self.file
        ]
        where = f"line {lines[-1]}" if lines else f"function {self.name}"
        problem = f"{self.role} raised {type(error).__name__} ({error}) {place}."
        return InputError(Fault(self.file, where, problem, "Correct the function."))
