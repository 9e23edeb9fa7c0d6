"""An assembled text as a reader meets it, for comparing two of them."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from resdoc.document.namespace import without_traces
from resdoc.exhibits.markup import Markup

_EXHIBIT = re.compile(r"(?ms)^::: \{#tbl-.*?^:::$|^!\[[^\n]*$|^\$\$.*?\$\$[^\n]*$")
_MARKS = re.compile(r"(?m)^:::.*$|^#+ |\{[#.][^{}]*\}")
_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[A-ZÀ-Ý“«@])")


def sentences(text: str) -> list[str]:
    """Those of the running text and the headings; tables, figures and equations are left out."""
    prose = _MARKS.sub("", _EXHIBIT.sub("", without_traces(text)))
    paragraphs = (" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", prose))
    return [Markup(one).plain() for p in paragraphs if p for one in _SENTENCE_END.split(p)]


def rewordings(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    """Pairs of passages that differ. One side is empty where text was added or removed."""
    for kind, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind == "replace" and b - a == d - c:
            yield from zip(old[a:b], new[c:d], strict=True)
        elif kind != "equal":
            yield " ".join(old[a:b]), " ".join(new[c:d])
