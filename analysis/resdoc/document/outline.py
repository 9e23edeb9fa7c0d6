"""What each type of document must hold, and how long its parts may be."""

import re
from collections.abc import Iterator

from resdoc._errors import Fault
from resdoc.document import cross_references, wording
from resdoc.document.prose import Sources
from resdoc.inputs.report import Report

_REQUIRED = {
    "research-document": "abstract introduction references",
    "advisory-report": (
        "context science-advice basis assessment uncertainty participants references"
    ),
    "science-response": "context analysis conclusions participants references",
}
_MOST_WORDS = {
    "advisory-report": {
        "context": 150,
        "science-advice": 500,
        "stock-structure": 150,
        "data": 200,
        "ecosystem": 300,
        "uncertainty": 500,
    },
}
_ABOUT_HALF_A_PAGE = 400


def _section(body: str, name: str) -> str:
    """The text under the heading of that label, with its subsections but not their headings."""
    start = re.search(rf"(?m)^(#+) .*\{{#sec-{name}[ }}].*$", body)
    if not start:
        return ""
    rest = re.split(rf"(?m)^#{{1,{len(start[1])}}} ", body[start.end() :])[0]
    return re.sub(r"(?m)^#+ .*$", "", rest)


def _words(body: str, name: str) -> int:
    words = " ".join(wording.sentences(_section(body, name))).split()
    return sum(any(map(str.isalnum, word)) for word in words)


def missing_parts(report: Report, body: str) -> Iterator[Fault]:
    """Warnings: a draft may well lack a part that the Secretariat will ask for."""
    present, kind = cross_references.labels(body), report.settings.type
    for name in _REQUIRED[kind].split():
        if f"sec-{name}" not in present:
            problem = f"A {kind} needs a section labelled #sec-{name}."
            yield report.file.fault(["sections"], problem, "Add it before handing the document in.")
    if (count := _words(body, "abstract")) > _ABOUT_HALF_A_PAGE:
        problem = f"The abstract has {count} words; half a page is about {_ABOUT_HALF_A_PAGE}."
        yield Fault(report.folder, "", problem, "Shorten it.")


def too_long(report: Report, body: str, sources: Sources) -> Iterator[Fault]:
    for name, most in _MOST_WORDS.get(report.settings.type, {}).items():
        if (count := _words(body, name)) > most:
            problem = f"The section sec-{name} has {count} words; the limit is {most}."
            cure = "Shorten your part of it, or render with --draft meanwhile."
            yield Fault(*sources.place_of(f"#sec-{name}"), problem, cure)
