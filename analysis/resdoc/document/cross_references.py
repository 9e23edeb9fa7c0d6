"""Placing exhibits where they are first mentioned, and checking every label and citation."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches

from resdoc._errors import Fault
from resdoc.document.namespace import Reference
from resdoc.document.prose import Sources

_KINDS = ("fig-", "tbl-", "eq-", "sec-")
_NOT_PROSE = re.compile(
    r"\\[^\n]|^```.*?^```|`[^`\n]*`|\$\$.*?\$\$|<[a-z]+:[^>\s]*>|\]\([^)\n]*\)|fig-alt=\"(?:\\.|[^\"\\])*\"",
    re.DOTALL | re.MULTILINE,
)
_MENTION = re.compile(r"(?<![\w/])@(\w+(?:[-:.]\w+)*)")
_LABEL = re.compile(r"\{[^{}\n]*?#((?:fig|tbl|eq|sec)-[\w-]+)")
_IMAGE = re.compile(r"(?<!\\)!\[(?:\\.|[^\]\\]|\](?!\())*\]\(<?([^)>\n]*)>?\)(\{.*\})?")
_BLOCK_END = re.compile(r"\n[ \t]*\n(?=\S)(?![-*+] |\d+\. )|\Z")


def _prose_only(text: str) -> str:
    """`text` with code, maths, links and escapes blanked out, every position kept."""
    return _NOT_PROSE.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), text)


def mentions(text: str) -> list[str]:
    return _MENTION.findall(_prose_only(text))


def labels(text: str) -> list[str]:
    return _LABEL.findall(_prose_only(text))


def images(text: str) -> Iterator[tuple[str, str]]:
    """Each image's path and attributes."""
    without_code = re.sub(r"(?ms)^```.*?^```|(?<!\\)`[^`\n]*`", "", text)
    return ((found[1], found[2] or "") for found in _IMAGE.finditer(without_code))


def place_mentioned(text: str, exhibits: Mapping[str, Reference]) -> str:
    """Put each exhibit that is mentioned but not placed after the paragraph that first does so."""
    placed = set(labels(text))
    insertions: dict[int, list[str]] = {}
    for found in _MENTION.finditer(_prose_only(text)):
        if (label := found[1]) in exhibits and label not in placed:
            placed.add(label)
            insertions.setdefault(_end_of_block(text, found.end()), []).append(label)
    for at in sorted(insertions, reverse=True):
        blocks = "".join(f"\n\n{exhibits[label].markdown()}" for label in insertions[at])
        text = text[:at] + blocks + text[at:]
    return text


def _end_of_block(text: str, start: int) -> int:
    for end in _BLOCK_END.finditer(text, start):
        fences = re.findall(r"(?m)^:{3,}[ \t]*(\S?)", text[: end.start()])
        if 2 * sum(map(bool, fences)) <= len(fences):  # not inside a div
            return end.start()
    return len(text)


def faults(
    text: str, sources: Sources, citable: Collection[str], exhibits: Collection[str]
) -> Iterator[Fault]:
    defined = Counter(labels(text))
    for label, count in defined.items():
        if count > 1:
            problem = f"The label {label} is given to {count} things."
            yield Fault(*sources.place_of(f"#{label}"), problem, "Rename one, or place it once.")
    for name in dict.fromkeys(mentions(text)):
        if name.startswith(_KINDS) and name not in defined:
            problem = f"The cross-reference @{name} points to nothing."
            cure = _nearest(name, [*defined, *exhibits]) or "Correct it, or add that label."
            yield Fault(*sources.place_of(f"@{name}"), problem, cure)
        elif not name.startswith(_KINDS) and name not in citable:
            problem = f"The citation @{name} is not in the bibliography."
            cure = _nearest(name, citable) or r"Add it there, or write \@ for a plain @."
            yield Fault(*sources.place_of(f"@{name}"), problem, cure)
    for path, attributes in images(text):
        if not re.search(r"fig-alt=([\"'])\s*(?!\1)\S", attributes):
            cure = 'Describe it for readers who cannot see it: {#fig-name fig-alt="..."}.'
            yield Fault(*sources.place_of(path), f"The figure {path} has no alt text.", cure)


def unmentioned(text: str, sources: Sources) -> Iterator[Fault]:
    mentioned = set(mentions(text))
    for label in labels(text):
        if label.startswith(("fig-", "tbl-")) and label not in mentioned:
            problem = f"The text never refers to {label}."
            yield Fault(*sources.place_of(f"#{label}"), problem, f"Mention it as @{label}.")


def _nearest(name: str, known: Collection[str]) -> str:
    nearest = get_close_matches(name, list(known), n=1, cutoff=0.75)
    return f"Did you mean @{nearest[0]}?" if nearest else ""
