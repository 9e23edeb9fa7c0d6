"""Pydantic's errors in plain words: one for each mistake, with a cure."""

import difflib
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel, ValidationError

from resdoc.inputs.yaml_syntax import comma_cure

_Keys = tuple[str | int, ...]

_UNKNOWN, _MISSING = "This key is unknown.", "This key is missing."
_KINDS = {
    "float": "a number",
    "finite": "a number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text",
    "path": "a file name",
    "date": "a date such as 2025-03-31",
    **dict.fromkeys(("list", "tuple", "set", "frozen"), "a list such as [a, b]"),
    **dict.fromkeys(("dict", "model", "mapping", "dataclass"), "keys and values ({key: value})"),
}
_BOUNDS = {
    "greater_than": "more than",
    "greater_than_equal": "at least",
    "less_than": "less than",
    "less_than_equal": "at most",
}


@dataclass(frozen=True)
class Complaint:
    """One mistake. `wanted` is set where the value is of the wrong kind altogether."""

    keys: _Keys
    problem: str
    cure: str
    wanted: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Place:
    """A point in the data, and the types that the model allows there."""

    keys: _Keys
    value: Any
    types: tuple[Any, ...]

    def holds(self, key: str | int) -> bool:
        if isinstance(self.value, Mapping):
            return key in self.value
        return isinstance(self.value, list | tuple) and key in range(len(self.value))

    def child(self, key: str | int) -> "_Place":
        inner = [_fields(m)[key].annotation for m in self.models() if key in _fields(m)]
        for container in self.types:
            if get_origin(container) not in (None, Literal):
                arguments = get_args(container)
                inner += arguments[1:] if isinstance(self.value, Mapping) else arguments
        value = self.value[key] if self.holds(key) else None
        return _Place((*self.keys, key), value, tuple(t for i in inner for t in _alternatives(i)))

    def models(self) -> list[type[BaseModel]]:
        """The models that could stand here, less those that a key such as `dist` rules out."""
        models = [t for t in self.types if isinstance(t, type) and issubclass(t, BaseModel)]
        tagged = [model for model in models if self._tag_matches(model)]
        return [model for model in tagged if all(self._tag_matches(model))] or tagged or models

    def known_keys(self) -> list[str]:
        return list(dict.fromkeys(str(key) for model in self.models() for key in _fields(model)))

    def _tag_matches(self, model: type[BaseModel]) -> list[bool]:
        return [
            self.value[key] in get_args(field.annotation)
            for key, field in _fields(model).items()
            if get_origin(field.annotation) is Literal and self.holds(key)
        ]


def explain(error: ValidationError, model: type[BaseModel], data: object) -> list[Complaint]:
    """What is wrong with `data`, which `model` refused."""
    details = [(detail["loc"], detail) for detail in error.errors(include_url=False)]
    return _explain(details, _Place((), data, (model,)))


def misread_numbers(data: object, settings: object, keys: _Keys = ()) -> Iterator[Complaint]:
    """Values that pydantic took for numbers although they are none: `true`, `nan`, `inf`."""
    if isinstance(settings, BaseModel):
        names = {field.alias or name: name for name, field in type(settings).model_fields.items()}
        settings = {key: getattr(settings, name) for key, name in names.items()}
    if isinstance(data, Mapping) and isinstance(settings, Mapping):
        for key, value in settings.items():
            if str(key) in data:
                yield from misread_numbers(data[str(key)], value, (*keys, str(key)))
    elif isinstance(data, list) and isinstance(settings, list | tuple):
        for position, pair in enumerate(zip(data, settings, strict=False)):
            yield from misread_numbers(pair[0], pair[1], (*keys, position))
    elif isinstance(settings, int | float) and not isinstance(settings, bool):
        unbounded = isinstance(settings, float) and not math.isfinite(settings)
        if isinstance(data, bool) or unbounded:
            yield _wrong_kind(keys, data, ("a number",))


