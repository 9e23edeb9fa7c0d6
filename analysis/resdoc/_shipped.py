"""Where the notebooks, templates and examples are: inside a wheel, or at a checkout's root."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_files" if (PACKAGE / "_files").is_dir() else PACKAGE.parents[1]
TEMPLATES = ROOT / "templates"
