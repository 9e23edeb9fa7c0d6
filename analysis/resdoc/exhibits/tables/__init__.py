"""Tables as they are printed. A function returns None where its table does not apply."""

from resdoc.exhibits.lazy import subpackages_of
from resdoc.exhibits.tables.advice import (
    decisions,
    decisions_by_run,
    recovery_times,
    status,
    targets,
)
from resdoc.exhibits.tables.changes import bridge, data_changes
from resdoc.exhibits.tables.comparisons import (
    published,
    published_decisions,
    published_runs,
    runs,
)
from resdoc.exhibits.tables.data import catch, demography, effort, indices, priors, series
from resdoc.exhibits.tables.estimates import catchability, decline, estimates, parameters, predation
from resdoc.exhibits.tables.fit import checklist, retrospective, sampling
from resdoc.exhibits.tables.provenance import inputs, software

__all__ = [
    "bridge",
    "catch",
    "catchability",
    "checklist",
    "data_changes",
    "decisions",
    "decisions_by_run",
    "decline",
    "demography",
    "effort",
    "estimates",
    "indices",
    "inputs",
    "parameters",
    "predation",
    "priors",
    "published",
    "published_decisions",
    "published_runs",
    "recovery_times",
    "retrospective",
    "runs",
    "sampling",
    "series",
    "software",
    "status",
    "targets",
]

__getattr__ = subpackages_of(__name__)
