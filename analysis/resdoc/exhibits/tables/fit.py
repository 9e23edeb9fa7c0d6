"""Tables of checks on a fit."""

import math

from resdoc.advice import checklist as checks
from resdoc.advice.retrospective import QUANTITIES, Retrospective
from resdoc.advice.runs import Comparison
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.checks import finding
from resdoc.exhibits.language import say, worded
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inference.result import Result


def checklist(result: Result, retrospective: Retrospective | None = None) -> Table:
    rows = [
        [
            say(f"check_name.{check.name}"),
            say(f"outcome.{check.outcome}"),
            finding(result.stock, check),
        ]
        for check in checks.checklist(result, retrospective)
    ]
    caption = say("table.checklist", stock=labels.stock_name(result.stock))
    return Table.of(caption, headings("check", "outcome", "finding"), rows, text_columns=(0, 1, 2))


def sampling(comparison: Comparison) -> Table:
    """How each run was sampled."""
    rows = []
    for run in comparison.runs:
        fit = run.diagnostics
        sampler = say(f"sampler.{fit.sampler}")
        if fit.abandoned:
            sampler = say("sampler.fallback", sampler=sampler)
        rows.append(
            [
                labels.run_name(run.stock),
                sampler if fit.converged else say("sampler.unconverged", sampler=sampler),
                numbers.significant(fit.ess, 2),
                None if fit.pareto_k is None else numbers.decimals(fit.pareto_k),
                None if fit.largest_weight is None else numbers.percent(fit.largest_weight, 2),
                None if fit.max_rhat is None else numbers.decimals(fit.max_rhat, 3),
                fit.divergences,
                fit.divergences_at_edge or None,
            ]
        )
    header = headings("run", "sampler", "ess", "pareto_k", "largest_weight", "rhat")
    header += headings("divergences", "at_edge")
    used = [at for at in range(len(header)) if any(row[at] is not None for row in rows)]
    stock = comparison.base.stock
    draws = numbers.decimals(stock.settings.sampling.draws, 0)
    caption = say("table.sampling", stock=labels.stock_name(stock), draws=draws)
    cells = [[row[at] for at in used] for row in rows]
    return Table.of(caption, [header[at] for at in used], cells, text_columns=(0, 1))


@worded
def retrospective(analysis: Retrospective) -> Table | None:
    """Each peel's relative difference from the full fit, and Mohn's rho."""
    stock, rows = analysis.stock, list[list[object]]()
    if not analysis.peels:
        return None
    for peel in analysis.peels:
        if peel.failure:
            rows.append([peel.last_catch_year, *[say("label.failed")] * len(QUANTITIES)])
            continue
        pairs = (analysis.last_estimates(peel, quantity) for quantity in QUANTITIES)
        differences = (
            numbers.decimals(own / full - 1 if full else math.nan) for own, full in pairs
        )
        rows.append([peel.last_catch_year, *differences])
    rows.append(
        [say("label.mohns_rho"), *(numbers.decimals(analysis.mohns_rho(q)) for q in QUANTITIES)]
    )
    header = [
        say("heading.last_catch_year"),
        say("heading.plain_biomass"),
        labels.relative_biomass(stock),
        say("symbol.f_over_f_msy"),
    ]
    return Table.of(say("table.retrospective", stock=labels.stock_name(stock)), header, rows)
