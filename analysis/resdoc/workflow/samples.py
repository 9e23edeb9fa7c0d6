"""A run's posterior sample, from the cache or else drawn and stored there."""

import json
from collections.abc import Callable
from dataclasses import asdict

import numpy as np

from resdoc.inference.target import Diagnostics, Sample
from resdoc.inputs.stock import Stock
from resdoc.workflow import fingerprints, options
from resdoc.workflow.cache import Key
from resdoc.workflow.engines import Tell


def cached_sample(draw: Callable[[Stock, Tell], Sample], stock: Stock, tell: Tell) -> Sample:
    cache = options.current().cache
    key = Key("fit", {"stock": stock.fingerprint(), "engine": fingerprints.of_engine()})
    if folder := cache.get(key):
        stored = json.loads((folder / "diagnostics.json").read_text(encoding="utf-8"))
        stored |= {name: tuple(stored[name]) for name in ("shortfalls", "abandoned")}
        sample = Sample(np.load(folder / "points.npy", allow_pickle=False), Diagnostics(**stored))
    else:
        tell(f"fitting {stock.run}")
        sample = draw(stock, lambda doing: tell(f"{stock.run} by {doing}"))
        with cache.put(key) as folder:
            np.save(folder / "points.npy", sample.points)
            text = json.dumps(asdict(sample.diagnostics))
            (folder / "diagnostics.json").write_text(text, encoding="utf-8")
    return sample
