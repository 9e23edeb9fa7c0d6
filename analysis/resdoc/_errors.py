"""The errors that users meet. The command line prints them without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

_MOST_FAULTS_SHOWN = 40


def shown_path(path: Path | str) -> str:
    """A path as short as it can be shown without ambiguity."""
    try:
        return str(Path(path).relative_to(Path.cwd()))
    except ValueError:
        return str(path)


@dataclass(frozen=True)
class Fault:
    """One thing wrong or doubtful: the file, the place in it, the problem and the cure."""

    file: Path | str
    place: str
    problem: str
    cure: str

    def __str__(self) -> str:
        where = ", ".join(
            part for part in (self.file and shown_path(self.file), self.place) if part
        )
        return f"{where + ': ' if where else ''}{self.problem} {self.cure}".strip()


class ResdocError(Exception):
    """A failure with a message meant for the user."""

    exit_status = 1


class InputError(ResdocError):
    """Bad input or usage. Holds every fault that was found."""

    exit_status = 2

    def __init__(self, faults: Fault | Iterable[Fault]) -> None:
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        lines = [str(fault) for fault in self.faults[:_MOST_FAULTS_SHOWN]]
        if (more := len(self.faults) - len(lines)) > 0:
            lines.append(f"... and {more} more.")
        return "\n".join(lines)


class CheckError(ResdocError):
    """The input was understood, but a fit or a document failed a check."""
