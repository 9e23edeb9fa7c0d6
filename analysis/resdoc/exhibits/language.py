"""The language in force, and its terms: every generated string, read from templates/<language>."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

import yaml
from babel import Locale
from babel.lists import format_list

from resdoc._errors import Fault, InputError
from resdoc._shipped import TEMPLATES
from resdoc.exhibits.markup import Markup, escape
from resdoc.inputs.text import Text, in_language

_language = "en"


def available() -> list[str]:
    return sorted(folder.parent.name for folder in TEMPLATES.glob("*/terms"))


def require(language: str) -> str:
    if language not in available():
        problem = f"There are no templates for the language '{language}'."
        raise InputError(Fault("", "", problem, f"Choose from: {', '.join(available())}."))
    return language


def use(language: str) -> None:
    global _language
    _language = require(language)


def current() -> str:
    return _language


def locale() -> Locale:
    return _locale(terms(_language)["locale"])


@cache
def _locale(name: str) -> Locale:
    return Locale.parse(name)


@cache
def terms(language: str) -> Mapping[str, str]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    found: dict[str, str] = {}
    for path in sorted((TEMPLATES / language / "terms").glob("*.yml")):
        found.update(_flatten(yaml.load(path.read_text(encoding="utf-8"), loader), ""))
    return found


def _flatten(tree: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for key, value in tree.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def say(key: str, /, **slots: object) -> Markup:
    """The term `key` with its slots filled. A slot named `count` picks among plural forms."""
    known = terms(_language)
    if key not in known and isinstance(count := slots.get("count"), int):
        key = f"{key}.{'one' if locale().plural_form(count) == 'one' else 'other'}"
    text = known[key].format(**{name: escape(value) for name, value in slots.items()})
    return Markup(re.sub(" {2,}", " ", text).strip(" "))  # a slot may be empty


def local(text: Text | None, otherwise: str = "") -> str:
    """A user's text in the language in force."""
    return otherwise if text is None else in_language(text, _language)


def listed(items: Iterable[object], style: Any = "standard") -> Markup:
    """'a, b and c'; with the style "or", 'a, b or c'."""
    return Markup(format_list([escape(item) for item in items], style, locale=locale()))
