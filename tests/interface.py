"""The public names, arguments, flags and keys. Run this to list them for a release."""

import inspect
import json
from collections.abc import Iterator

import typer

import resdoc
from resdoc.cli.commands import app
from resdoc.inputs.schemas import schemas


def interface() -> set[str]:
    return {*_python(), *_flags(), *_keys()}


def _python() -> Iterator[str]:
    for module in (resdoc, resdoc.figures, resdoc.tables, resdoc.values):
        for name in module.__all__:
            member, dotted = getattr(module, name), f"{module.__name__.split('.')[-1]}.{name}"
            yield dotted
            if inspect.isfunction(member):
                for at, one in enumerate(inspect.signature(member).parameters.values()):
                    yield f"{dotted}({'' if one.kind == one.KEYWORD_ONLY else f'{at}: '}{one.name})"


def _flags() -> Iterator[str]:
    for name, command in typer.main.get_command(app).commands.items():
        yield from (f"resdoc {name} {flag}" for one in command.params for flag in one.opts)


def _keys() -> Iterator[str]:
    for file, text in schemas().items():
        schema = json.loads(text)
        for key in _keys_under(schema, schema.get("$defs", {}), ()):
            yield f"{file.split('.')[0]}.yml {key}"


def _keys_under(node: dict, known: dict, inside: tuple[str, ...]) -> Iterator[str]:
    if (name := node.get("$ref", "").split("/")[-1]) and name not in inside:
        yield from _keys_under(known[name], known, (*inside, name))
    for key, value in node.get("properties", {}).items():
        yield key
        yield from (f"{key}.{below}" for below in _keys_under(value, known, inside))
    parts = [node.get("items"), node.get("additionalProperties")]
    for part in (*parts, *node.get("anyOf", ()), *node.get("oneOf", ())):
        if isinstance(part, dict):
            yield from _keys_under(part, known, inside)


if __name__ == "__main__":
    print(*sorted(interface()), sep="\n")
