"""Values for prose, as dictionaries to publish. `resdoc check --values` lists their names."""

from resdoc.exhibits.lazy import subpackages_of
from resdoc.exhibits.values.advice import advice, changes, sensitivity
from resdoc.exhibits.values.data import data
from resdoc.exhibits.values.fit import checks, estimates, model

__all__ = ["advice", "changes", "checks", "data", "estimates", "model", "sensitivity"]

__getattr__ = subpackages_of(__name__)
