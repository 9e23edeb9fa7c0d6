"""Checks on a finished file: nothing lost, nothing unresolved, nothing off the page."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from lxml import etree

from resdoc._errors import CheckError
from resdoc.document import cross_references
from resdoc.document.finished_text import WORD, text_of, word_body
from resdoc.document.namespace import without_traces
from resdoc.exhibits.language import terms

_MARGIN, _LEEWAY = 72, 3  # points
_TWIPS, _EMUS = 20, 12_700  # in a point
_DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}"
_PART = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_UNRESOLVED = re.compile(r"\?\?|@(?:fig|tbl|eq|sec)-[\w-]+|\{#(?:fig|tbl|eq|sec)-|\{\.value of=")


def check_finished(file: Path, body: str) -> None:
    """`body` is the Markdown from which `file` was rendered."""
    text, source = text_of(file), without_traces(body)
    own = {".pdf": _pdf, ".html": _html, ".docx": _word}[file.suffix](file)
    if problems := [*_lost(text, source), *_unresolved(text, source), *own]:
        listed = "\n".join(f"  {problem}" for problem in dict.fromkeys(problems))
        raise CheckError(f"{file.name} failed its checks:\n{listed}")


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


def _lost(text: str, source: str) -> Iterator[str]:
    letters, prose = _letters(text), re.sub(r"(?ms)^```.*?^```", "", source)
    for title in re.findall(r"(?m)^#+ ([A-Za-zÀ-ÿ0-9 ,.:’?-]+?)(?: \{[^{}]*\})?$", prose):
        if _letters(title) not in letters:
            yield f'The heading "{title}" is missing.'
    for kind, prefix in (("figure", "fig-"), ("table", "tbl-")):
        wanted = sum(label.startswith(prefix) for label in cross_references.labels(source))
        lead = terms()[f"document.{kind}_caption"].partition("{number}")[0].strip()
        if (
            found := len(set(re.findall(rf"{re.escape(lead)}\s?((?:[A-Z]+\.)?\d+)", text)))
        ) < wanted:
            yield f"It has captions for {found} of the {wanted} {kind}s."


def _unresolved(text: str, source: str) -> Iterator[str]:
    """Text that an author escaped, or set as code, is meant as it stands."""
    meant = "".join(re.findall(r"(?s)\\.[\w\\#-]*|`+.*?`+|\?\?", source)).replace("\\", "")
    for found in _UNRESOLVED.findall(text):
        if found not in meant:
            yield f"The reference {found} was not resolved."


def _pdf(file: Path) -> Iterator[str]:
    import pypdfium2

    with closing(pypdfium2.PdfDocument(file)) as pdf:
        for number, page in enumerate(pdf, start=1):
            (width, height), text = page.get_size(), page.get_textpage()
            for at in range(text.count_rects()):
                left, bottom, right, top = text.get_rect(at)
                is_watermark = top - bottom > 24
                beyond = left < _MARGIN - _LEEWAY or right > width - _MARGIN + _LEEWAY
                if (beyond or bottom < 0 or top > height) and not is_watermark:
                    words = " ".join(text.get_text_bounded(left, bottom, right, top).split())
                    yield f'"{words[:60]}" runs off page {number} of the file. Shorten it.'


def _html(file: Path) -> Iterator[str]:
    page = file.read_text(encoding="utf-8")
    ids = set(re.findall(r'<[^<>]* id="([^"]+)"', page))
    for target in re.findall(r'<a [^<>]*href="#([^"]+)"', page):
        if target not in ids:
            yield f"The link to #{target} leads nowhere."


def _word(file: Path) -> Iterator[str]:
    body, widest = word_body(file)[0], 0.0
    with zipfile.ZipFile(file) as archive:
        parts = etree.fromstring(archive.read("word/_rels/document.xml.rels"))
    kinds = {part.get("Id"): part.get("Type").rpartition("/")[2] for part in parts}
    for kind in ("header", "footer"):
        if any(kinds.get(use.get(_PART)) != kind for use in body.iter(f"{WORD}{kind}Reference")):
            yield f"A section has lost its {kind}. Try --renderer embedded."
    marks = {mark.get(f"{WORD}name") for mark in body.iter(f"{WORD}bookmarkStart")}
    for field in body.iter(f"{WORD}instrText"):
        if (found := re.match(r" (?:PAGE)?REF (\S+)", field.text)) and found[1] not in marks:
            yield f"The field{field.text}points to no bookmark."
    for node in body.iter(f"{WORD}tblW", f"{_DRAWING}extent", f"{WORD}pgSz"):
        if node.tag != f"{WORD}pgSz":
            widest = max(
                widest, int(node.get(f"{WORD}w", 0)) / _TWIPS, int(node.get("cx", 0)) / _EMUS
            )
            continue
        if widest > int(node.get(f"{WORD}w")) / _TWIPS - 2 * _MARGIN + _LEEWAY:
            yield "A table or a figure is wider than its page. Give it a smaller width."
        widest = 0.0
