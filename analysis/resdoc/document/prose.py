"""Filling values into an author's .qmd files and the section templates, with Jinja2."""

import json
import math
import re
import traceback
from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any, cast
from urllib.parse import quote

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from resdoc._errors import Fault, InputError
from resdoc.document.claims import Claims
from resdoc.document.namespace import TRACED, Namespace, path_of
from resdoc.exhibits import numbers
from resdoc.exhibits.language import listed, say
from resdoc.exhibits.markup import Markup
from resdoc.inputs.decoding import read_text

GENERATED = "generated/"
_LIST_VALUES = "`resdoc check --values` lists the names that prose may use."
_SHORTCODE = re.compile(r"\{\{<\s*(\w+)\s*(.*?)\s*>\}\}")
_UNIT_AFTER_VALUE = re.compile(r"(?<=\}\}) (?=t\b)")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)


class ProseError(Exception):
    """Raised while a template runs; its file and line are added from the traceback."""


class _Unknown(StrictUndefined):
    __slots__ = ()

    @property
    def _undefined_message(self) -> str:
        owner, name = self._undefined_obj, str(self._undefined_name)
        if self._undefined_hint:
            return f"{self._undefined_hint}."
        if not isinstance(owner, Namespace):
            return f"There is no value '{name}' here. {_LIST_VALUES}"
        nearest = get_close_matches(name, [str(key) for key in owner], n=1)
        cure = f"Did you mean '{nearest[0]}'?" if nearest else _LIST_VALUES
        return f"{path_of(owner)} has no value '{name}'. {cure}"


class Sources(BaseLoader):
    """The author's file of a name comes first, then the project's template, then ours.

    `report_folder` holds the prose of the language in force. A file that is only in
    `original_folder` has no translation, and is used under a notice that says so.
    """

    def __init__(
        self, report_folder: Path, template_folders: Sequence[Path], original_folder: Path
    ) -> None:
        self.original_folder = original_folder
        self.untranslated: list[str] = []
        self.report_folder = report_folder
        self.template_folders = template_folders
        self.used: dict[Path, str] = {}

    def find(self, name: str) -> Path | None:
        own = [] if name.startswith(GENERATED) else [self.report_folder, self.original_folder]
        relative = Path(name.removeprefix(GENERATED))
        if relative.anchor or ".." in relative.parts:
            return None
        candidates = (folder / relative for folder in (*own, *self.template_folders))
        return next((path for path in candidates if path.is_file()), None)

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, None]:
        if (path := self.find(template)) is None:
            raise TemplateNotFound(template)
        # Comments go, so that nothing in them is filled in or checked; their lines stay counted.
        text = _COMMENT.sub(lambda found: _blank(found[0]), read_text(path))
        self.used[path] = text
        if path == self.original_folder / template != self.report_folder / template:
            self.untranslated.append(template)
            text = _with_notice(text, say("label.untranslated", file=template))
        text = _UNIT_AFTER_VALUE.sub("\u00a0", text)
        return _SHORTCODE.sub(lambda found: _shortcode(found, path), text), str(path), None

    def place_of(self, token: str) -> tuple[Path, str]:
        """The file and line in which `token` was written, looking at the author's files first."""
        pattern = re.compile(re.escape(token) + r"(?![\w-])")
        for path in sorted(self.used, key=lambda path: self.original_folder not in path.parents):
            if found := pattern.search(self.used[path]):
                return path, _line_of(found)
        return self.report_folder, ""


def _with_notice(text: str, notice: str) -> str:
    """After the first heading, if the text has one, and on no line of its own."""
    box = json.dumps(f"\n\n::: {{.prompt}}\n{notice}\n:::\n\n", ensure_ascii=False)
    at = heading.end() if (heading := re.search(r"(?m)^# .*$", text)) else 0
    return f"{text[:at]}{{{{ {box} }}}}{text[at:]}"


def _blank(comment: str) -> str:
    return "{##" + "\n" * comment.count("\n") + "##}"


def _line_of(found: re.Match[str]) -> str:
    return f"line {found.string.count(chr(10), 0, found.start()) + 1}"


