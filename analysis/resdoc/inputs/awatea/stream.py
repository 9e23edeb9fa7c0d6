"""The numbers of an Awatea file, which mean what their position says."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import read_text

_SHIFTED = "A value or a line is missing or extra, here or above. Compare with the original file."


@dataclass(frozen=True)
class Record:
    what: str
    line: int
    values: tuple[float, ...]


class Stream:
    """A record may go on over several lines, but must end with one. That is what shows a shift."""

    def __init__(self, path: Path) -> None:
        self.path, self.unmodelled = path, list[Fault]()
        lines = [line.partition("#") for line in read_text(path).split("\n")]
        self.comments = [comment.strip(' \t",') for _, mark, comment in lines if mark]
        cells = (re.findall(r'[^\s,"]+', text) for text, _, _ in lines)
        self._left = [(number, own) for number, own in enumerate(cells, start=1) if own][::-1]
        self._line = 0

    def fault(self, line: int, problem: str, cure: str = _SHIFTED) -> InputError:
        return InputError(Fault(self.path, f"line {line}" if line else "", problem, cure))

    def take(self, what: str, count: int = 1) -> Record:
        first, values = self._left[-1][0] if self._left else self._line, list[float]()
        while len(values) < count:
            if not self._left:
                cure = "It may be cut short. Use the whole input file of Awatea."
                raise self.fault(self._line, f"The file ends before {what}.", cure)
            self._line, cells = self._left.pop()
            if len(values) + len(cells) > count:
                problem = f"This should be {what}: {count} values, not {len(values or cells)}."
                raise self.fault(first, problem)
            values += map(self._number, cells)
        return Record(what, first, tuple(values))

    def _number(self, cell: str) -> float:
        try:
            if math.isfinite(number := float(cell)):
                return number
        except ValueError:
            pass
        cure = "An Awatea file holds numbers with decimal points, and comments that start with #."
        raise self.fault(self._line, f'"{cell[:40]}" is not a number.', cure)

    def whole(self, what: str, lowest: int, highest: int) -> int:
        record = self.take(what)
        self.require_whole(record, 0, what, lowest, highest)
        return int(record.values[0])

    def require_whole(self, record: Record, at: int, what: str, lowest: int, highest: int) -> None:
        if (value := record.values[at]) % 1 or not lowest <= value <= highest:
            problem = f"This should be {what}, from {lowest} to {highest}, and is {value:g}."
            raise self.fault(record.line, problem)

    def counted(self, what: str, width: int) -> list[Record]:
        count = self.whole(f"the number of rows of {what}", 0, 100_000)
        return [self.take(f"row {n + 1} of {count} of {what}", width) for n in range(count)]

    def refuse(self, record: Record, feature: str) -> None:
        """Reading goes on, so that all such features are named at once."""
        problem = f"resdoc does not model {feature}."
        cure = "Switch it off in a copy of the file, if the assessment can do without it."
        if all(fault.problem != problem for fault in self.unmodelled):
            self.unmodelled.append(Fault(self.path, f"line {record.line}", problem, cure))

    def only(self, what: str, count: int, allowed: set[float], otherwise: str) -> Record:
        record = self.take(what, count)
        if not set(record.values) <= allowed:
            self.refuse(record, otherwise)
        return record

    def require_end(self) -> None:
        if self._left:
            raise self.fault(self._left[-1][0], "There are more values after the last setting.")