def _explain(details: Sequence[tuple[_Keys, Any]], place: _Place) -> list[Complaint]:
    """Follow each error's path down the data. A step that is no key names a union's branch."""
    complaints, steps = [], dict[str | int, list[tuple[_Keys, Any]]]()
    for path, detail in details:
        if not path:
            complaints.append(_complain(detail, place))
        elif len(path) == 1 and detail["type"] == "missing":
            complaints.append(_missing(place, path[0]))
        elif len(path) == 1 and detail["type"] == "extra_forbidden":
            complaints.append(_unknown_key(place, path[0], place.known_keys()))
        elif path[1:2] == ("[key]",):
            complaints.append(_bad_key(place, path[0], detail))
        else:
            steps.setdefault(path[0], []).append((path[1:], detail))
    branches = []
    for step, inner in steps.items():
        if place.holds(step) and not any(_is_about(place, *item) for item in inner):
            complaints += _explain(inner, place.child(step))
        else:
            branches.append(_explain(inner, place))
    return _without_echoes(complaints, place) + _likeliest(branches, place)


def _is_about(place: _Place, path: _Keys, detail: Any) -> bool:
    """Tells a branch named like a key (`{dist: beta, beta: 2}`) from that key."""
    if len(path) == 1 and detail["type"] == "missing":
        return detail["input"] is place.value
    if not path:
        return detail["input"] is place.value
    return len(path) == 1 and place.holds(path[0]) and detail["input"] is place.value[path[0]]


def _likeliest(branches: list[list[Complaint]], place: _Place) -> list[Complaint]:
    """Of a union's branches, the one that the user seems to have meant."""
    fitting = [b for b in branches if not any(c.wanted and c.keys == place.keys for c in b)]
    if fitting:
        return min(fitting, key=lambda branch: _distance(branch, place))
    wanted = dict.fromkeys(kind for branch in branches for c in branch for kind in c.wanted)
    if "a number" in wanted:
        wanted.pop("a whole number", None)
    return [_wrong_kind(place.keys, place.value, tuple(wanted))] if branches else []


def _distance(branch: list[Complaint], place: _Place) -> tuple[int, int]:
    # A mapping with a model's own keys was meant as that model, not as values by name.
    known = place.known_keys()
    depth = len(place.keys)
    direct = [c for c in branch if len(c.keys) == depth + 1]
    misfits = sum(c.keys[-1] in known for c in direct if c.problem == _UNKNOWN or _is_shape(c))
    if not any(place.holds(key) for key in known):  # and one with none of them, as values by name
        misfits += sum(c.problem in (_UNKNOWN, _MISSING) for c in direct)
    return misfits, len(branch)


def _is_shape(complaint: Complaint) -> bool:
    return _KINDS["dict"] in complaint.wanted


def _without_echoes(complaints: list[Complaint], place: _Place) -> list[Complaint]:
    """A misspelt key is one mistake, not an unknown key and a missing one."""
    cures = {complaint.cure for complaint in complaints}
    return [
        c
        for c in complaints
        if not (
            c.keys
            and _did_you_mean(c.keys[-1]) in cures
            and c.keys[:-1] == place.keys
            and not place.holds(c.keys[-1])
        )
    ]


def _complain(detail: Any, place: _Place) -> Complaint:
    kind, context, value = detail["type"], detail.get("ctx", {}), detail["input"]
    if kind in _BOUNDS:
        bound = f"{_BOUNDS[kind]} {_shown(next(iter(context.values())))}"
        return Complaint(place.keys, f"{_shown(value)} is out of range.", f"It must be {bound}.")
    if kind in ("literal_error", "enum"):
        return _wrong_kind(place.keys, value, _choices(context["expected"]))
    if kind.startswith("union_tag"):
        return _bad_tag(place, context)
    if kind in ("too_short", "too_long"):
        bound = "least {min_length}" if kind == "too_short" else "most {max_length:,}"
        problem = f"This has too {'few' if kind == 'too_short' else 'many'} entries."
        return Complaint(place.keys, problem, f"Give at {bound.format(**context)}.")
    if kind == "string_too_short":
        return Complaint(place.keys, "The text is empty or too short.", "Fill it in.")
    if kind.split("_")[0] in _KINDS and re.search("type|parsing|from_float|number", kind):
        return _wrong_kind(place.keys, value, (_KINDS[kind.split("_")[0]],))
    # A validator's own message: its first sentence is the problem, the rest the cure.
    message = str(context.get("error") or detail["msg"]).rstrip(".") + "."
    problem, _, cure = message.partition(". ")
    return Complaint(place.keys, problem.rstrip(".") + ".", cure)


