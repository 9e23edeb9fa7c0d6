"""Telling resdoc's own notebooks from those that someone has changed."""

import ast
import json
from pathlib import Path

from resdoc._shipped import ROOT
from resdoc.inputs.project import NOTEBOOKS
from resdoc.workflow import fingerprints

# The code of earlier releases' notebooks, which their projects and builds still hold.
_RELEASED = {
    "c66ac6f47b6b9bd7ddc527903a070521f8a6e719eb35d918a2b7c20f5c91b9ff",  # report
    "d21c29a017075b5346d4c785148a1483ee62d7663831c91fd48d524322250fd0",  # surplus-production
}


def is_shipped_notebook(name: str, path: Path) -> bool:
    """Whether its code is or was that of resdoc's own, apart from its parameters' defaults."""
    if Path(name).parent != Path(NOTEBOOKS) or not (ROOT / name).is_file():
        return False
    try:
        code = _code_of(path)
        return code == _code_of(ROOT / name) or fingerprints.of_value(code) in _RELEASED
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
            code.append("\n".join(map(ast.unparse, statements)))
    return code
