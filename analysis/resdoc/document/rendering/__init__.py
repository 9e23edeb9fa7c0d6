"""From a finished Markdown body to PDF, HTML and Word, with or without Quarto."""

from resdoc.document.rendering.front_matter import Author, FrontMatter
from resdoc.document.rendering.project import assembled_folder, write_project
from resdoc.document.rendering.renderers import (
    FORMATS,
    Renderer,
    choose_renderer,
    render,
    require_formats,
)

__all__ = [
    "FORMATS",
    "Author",
    "FrontMatter",
    "Renderer",
    "assembled_folder",
    "choose_renderer",
    "render",
    "require_formats",
    "write_project",
]
