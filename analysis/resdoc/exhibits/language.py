"""The language in force, and its terms: every generated string, read from templates/<language>."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar
from functools import cache, wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import yaml
from babel import Locale
from babel.lists import format_list

from resdoc._errors import Fault, InputError
from resdoc._shipped import TEMPLATES
from resdoc.exhibits.markup import Markup, escape
from resdoc.inputs.runs import nearest
from resdoc.inputs.text import Text, in_language
from resdoc.inputs.yaml_file import read_yaml

_language = "en"
_own_terms: Mapping[str, str] = {}
_vocabularies: ContextVar[tuple[str, ...]] = ContextVar("vocabularies", default=())
_P = ParamSpec("_P")
_Made = TypeVar("_Made")


def available() -> list[str]:
    return sorted(folder.parent.name for folder in TEMPLATES.glob("*/terms"))


def require(language: str) -> str:
    if language not in available():
        problem = f"There are no templates for the language '{language}'."
        raise InputError(Fault("", "", problem, f"Choose from: {', '.join(available())}."))
    return language


def use(language: str, project: Path | None = None) -> None:
    """Put a language in force, with any terms that the project's own templates replace."""
    global _language, _own_terms
    folder = project and project / "templates" / require(language) / "terms"
    own = _own(folder, shipped(language)) if folder and folder.parent.parent != TEMPLATES else {}
    _language, _own_terms = require(language), own


def _own(folder: Path, known: Mapping[str, str]) -> dict[str, str]:
    found, faults = {}, []
    for path in sorted(folder.glob("*.yml")):
        for key, text in _flatten(read_yaml(path).data, ""):
            found[key] = text
            if key not in known:
                faults.append(Fault(path, key, "There is no such term.", nearest(key, known)[:200]))
            elif not isinstance(text, str) or not _slots(text) <= _slots(known[key]):
                cure = f"Write a text with no other slots than those of: {known[key]}"
                faults.append(Fault(path, key, "This cannot stand in for the term.", cure))
    if faults:
        raise InputError(faults)
    return found


def _slots(text: str) -> set[str]:
    return set(re.findall(r"\{[^{}]*\}|[{}]", text))


def current() -> str:
    return _language


def locale() -> Locale:
    return _locale(shipped(_language)["locale"])


@cache
def _locale(name: str) -> Locale:
    return Locale.parse(name)


def terms() -> dict[str, str]:
    """Every term in force."""
    return {**shipped(_language), **_own_terms}


@cache
def shipped(language: str) -> Mapping[str, str]:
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
            yield f"{prefix}{key}", value


def say(key: str, /, **slots: object) -> Markup:
    """The term `key` with its slots filled. A slot named `count` picks among plural forms."""
    known = shipped(_language)
    key = next((own for name in _vocabularies.get() if (own := f"{name}.{key}") in known), key)
    if key not in known and isinstance(count := slots.get("count"), int):
        key = f"{key}.{'one' if locale().plural_form(count) == 'one' else 'other'}"
    text = _own_terms.get(key, known[key]).format(
        **{name: escape(value) for name, value in slots.items()}
    )
    return Markup(re.sub(" {2,}", " ", text).strip(" "))  # a slot may be empty


def worded(make: Callable[_P, _Made]) -> Callable[_P, _Made]:
    """Word an exhibit for the model of its first argument: a stock, or something of a stock."""

    @wraps(make)
    def in_its_words(*args: _P.args, **kwargs: _P.kwargs) -> _Made:
        subject: Any = next(iter((*args, *kwargs.values())))
        subject = getattr(subject, "base", subject)
        before = _vocabularies.set(getattr(subject, "stock", subject).family.vocabularies)
        try:
            return make(*args, **kwargs)
        finally:
            _vocabularies.reset(before)

    return in_its_words


def local(text: Text | None, otherwise: str = "") -> str:
    """A user's text in the language in force."""
    return otherwise if text is None else in_language(text, _language)


def listed(items: Iterable[object], style: Any = "standard") -> Markup:
    """'a, b and c'; with the style "or", 'a, b or c'."""
    return Markup(format_list([escape(item) for item in items], style, locale=locale()))
