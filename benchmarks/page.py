"""docs/measurements.md: the prose is written by hand, and each table by its benchmark."""

import re
from collections.abc import Iterable

HEADER = ["Measurement", "Median", "Range (repeats)", "Target", "Note"]
_ELSEWHERE = "Measured on "


def lines_of(rows: Iterable[list[str]]) -> list[str]:
    return [f"| {' | '.join(cells)} |" for cells in rows]


def table(lines: list[str]) -> str:
    return "\n".join([*lines_of([HEADER, ["---"] * len(HEADER)]), *lines])


def heading(name: str, title: str) -> str:
    return f"## {title} (`{name}`)"


def updated(page: str, name: str, title: str, lines: list[str], machine: str, *, part: bool) -> str:
    """With a new table in the benchmark's section. A `part` leaves the table's other rows."""
    opening, *sections = re.split(r"(?m)^(?=## )", page)
    if not any(f"(`{name}`)\n" in one for one in sections):
        sections.append(f"{heading(name, title)}\n")
    (at,) = (at for at, one in enumerate(sections) if f"(`{name}`)\n" in one)
    if part:
        before = re.findall(r"(?m)^\|.*", sections[at])[2:]
        lines = list({line.split("|")[1]: line for line in (*before, *lines)}.values())
    prose = re.sub(rf"(?m)^(\||{_ELSEWHERE}).*\n?", "", sections[at]).strip()
    elsewhere = [] if machine in " ".join(opening.split()) else [f"{_ELSEWHERE}{machine}"]
    sections[at] = "\n\n".join([prose, table(lines), *elsewhere])
    return "\n\n".join(one.strip() for one in (opening, *sections)) + "\n"
