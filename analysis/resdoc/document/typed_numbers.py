"""Numbers typed into prose that match a result, and that will go stale when it changes."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from resdoc._errors import Fault
from resdoc.inputs.decoding import read_text

_NOT_TYPED_PROSE = re.compile(
    r"\{\{.*?\}\}|\{%.*?%\}|\{##.*?##\}|<!--.*?-->|\{[#.][^}]*\}|\$\$.*?\$\$|`[^`]*`|\]\([^)]*\)|@[\w-]+",
    re.DOTALL,
)
_NUMBER = re.compile(
    r"(?<![\w.,])(\d{1,3}(?:[, \u00a0\u202f]\d{3})+|\d+)(?:[.,](\d+))?(\s?%|\s?t\b)?(?![\w]|[.,]\d)"
)


def typed_numbers(path: Path) -> Iterator[tuple[int, re.Match[str]]]:
    """With their lines. Years, and numbers too round to be telling, are left out."""
    text = _NOT_TYPED_PROSE.sub(lambda found: "\n" * found[0].count("\n") + " ", read_text(path))
    for found in _NUMBER.finditer(text):
        whole, fraction, unit = found.groups("")
        digits = (re.sub(r"\D", "", whole) + fraction).lstrip("0")
        is_year = re.fullmatch(r"1[89]\d\d|2[01]\d\d", found[0])
        if not is_year and len(digits if fraction else digits.rstrip("0")) >= (
            2 if fraction or unit else 3
        ):
            yield text.count("\n", 0, found.start()) + 1, found


def matches(path: Path, results: Mapping[str, tuple[float, str]]) -> Iterator[Fault]:
    """`results` are values by their names in prose, each with its text as printed."""
    for line, found in typed_numbers(path):
        whole, fraction, unit = re.sub(r"\D", "", found[1]), found[2] or "", found[3] or ""
        typed, is_percent = float(f"{whole}.{fraction}0"), "%" in unit
        half_step = 0.5 * 10.0 ** (-len(fraction) or len(whole) - len(whole.rstrip("0")))
        names = [
            name
            for name, (value, text) in results.items()
            if (
                is_percent == ("%" in text)
                and abs(value * (100 if is_percent else 1) - typed) <= half_step
            )
            or (fraction and not unit and "%" in text and abs(value - typed) <= half_step)
        ]
        if names:
            problem = f"The typed number {found[0]} matches the result {names[0]}."
            cure = f"If that is meant, write {{{{ {names[0]} }}}}, which follows new data."
            yield Fault(path, f"line {line}", problem, cure)
