"""Text that a user writes once, or once for each language."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, WithJsonSchema

Language = Literal["en", "fr"]


class WrittenNumber(float):
    """A number that remembers its spelling, so that `2024.10` can still serve as text."""

    written: str


def _number_as_text(value: object) -> object:
    if isinstance(value, WrittenNumber):
        return value.written
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value)
    return value


_Words = Annotated[
    str, BeforeValidator(_number_as_text), WithJsonSchema({"type": ["string", "number"]})
]
Text = _Words | Annotated[dict[Language, _Words], Field(min_length=1)]


def in_language(text: str | Mapping[Language, str], language: str) -> str:
    """The text in `language`, or else in the language in which it was given."""
    if isinstance(text, str):
        return text
    return next((words for code, words in text.items() if code == language), None) or next(
        (words for words in text.values() if words), ""
    )