def _shortcode(found: re.Match[str], path: Path) -> str:
    """Quarto's shortcodes are resolved here, so that both renderers get the same text."""
    name, argument = found.groups()
    if name == "var":
        return f"{{{{ {argument} }}}}"
    if name == "meta":
        return f"{{{{ report.{argument} }}}}"
    if name == "include":
        return f"{{% include {argument.strip(chr(34))!r} %}}"
    if name == "pagebreak":
        return '{{ "::: {.pagebreak}\\n:::" }}'
    problem = f"The shortcode '{name}' is not supported."
    raise InputError(Fault(path, _line_of(found), problem, "Use var, meta, include or pagebreak."))


def _printed(value: Any) -> Any:
    """Refuse to print what would look like a result but is not one."""
    if isinstance(value, Namespace):
        first = ", ".join(f"{path_of(value)}.{key}" for key in list(value)[:4])
        raise ProseError(f"{path_of(value)} holds several values. Name one, such as {first}.")
    if value is None or (isinstance(value, float) and not math.isfinite(value)):
        raise ProseError("This value does not exist for these results. Test for it with {% if %}.")
    if isinstance(value, float) and not isinstance(value, numbers.Number):
        raise ProseError(
            "A calculated number needs a format. Add one, as in (a / b) | decimals(2)."
        )
    if isinstance(value, list):
        raise ProseError("This value is a list. Print it with | listed, or pick one item with [0].")
    if callable(value) and not isinstance(value, StrictUndefined):
        raise ProseError(f"This is not a value. {_LIST_VALUES}")
    if isinstance(value, (*TRACED, numbers.Number)):
        path = getattr(value, "path", "")  # none for a number that the prose itself calculates
        return f'[{value}]{{.value of="{quote(path)}"}}'
    return value


def _capitalised(text: object) -> Markup:
    return Markup(str(text)[:1].upper() + str(text)[1:])


def _counted(count: int) -> Markup:
    return say(f"number.word.{count}") if 0 <= count < 10 else numbers.decimals(count, 0).text


class Prose:
    def __init__(self, sources: Sources, names: Mapping[str, Any]) -> None:
        self.sources = sources
        self._jinja = SandboxedEnvironment(
            loader=sources,
            undefined=_Unknown,
            finalize=_printed,
            extensions=[Claims],
            comment_start_string="{##",  # "{#" opens a Quarto label
            comment_end_string="##}",
            keep_trailing_newline=True,
        )
        self._jinja.globals.update(names)
        filters: dict[str, Callable[..., object]] = {
            "decimals": numbers.decimals,
            "significant": numbers.significant,
            "tonnes": numbers.tonnes,
            "percent": numbers.percent,
            "listed": lambda items, style="standard": listed(map(_as_markup, items), style),
            "capitalised": _capitalised,
            "counted": _counted,
        }
        self._jinja.filters.update(filters)

    @property
    def failed_claims(self) -> list[Fault]:
        return cast(Claims, self._jinja.extensions[Claims.identifier]).failed

    def fill(self, name: str) -> str:
        try:
            return self._jinja.get_template(name).render()
        except InputError:
            raise
        except TemplateSyntaxError as error:
            cure = "Check the {{ }} and {% %} there; put literal ones in {% raw %}...{% endraw %}."
            place = Path(error.filename or name), f"line {error.lineno}"
            raise InputError(Fault(*place, f"{str(error.message).rstrip('.')}.", cure)) from None
        except TemplateNotFound as error:
            problem = f"There is no file '{error.name}' to include."
            cure = "Name a file in the report's folder."
            raise InputError(Fault(*self._place(error, name), problem, cure)) from None
        except Exception as error:  # whatever an expression raises is a fault of that expression
            raise InputError(Fault(*self._place(error, name), str(error), "")) from None

    def _place(self, error: Exception, name: str) -> tuple[Path, str]:
        for frame in reversed(traceback.extract_tb(error.__traceback__)):
            if Path(frame.filename) in self.sources.used:
                return Path(frame.filename), f"line {frame.lineno}"
        return self.sources.find(name) or Path(name), ""


def _as_markup(item: object) -> Markup:
    """Text that reaches a template has been escaped already."""
    return Markup(_printed(item))
