"""Values for prose, as dictionaries to publish. `resdoc check --values` lists their names."""

from resdoc.exhibits.values.advice import advice, sensitivity
from resdoc.exhibits.values.data import data
from resdoc.exhibits.values.fit import checks, estimates, model

__all__ = ["advice", "checks", "data", "estimates", "model", "sensitivity"]
