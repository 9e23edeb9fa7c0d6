"""`{% claim CONDITION %}sentence{% endclaim %}`: prose that must stay true of the results."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from jinja2 import Undefined, nodes
from jinja2.ext import Extension
from jinja2.parser import Parser

from resdoc._errors import Fault
from resdoc.document.namespace import Namespace, without_traces
from resdoc.exhibits.markup import escape
from resdoc.exhibits.numbers import Number


class Claims(Extension):
    tags = {"claim"}  # noqa: RUF012

    def __init__(self, environment: Any) -> None:
        super().__init__(environment)
        self.failed: list[Fault] = []

    def parse(self, parser: Parser) -> nodes.Node:
        line = next(parser.stream).lineno
        condition = parser.parse_expression()
        body = parser.parse_statements(("name:endclaim",), drop_needle=True)
        evidence = [
            nodes.Tuple([nodes.Const(name), node], "load") for name, node in _named(condition)
        ]
        where = [nodes.Const(parser.filename), nodes.Const(line)]
        check = self.call_method("_check", [condition, nodes.List(evidence), *where])
        return nodes.CallBlock(check, [], [], body).set_lineno(line)

    def _check(
        self,
        holds: object,
        evidence: list[tuple[str, object]],
        file: str,
        line: int,
        caller: Callable[[], str],
    ) -> str:
        sentence = caller()
        if not holds:
            shown = {
                name: _shown(value)
                for name, value in evidence
                if not isinstance(value, Undefined | Namespace | list)
            }
            values = "; ".join(f"{name} is {value}" for name, value in shown.items())
            words = " ".join(without_traces(sentence).split())
            problem = f'This claim no longer holds: "{words}" ({values}).'
            cure = "Rewrite the sentence and its condition."
            self.failed.append(Fault(Path(file), f"line {line}", problem, cure))
        return sentence


def _shown(value: object) -> str:
    return f"{float(value):.5g}" if isinstance(value, Number) else escape(value).plain()


def _named(node: nodes.Node) -> Iterator[tuple[str, nodes.Expr]]:
    """The values that a condition reads, each with its name as written."""
    if isinstance(node, nodes.Expr) and (name := _name(node)):
        yield name, node
    else:
        for child in node.iter_child_nodes():
            yield from _named(child)


def _name(node: nodes.Node) -> str | None:
    match node:
        case nodes.Name():
            return node.name
        case nodes.Getattr() if owner := _name(node.node):
            return f"{owner}.{node.attr}"
        case nodes.Getitem() if owner := _name(node.node):
            key = repr(node.arg.value) if isinstance(node.arg, nodes.Const) else _name(node.arg)
            return f"{owner}[{key or '...'}]"
    return None
