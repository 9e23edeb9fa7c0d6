"""The text of a finished PDF, HTML or Word file."""

import zipfile
from contextlib import closing
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_INLINE = {"a", "b", "i", "em", "strong", "span", "sub", "sup", "code"}


def text_of(file: Path) -> str:
    """With single spaces between words."""
    read = {".pdf": _pdf, ".html": _html, ".docx": _word}[file.suffix]
    return " ".join(read(file).split())


def _pdf(file: Path) -> str:
    import pypdfium2

    with closing(pypdfium2.PdfDocument(file)) as pdf:
        return "\n".join(page.get_textpage().get_text_bounded() for page in pdf)


class _Text(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        self.parts.append("" if tag in _INLINE else " ")

    def handle_data(self, data: str) -> None:
        if self.cdata_elem not in ("script", "style"):
            self.parts.append(data)


def _html(file: Path) -> str:
    parser = _Text()
    parser.feed(file.read_text(encoding="utf-8"))
    return "".join(parser.parts)


def word_body(file: Path) -> Any:
    from lxml import etree

    with zipfile.ZipFile(file) as archive:
        parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
        return etree.fromstring(archive.read("word/document.xml"), parser)


def _word(file: Path) -> str:
    root = word_body(file)
    for formula in root.iter(f"{_MATH}t"):  # there, & only marks where lines align
        formula.text = (formula.text or "").replace("&", "")
    tags = (f"{WORD}p", f"{WORD}tab", f"{WORD}br", f"{WORD}t", f"{_MATH}t")
    return "".join(node.text or "" if node.tag.endswith("}t") else " " for node in root.iter(*tags))
