"""Choosing a sampler: the fast one where it passes its checks, and NUTS where it does not."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from resdoc.inference import importance, nuts
from resdoc.inference.target import NoDrawsError, Sample, Target
from resdoc.inputs.settings import Sampling


def sample(
    target: Target, settings: Sampling, seed: int, tell: Callable[[str], None] = lambda doing: None
) -> Sample:
    """The first sample that meets the targets, or else the last one tried."""
    started, abandoned = time.perf_counter(), list[str]()
    for last in _attempts(target, settings, seed, tell):
        if last.diagnostics.converged:
            break
        abandoned.append(f"{last.diagnostics.sampler}: {', '.join(last.diagnostics.shortfalls)}")
    else:
        abandoned.pop()
    seconds = time.perf_counter() - started
    diagnostics = replace(last.diagnostics, seconds=seconds, abandoned=tuple(abandoned))
    return Sample(last.points, diagnostics)


def _attempts(
    target: Target, settings: Sampling, seed: int, tell: Callable[[str], None]
) -> Iterator[Sample]:
    shortcuts, empty = [] if settings.sampler == "nuts" else target.shortcuts(), 0
    for shortcut in shortcuts:
        try:
            yield from importance.attempts(target, shortcut, settings, seed)
        except NoDrawsError:
            empty += 1
    if settings.sampler != "importance" or not shortcuts:
        yield nuts.sample(target, settings, seed, tell)
    elif empty == len(shortcuts):
        raise NoDrawsError