def _wrong_kind(keys: _Keys, value: object, wanted: tuple[str, ...]) -> Complaint:
    problem = "No value is given." if value is None else f"{_shown(value)} is not valid here."
    cure = f"Give {_either(wanted)}."
    choices = [kind.strip('"') for kind in wanted if kind.startswith('"')]
    if isinstance(value, str):
        if any("number" in kind for kind in wanted) and (advice := _number_cure(value)):
            cure = advice
        elif nearest := _nearest(value, choices):
            cure = f"{_did_you_mean(nearest)} {cure}"
    elif "text" in wanted and isinstance(value, int | float):
        cure += " To use it as text, put it in quotes."
    return Complaint(keys, problem, cure, wanted)


def _number_cure(written: str) -> str:
    if re.fullmatch(r"[-+]?[0-9]+(,[0-9]+)+(\.[0-9]*)?([eE][-+]?[0-9]+)?", written):
        return comma_cure(written)
    if re.fullmatch(r"[0-9]{1,3}(\s[0-9]{3})+", written):
        return f"Write {''.join(written.split())}, without spaces."
    if percent := re.fullmatch(r"([0-9]+(?:[.,][0-9]+)?)\s?%", written):
        return f"Write it as a fraction: {float(percent[1].replace(',', '.')) / 100:g}."
    return ""


def _bad_tag(place: _Place, context: Mapping[str, str]) -> Complaint:
    key = context["discriminator"].strip("'")
    annotations = [_fields(m)[key].annotation for m in place.models() if key in _fields(m)]
    tags = tuple(dict.fromkeys(f'"{tag}"' for a in annotations for tag in get_args(a)))
    if not tags or not isinstance(place.value, Mapping):
        return _wrong_kind(place.keys, place.value, (_KINDS["dict"],))
    if place.holds(key):
        return replace(_wrong_kind((*place.keys, key), place.value[key], tags), wanted=())
    return Complaint((*place.keys, key), _MISSING, f"Give {_either(tags)}.")


def _missing(place: _Place, key: str | int) -> Complaint:
    if isinstance(key, int):
        return Complaint(place.keys, "The list is too short.", f"Add item {key + 1}.")
    fields = [_fields(model)[key] for model in place.models() if key in _fields(model)]
    meaning = next((field.description for field in fields if field.description), "")
    return Complaint((*place.keys, key), _MISSING, f"Add it. {meaning}".strip())


def _bad_key(place: _Place, key: str | int, detail: Any) -> Complaint:
    if detail["type"] == "literal_error":
        known = [choice.strip('"') for choice in _choices(detail["ctx"]["expected"])]
        return _unknown_key(place, key, known)
    return replace(_complain(detail, place.child(key)), wanted=())


def _unknown_key(place: _Place, key: str | int, known: Sequence[str]) -> Complaint:
    written = str(key)
    if nearest := _nearest(written, [name for name in known if not place.holds(name)]):
        cure = _did_you_mean(nearest)
    else:
        cure = f"The keys here are {', '.join(known)}." if known else "Remove it."
    if ":" in written and written.partition(":")[0] in known:
        cure = "Put a space after the colon."
    return Complaint((*place.keys, key), _UNKNOWN, cure)


def _fields(model: type[BaseModel]) -> dict[str | int, Any]:
    return {field.alias or name: field for name, field in model.model_fields.items()}


def _alternatives(annotation: Any) -> Iterator[Any]:
    origin = get_origin(annotation)
    if hasattr(annotation, "__value__"):
        yield from _alternatives(annotation.__value__)
    elif origin is Annotated:
        yield from _alternatives(get_args(annotation)[0])
    elif getattr(origin, "__name__", "") in ("Union", "UnionType"):
        for member in get_args(annotation):
            yield from _alternatives(member)
    else:
        yield annotation


def _choices(expected: str) -> tuple[str, ...]:
    return tuple(choice.replace("'", '"') for choice in re.split(", | or ", expected))


def _nearest(written: str, known: Sequence[str]) -> str:
    return next(iter(difflib.get_close_matches(written.lower(), known, n=1)), "")


def _did_you_mean(word: str | int) -> str:
    return f'Did you mean "{word}"?'


def _either(options: Sequence[str]) -> str:
    return " or ".join(filter(None, (", ".join(options[:-1]), *options[-1:])))


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return str(value).removesuffix(".0")
    if isinstance(value, Mapping | list | tuple):
        return "A set of keys" if isinstance(value, Mapping) else "A list"
    text = str(value)
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'
