"""An executed notebook as one web page that needs no network."""

import html
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from resdoc._shipped import TEMPLATES


def page(title: str, body: str, style: str = "") -> str:
    frame = (TEMPLATES / "page.html").read_text(encoding="utf-8")
    parts = {"title": html.escape(title), "style": style, "body": body}
    before, *rest = frame.split("@@")
    return before + "".join(parts[text] if at % 2 == 0 else text for at, text in enumerate(rest))


def write_page(notebook: Path, title: str) -> None:
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    formatter = HtmlFormatter(style="bw")
    body = "\n".join(part for cell in cells for part in _cell(cell, formatter))
    text = page(title, body, formatter.get_style_defs(".highlight"))
    notebook.with_suffix(".html").write_text(text, encoding="utf-8", newline="")


def _cell(cell: dict[str, Any], formatter: "HtmlFormatter[str]") -> Iterator[str]:
    source = "".join(cell["source"])
    if cell["cell_type"] == "markdown":
        yield MarkdownIt("js-default").render(source)
    elif cell["cell_type"] == "code" and (number := cell["execution_count"]):
        yield f'<section id="cell-{number}"><a href="#cell-{number}">[{number}]</a>'
        yield highlight(source, PythonLexer(), formatter)
        yield from map(_output, cell["outputs"])
        yield "</section>"


def _output(output: dict[str, Any]) -> str:
    data = {kind: "".join(content) for kind, content in output.get("data", {}).items()}
    text = html.escape(data.get("text/plain", "".join(output.get("text", ""))))
    if "image/png" in data:
        return f'<img alt="{text}" src="data:image/png;base64,{data["image/png"].strip()}">'
    if "text/html" in data:
        return f'<div class="scrolls" tabindex="0">{data["text/html"]}</div>'
    return f"<pre>{text}</pre>" if text else ""
