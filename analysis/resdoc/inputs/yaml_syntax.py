"""YAML text to plain values, without YAML 1.1's surprises.

Only `true`, `false`, `null` and decimal numbers are anything but text: `no`, `010`, `1:30` and
dates stay as written, and the setting that receives them decides what they mean.
"""

import itertools
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from resdoc._errors import Fault, InputError
from resdoc.inputs import limits
from resdoc.inputs.text import WrittenNumber

Keys = tuple[str, ...]

_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_DECIMAL = re.compile(r"[-+]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
# Harmless, but PyYAML stops at a tab even at the end of a line or before a comment.
_IDLE_TABS = re.compile(r"(?<![ \t])[ \t]+(?=#|$)|(?<=:)\t+", re.MULTILINE)
_FALSE_INDENT = re.compile(r"^ *([\w-]+:|-)?\xa0", re.MULTILINE)
_QUOTE = "Put text that holds : # { [ or starts with a sign such as * & @ % ! in 'single quotes'."
# A phrase of PyYAML's message, then our problem and cure.
_SYNTAX = (
    ("'\\t'", "This line holds a tab.", "Use spaces instead."),
    (
        "mapping values are not allowed",
        "A colon stands where no key can start.",
        "Line the key up with its neighbours, check that the line above has a space after its "
        "colon, and put text that holds a colon in 'single quotes'.",
    ),
    ("expected ':'", "This line is not a setting.", 'Write "key: value", space included.'),
    ("'`'", "A backtick cannot start a value.", "Remove any ``` lines, or put the text in quotes."),
    ("escape", "A backslash in double quotes starts a code.", "Use 'single quotes' instead."),
    ("quoted scalar", "A quotation mark is never closed.", "Close it."),
    ("flow mapping", "A { is not closed, or a comma is missing in it.", "Write {a: 1, b: 2}."),
    ("flow sequence", "A [ is not closed, or a comma is missing in it.", "Write [1, 2]."),
    ("single document", "A second document starts here.", 'Remove the "---" line.'),
    ("undefined alias", "A * refers to no earlier &name.", _QUOTE),
    ("duplicate anchor", "This &name is given twice.", "Rename one of them."),
    (
        "<block end>",
        "This line does not fit with those above it.",
        f"Indent it as far as its neighbours. {_QUOTE}",
    ),
)


def parse(text: str, path: Path | str) -> tuple[Any, dict[Keys, int]]:
    """The values in `text`, and the line of every key and list item."""
    text = _IDLE_TABS.sub(lambda match: " " * len(match[0]), unicodedata.normalize("NFC", text))
    if indent := _FALSE_INDENT.search(text):
        line = text.count("\n", 0, indent.start()) + 1
        problem = "This line holds no-break spaces, as text from a web page often does."
        raise InputError(Fault(path, f"line {line}", problem, "Type ordinary spaces instead."))
    try:
        root = _Composer(text, path).get_single_node()
    except yaml.MarkedYAMLError as error:
        raise InputError(_syntax_faults(error, text, path)) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        problem = f"This line holds the control code {error.character}."
        raise InputError(Fault(path, f"line {line}", problem, "Type the line again.")) from None
    builder = _Builder(text, path)
    data = None if root is None else builder.value(root, ())
    if builder.faults:
        raise InputError(dict.fromkeys(builder.faults))
    return data, builder.lines


class _Composer(yaml.BaseLoader):
    """Stops at the limits before the work that they guard against is done."""

    def __init__(self, text: str, path: Path | str) -> None:
        super().__init__(text)
        self._path, self._depth, self._aliases = path, 0, 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        event = self.peek_event()
        line = event.start_mark.line + 1
        self._aliases += isinstance(event, yaml.AliasEvent)
        if self._aliases > limits.MAX_YAML_ALIASES:
            raise _past_limit(self._path, line, f"{limits.MAX_YAML_ALIASES:,} aliases")
        if self._depth > limits.MAX_YAML_NESTING:
            raise _past_limit(self._path, line, f"{limits.MAX_YAML_NESTING} levels of nesting")
        if getattr(event, "tag", None) not in (None, "tag:yaml.org,2002:str"):
            problem = "A value that starts with ! is a YAML tag, and tags are not read."
            raise InputError(Fault(self._path, f"line {line}", problem, _QUOTE))
        self._depth += 1
        node = super().compose_node(parent, index)
        self._depth -= 1
        if isinstance(event, yaml.ScalarEvent) and event.tag and isinstance(node, yaml.ScalarNode):
            node.style = "'"
        return node


class _Builder:
    def __init__(self, text: str, path: Path | str) -> None:
        self.lines: dict[Keys, int] = {}
        self.faults: list[Fault] = []
        self._text, self._path, self._count, self._depth = text, path, 0, 0

    def value(self, node: yaml.Node, keys: Keys) -> Any:
        self._count += 1
        if self._count > limits.MAX_YAML_VALUES:
            what = f"{limits.MAX_YAML_VALUES:,} values, with aliases written out"
            raise _past_limit(self._path, _line(node), what)
        if self._depth > limits.MAX_YAML_NESTING:
            what = f"{limits.MAX_YAML_NESTING} levels of nesting, with aliases written out"
            raise _past_limit(self._path, _line(node), what)
        if isinstance(node, yaml.ScalarNode):
            return node.value if node.style else _plain_value(node.value)
        self._depth += 1
        is_mapping = isinstance(node, yaml.MappingNode)
        built = self._mapping(node, keys) if is_mapping else self._list(node, keys)
        self._depth -= 1
        return built

    def _list(self, node: yaml.Node, keys: Keys) -> list[Any]:
        pairs = list(itertools.pairwise(node.value))
        tight = [pair for pair in pairs if self._split_by_comma(*pair)]
        spaced = any(self._between(*pair).startswith(", ") for pair in pairs)
        for left, right in tight:
            # [0,50,100] is a list of three; [0,05] and [0,5, 1,5] hold decimal commas.
            if spaced or re.match("0[0-9]", right.value):
                self._refuse_comma(left, right)
        for position, item in enumerate(node.value):
            self.lines[(*keys, str(position))] = _line(item)
        return [self.value(item, (*keys, str(i))) for i, item in enumerate(node.value)]

    def _mapping(self, node: yaml.Node, keys: Keys) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        for source in reversed(list(_merge_sources(node))):
            if isinstance(inherited := self.value(source, keys), dict):
                merged |= inherited
            else:
                self._refuse(source, "Only keys can be merged with <<.", 'Write "<<: *name".')
        seen: dict[str, int] = {}
        previous = None
        for key, item in node.value:
            if not isinstance(key, yaml.ScalarNode):
                self._refuse(key, "A { or [ stands where a key should be.", _QUOTE)
            elif previous and item.value == "" and self._split_by_comma(previous, key):
                self._refuse_comma(previous, key)
            elif key.value in seen:
                problem = f'"{key.value}" was already given on line {seen[key.value]}.'
                self._refuse(key, problem, "Keep one, or join what is under the two.")
            elif not _is_merge(key):
                seen[key.value] = self.lines[(*keys, key.value)] = _line(key)
                merged[key.value] = self.value(item, (*keys, key.value))
            previous = item
        return merged

    def _between(self, left: yaml.Node, right: yaml.Node) -> str:
        start = left.end_mark.index
        return self._text[start : min(right.start_mark.index, start + 2)]

    def _split_by_comma(self, left: yaml.Node, right: yaml.Node) -> bool:
        return (
            all(isinstance(node, yaml.ScalarNode) and not node.style for node in (left, right))
            and self._between(left, right) == ","
            and bool(re.fullmatch(r"[-+]?[0-9]+,[0-9][-+0-9.eE]*", f"{left.value},{right.value}"))
        )

    def _refuse_comma(self, left: yaml.Node, right: yaml.Node) -> None:
        written = f"{left.value},{right.value}"
        problem = f'The comma in "{written}" splits it into two values.'
        self._refuse(left, problem, f"{comma_cure(written)} Between two values, add a space.")

    def _refuse(self, node: yaml.Node, problem: str, cure: str) -> None:
        self.faults.append(Fault(self._path, f"line {_line(node)}", problem, cure))


def comma_cure(written: str) -> str:
    """How to write a number that was typed with a comma."""
    decimal, whole = written.replace(",", "."), written.replace(",", "")
    if not re.fullmatch(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", written):
        return f"Write {decimal}, with a decimal point."
    if decimal.count(".") > 1:
        return f"Write {whole}, without separators."
    return f"Write {whole} without a separator, or {decimal} with a decimal point."


def _plain_value(written: str) -> object:
    if written.lower() in _WORDS:
        return _WORDS[written.lower()]
    if _INTEGER.fullmatch(written):
        return int(written)
    if not _DECIMAL.fullmatch(written):
        return written
    if repr(float(written)) == written:
        return float(written)
    number = WrittenNumber(written)
    number.written = written
    return number


def _is_merge(key: yaml.Node) -> bool:
    return isinstance(key, yaml.ScalarNode) and key.value == "<<" and not key.style


def _merge_sources(node: yaml.Node) -> Iterator[yaml.Node]:
    for key, item in node.value:
        if _is_merge(key):
            yield from item.value if isinstance(item, yaml.SequenceNode) else [item]


def _line(node: yaml.Node) -> int:
    return node.start_mark.line + 1


def _past_limit(path: Path | str, line: int, what: str) -> InputError:
    problem = f"The file passes the limit of {what}."
    return InputError(Fault(path, f"line {line}", problem, "Write the settings more simply."))


def _syntax_faults(error: yaml.MarkedYAMLError, text: str, path: Path | str) -> list[Fault]:
    message = f"{error.context or ''} {error.problem or ''}".strip()
    # PyYAML notices an unclosed bracket or a lost colon only on a later line.
    noticed_late = any(word in message for word in ("flow", "quoted scalar", "simple key"))
    mark = (error.context_mark if noticed_late else None) or error.problem_mark
    line = mark.line + 1 if mark else 1
    for phrase, problem, cure in _SYNTAX:
        if phrase in message:
            return [Fault(path, f"line {line}", problem, cure)]
    return [Fault(path, f"line {line}", f"This is not valid YAML ({message}).", _QUOTE)]
