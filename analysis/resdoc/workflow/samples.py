"""A run's posterior sample, from the cache or else drawn by a worker and stored there."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from resdoc.inference.target import Diagnostics, Sample
from resdoc.inputs.stock import Stock
from resdoc.workflow import fingerprints, progress, workers
from resdoc.workflow.cache import Key
from resdoc.workflow.engines import Tell

_Draw = Callable[[Stock, Tell], Sample]


def cached_sample(draw: _Draw, stock: Stock, tell: Tell, *, processes: bool = False) -> Sample:
    """`draw` is a module-level function. `processes` is as in `run_tasks`."""
    engine = fingerprints.of_engine(draw.__module__)
    key = Key(f"fit by {draw.__name__}", {"stock": stock.fingerprint(), "engine": engine})
    task = workers.Task(_drawn, (draw, stock), key)
    with progress.relayed(tell):
        (stored,) = workers.run_tasks([task], "fits", processes=processes)
    told = stored["diagnostics"]
    told |= {name: tuple(value) for name, value in told.items() if isinstance(value, list)}
    return Sample(stored["points"], Diagnostics(**told))


def _drawn(draw: _Draw, stock: Stock) -> dict[str, Any]:
    progress.tell(f"fitting {stock.run}")
    sample = draw(stock, lambda doing: progress.tell(f"{stock.run} by {doing}"))
    return {"points": sample.points, "diagnostics": asdict(sample.diagnostics)}
