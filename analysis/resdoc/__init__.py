"""Turn a fish stock's data into a finished research document.

The names below are the public interface, which docs/python.md describes. Every module under this
package is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from resdoc._errors import CheckError, InputError, ResdocError

if TYPE_CHECKING:
    from resdoc.advice.projections import project
    from resdoc.advice.runs import bayes_factor
    from resdoc.exhibits import figures, tables, values
    from resdoc.inference.result import Result
    from resdoc.inputs.stock import Stock
    from resdoc.mse.study import Study
    from resdoc.preparation import public as prepare
    from resdoc.workflow.bridging import bridges
    from resdoc.workflow.evaluation import evaluate
    from resdoc.workflow.fitting import fit, fit_runs, retrospective
    from resdoc.workflow.loading import load_report, load_stock
    from resdoc.workflow.options import configure
    from resdoc.workflow.publisher import Publisher
    from resdoc.workflow.quotas import quota, quota_by_survey
    from resdoc.workflow.simulation import simulate

__all__ = [
    "CheckError",
    "InputError",
    "Publisher",
    "ResdocError",
    "Result",
    "Stock",
    "Study",
    "bayes_factor",
    "bridges",
    "configure",
    "evaluate",
    "figures",
    "fit",
    "fit_runs",
    "load_report",
    "load_stock",
    "prepare",
    "project",
    "quota",
    "quota_by_survey",
    "retrospective",
    "simulate",
    "tables",
    "values",
]

# Imported on first use, so that the command line starts at once.
_HOMES = {
    "Study": "mse.study",
    "quota_by_survey": "workflow.quotas",
    "quota": "workflow.quotas",
    "evaluate": "workflow.evaluation",
    "Publisher": "workflow.publisher",
    "Result": "inference.result",
    "Stock": "inputs.stock",
    "bayes_factor": "advice.runs",
    "bridges": "workflow.bridging",
    "configure": "workflow.options",
    "fit": "workflow.fitting",
    "fit_runs": "workflow.fitting",
    "load_report": "workflow.loading",
    "load_stock": "workflow.loading",
    "project": "advice.projections",
    "retrospective": "workflow.fitting",
    "simulate": "workflow.simulation",
}


def __getattr__(name: str) -> Any:
    if name in ("figures", "tables", "values"):
        return import_module(f"resdoc.exhibits.{name}")
    if name == "prepare":
        return import_module("resdoc.preparation.public")
    if name == "__version__":
        return import_module("importlib.metadata").version("resdoc")
    if name not in _HOMES:
        raise AttributeError(f"module 'resdoc' has no attribute '{name}'")
    return getattr(import_module(f"resdoc.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
