"""Telling resdoc's own notebooks from those that someone has changed."""

import ast
import json
from pathlib import Path

from resdoc._shipped import ROOT
from resdoc.inputs.project import NOTEBOOKS


def is_shipped_notebook(name: str, path: Path) -> bool:
    """Whether its code is that of resdoc's own, apart from the defaults of its parameters."""
    if Path(name).parent != Path(NOTEBOOKS) or not (ROOT / name).is_file():
        return False
    try:
        return _code_of(path) == _code_of(ROOT / name)
    except (ValueError, KeyError, TypeError, SyntaxError, AttributeError):
        return False


def _code_of(notebook: Path) -> list[str]:
    code = []
    for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            statements = ast.parse("".join(cell["source"])).body
            if "parameters" in cell["metadata"].get("tags", []):
                statements = [
                    one
                    for one in statements
                    if not (isinstance(one, ast.Assign) and isinstance(one.value, ast.Constant))
                ]
            code.append("\n".join(map(ast.dump, statements)))
    return code
