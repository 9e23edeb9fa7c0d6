"""Runs pandoc, Quarto and Typst, and turns their warnings into errors."""

import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import cast

from resdoc._errors import CheckError
from resdoc.document.rendering.settings import EXTENSION

# Files carry this moment, the earliest that a zip archive can hold, in place of the time of day.
EPOCH = 315_532_800

_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_COMPLAINT = re.compile(r"^(\[WARNING\]|\[ERROR\]|WARN(ING)?\b:?|ERROR\b:?) *", re.MULTILINE)
_MOST_LINES = 40
_PAGES = """
#context {
  let shown(at) = numbering(at.page-numbering(), ..counter(page).at(at))
  let labelled = query(heading).filter(it => it.has("label"))
  let pages = labelled.map(it => (str(it.label), shown(it.location())))
  pages.push(("last front page", numbering("i", locate(<front-end>).page())))
  pages.push(("last page", str(counter(page).final().first())))
  [#metadata(pages.to-dict()) <pages>]
}
"""


def run(command: Sequence[str | Path], folder: Path, making: str) -> None:
    done = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | {"SOURCE_DATE_EPOCH": str(EPOCH), "NO_COLOR": "1"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    log = _COLOUR.sub("", done.stderr)
    complaint = _COMPLAINT.search(log)
    if done.returncode or complaint:
        said = _COMPLAINT.sub("", log[complaint.start() if complaint else 0 :]).strip()
        raise _failure(making, said or f"{Path(command[0]).stem} exited with {done.returncode}.")


class Layout:
    """A source as the Typst of the wheel sets it, whichever Quarto bundles. It is set only once."""

    def __init__(self, source: Path) -> None:
        import typst

        with source.open("a", encoding="utf-8") as opened:
            opened.write(_PAGES)
        self._compiler = typst.Compiler(
            str(source),
            root=str(source.parent),
            font_paths=[str(source.parent / EXTENSION / "fonts")],
            ignore_system_fonts=True,
        )

    def write(self, pdf: Path) -> None:
        import typst

        try:
            content, warnings = self._compiler.compile_with_warnings(
                pdf_standards=["ua-1"], timestamp=EPOCH
            )
        except typst.TypstError as error:
            raise _failure(pdf.name, "\n".join([error.message, *error.hints])) from error
        if warnings:
            raise _failure(pdf.name, "\n".join(warning.message for warning in warnings))
        pdf.write_bytes(cast(bytes, content))

    def page_numbers(self) -> str:
        """As JSON, the page of each heading, and the last page of each part."""
        try:
            return self._compiler.query("<pages>", field="value", one=True)
        except RuntimeError:
            return "{}"  # Word fills them in, and a PDF that cannot be set reports its own fault


def _failure(making: str, reason: str) -> CheckError:
    lines = [f"  {line}" for line in reason.splitlines()[:_MOST_LINES] if line.strip()]
    return CheckError("\n".join([f"{making} could not be made:", *lines]))
