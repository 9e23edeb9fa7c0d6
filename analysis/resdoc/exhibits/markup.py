"""Text with a little Markdown in it, and its forms for figures, alt text and notebooks.

A plain `str` is always someone's literal text. Only `Markup` is read as Markdown.
"""

import html
import re
from collections.abc import Callable, Iterable

_SPECIAL = re.compile(r"""[\\`*_{}\[\]<>#$@&|~^"'!]|(?<=[-.])[-.]|^[-+:(]""")
_LIST_NUMBER = re.compile(r"^(\w+)([.)])(?=\s|$)")
_RUN = r"(?:\\.|[^\\{0}])+"
_TOKEN = re.compile(
    rf"\\(?P<literal>.)|\*(?P<italic>{_RUN.format('*')})\*"
    rf"|~(?P<sub>{_RUN.format('~')})~|\^(?P<sup>{_RUN.format('^')})\^|(?P<text>.)",
    re.DOTALL,
)


class Markup(str):
    """Markdown that is safe to print: `*italic*`, `~subscript~`, `^superscript^` and escapes."""

    __slots__ = ()

    def plain(self) -> str:
        """Without formatting, for alt text and the terminal."""
        return self._convert(str, italic="{}", sub="{}", sup="^{}")

    def html(self) -> str:
        return self._convert(html.escape, "<i>{}</i>", "<sub>{}</sub>", "<sup>{}</sup>")

    def mathtext(self) -> str:
        """For lettering in a matplotlib figure."""
        return self._convert(
            lambda text: text.replace("$", r"\$"),
            italic=r"$\mathit{{{}}}$",
            sub=r"$_{{\mathrm{{{}}}}}$",
            sup=r"$^{{\mathrm{{{}}}}}$",
        )

    def _convert(self, quote: Callable[[str], str], italic: str, sub: str, sup: str) -> str:
        forms = {"italic": italic, "sub": sub, "sup": sup}
        pieces = []
        for token in _TOKEN.finditer(self):
            kind = str(token.lastgroup)
            text = quote(re.sub(r"\\(.)", r"\1", token[kind]) if kind in forms else token[kind])
            pieces.append(forms.get(kind, "{}").format(text))
        return "".join(pieces)


def escape(text: object) -> Markup:
    """Markdown that shows `text` as typed. Markup and published numbers pass unchanged."""
    if isinstance(text, Markup):
        return text
    if (own := getattr(text, "text", None)) is not None and isinstance(own, Markup):
        return own
    one_line = re.sub(r"[ \t\r\n]+", " ", str(text)).strip(" ")
    return Markup(_LIST_NUMBER.sub(r"\1\\\2", _SPECIAL.sub(r"\\\g<0>", one_line)))


def join(separator: str, parts: Iterable[object]) -> Markup:
    return Markup(separator.join(escape(part) for part in parts))
