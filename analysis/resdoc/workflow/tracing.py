"""Where each value and exhibit of a document came from: its stock, run and notebook cell."""

import json
import math
from typing import Any

from resdoc.document.assembly import names_for_prose
from resdoc.document.namespace import Reference, leaves, members
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import escape
from resdoc.exhibits.numbers import Number
from resdoc.inputs.bundle import FORMAT
from resdoc.inputs.report import Report
from resdoc.workflow.analyses import Analyses


def origins(report: Report, analyses: Analyses, suffix: str) -> str:
    """As JSON, for the web page."""
    sources, exhibits = {}, {}
    for name, analysis in {**analyses.stocks, "report": analyses.report}.items():
        stocks = [report.stocks[name]] if name in report.stocks else report.assessed.values()
        published = analysis.published
        sources[name] = {
            "stock": ", ".join(dict.fromkeys(stock.id for stock in stocks)),
            "run": ", ".join(dict.fromkeys(stock.run for stock in stocks)),
            "notebook": f"{analysis.name}{suffix}",
            "cells": published.value_cells,
        }
        own = members(published, "" if name == "report" else name)
        for reference in (*own["figures"].values(), *own["tables"].values()):
            exhibits[reference.label] = {"source": name, "cell": reference.exhibit.cell}
    return json.dumps({"sources": sources, "exhibits": exhibits}, ensure_ascii=False)


def values(report: Report, analyses: Analyses) -> str:
    """results/values.json: everything that prose could name, as printed and unrounded."""
    published = {name: analysis.published for name, analysis in analyses.stocks.items()}
    found = {
        path: _stored(value)
        for name, namespace in names_for_prose(report, published, analyses.report.published).items()
        for path, value in leaves(namespace, name)
        if not isinstance(value, Reference)
    }
    stocks = {
        name: {"stock": stock.id, "run": stock.run, "status_year": stock.status_year}
        for name, stock in report.stocks.items()
    }
    stored = {"format": FORMAT, "stocks": stocks, "values": found}
    return json.dumps(stored, indent=1, ensure_ascii=False) + "\n"


def _stored(value: Any) -> dict[str, Any]:
    if value is None or isinstance(value, int):
        return {"text": "" if value is None else str(value), "value": value}
    shown = (
        isinstance(value, Number) and math.isfinite(value) and value.text != say("withheld.value")
    )
    return {"text": escape(value).plain(), "value": float(f"{float(value):.7g}") if shown else None}
