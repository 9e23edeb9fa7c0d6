"""Awatea's rows of seven numbers: phase, bounds, kind of prior, its two values, and the start."""

from typing import Any

from pydantic import TypeAdapter, ValidationError

from resdoc.inputs.awatea.stream import Record, Stream
from resdoc.inputs.settings.catch_at_age import Parameter

_PRIORS = {0: ("uniform",), 1: ("normal", "mean", "sd"), 5: ("beta", "alpha", "beta")}
_WIDE_ENOUGH = 5  # SDs, beyond which bounds on the deviations do nothing
Stated = float | dict[str, Any]


def _row(stream: Stream, what: str) -> Record:
    record = stream.take(f"the parameter row for {what}", 7)
    stream.require_whole(record, 0, f"the phase of {what}", -20, 20)
    return record


def parameter(stream: Stream, what: str) -> Stated:
    """As stock.yml states it."""
    record = _row(stream, what)
    phase, lower, upper, kind, first, second, start = record.values
    if phase <= 0:
        return start
    if kind not in _PRIORS:
        stream.refuse(record, f"a prior of type {kind:g}, as that of {what} is")
        return start
    dist, *names = _PRIORS[int(kind)]
    stated = {"dist": dist, **dict(zip(names, (first, second), strict=False))}
    search = {"min": lower, "max": upper, "start": start, "phase": int(phase)}
    try:
        TypeAdapter(Parameter).validate_python(stated | search)
    except ValidationError as error:
        problem = f"The row for {what} cannot be used: {error.errors()[-1]['msg']}."
        raise stream.fault(record.line, problem, "Correct its bounds, prior or start.") from None
    return stated | search


def held(stream: Stream, feature: str, count: int, value: float | None = None) -> None:
    """Rows that must be fixed, and at `value` if one is given."""
    for _ in range(count):
        record = _row(stream, feature)
        if record.values[0] > 0 or value not in (None, record.values[-1]):
            stream.refuse(record, feature)


def skipped(stream: Stream, what: str, count: int) -> None:
    """Rows that do nothing unless another setting, which is refused, switches them on."""
    for _ in range(count):
        _row(stream, what)


def deviations(stream: Stream) -> dict[str, Any]:
    record = _row(stream, "the recruitment deviations")
    phase, lower, upper, kind, mean, sd, _ = record.values
    if phase <= 0:
        stream.refuse(record, "recruitment without estimated deviations")
    elif kind != 1 or mean != 0 or min(-lower, upper) < _WIDE_ENOUGH * sd:
        stream.refuse(record, "recruitment deviations that are not freely normal about zero")
    return {"sd": sd, "phase": int(phase)}
