"""Next year's quota from the real data, without running the study."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.procedures import Constant, PerfectInformation, TrueFmsy
from resdoc.inputs.stock import Stock
from resdoc.mse.observed import RealData
from resdoc.mse.quota import COLUMNS, Decision
from resdoc.mse.scenario import survey_years
from resdoc.workflow.scenarios import Scenarios, candidate, settings_of

_MULTIPLES = tuple(np.arange(10, 41) / 20)


def quota(
    stock: Stock,
    procedures: Sequence[str] | str | None = None,
    *,
    tac: float | None = None,
    since: int | None = None,
) -> pd.DataFrame:
    """Each procedure's TAC in tonnes for the year after the last catch; by default, of all.

    `tac` is the TAC in force, and `since` the year of the procedure's first TAC if that is past.
    `basis` is "data"; or "not due" or "no answer", with the TAC kept; or, for a procedure that
    needs the truth, "operating model", which fits the stock's run.
    """
    names = [procedures] if isinstance(procedures, str) else procedures
    scenarios, rows = Scenarios(stock), []
    for name in names or settings_of(stock).procedures:
        decision = _decision(stock, name, tac, since)
        if decision.candidate.needs_truth:
            rows.append(decision.on_the_model(scenarios.of(stock.run)))
        else:
            rows.append(decision.on_the_data())
    return pd.DataFrame(rows, columns=COLUMNS)


def quota_by_survey(
    stock: Stock,
    procedure: str,
    series: str | None = None,
    multiples: Sequence[float] = _MULTIPLES,
    *,
    tac: float | None = None,
    since: int | None = None,
) -> pd.DataFrame:
    """How a TAC depends on the coming value of a series, given as `multiples` of its last.

    `series` is by default the procedure's first. `tac` and `since` are as in `quota`.
    """
    decision = _decision(stock, procedure, tac, since)
    surveys = decision.settings.surveys_of(decision.candidate.own)
    if decision.candidate.needs_truth or not surveys:
        raise InputError(Fault("", "", f"{procedure} uses no survey.", "Choose another procedure."))
    if series is not None and series not in surveys:
        problem = f'{procedure} has no coming survey "{series}".'
        raise InputError(Fault("", "", problem, nearest(series, surveys)))
    if not (len(multiples) and all(0 < multiple < math.inf for multiple in multiples)):
        raise InputError(Fault("", "multiples", "An index is above zero.", "Give 0.5 for a half."))
    return decision.by_survey(series or surveys[0], multiples)


def awaited_surveys(stock: Stock, procedures: Sequence[str]) -> list[str]:
    """The series whose value in the last catch year these procedures expect, and which lack it."""
    settings, real = settings_of(stock), RealData.of(stock)
    used = (
        name
        for own in map(settings.procedures.__getitem__, procedures)
        if not isinstance(own, Constant | PerfectInformation | TrueFmsy)
        for name in settings.surveys_of(own)
    )
    return [
        name
        for name in dict.fromkeys(used)
        if survey_years(real, settings.survey(name), name, real.next_year)
    ]


def _decision(stock: Stock, procedure: str, tac: float | None, since: int | None) -> Decision:
    settings, real = settings_of(stock), RealData.of(stock)
    tac, since = settings.current_tac_t if tac is None else tac, since or real.next_year
    if tac is not None and not 0 <= tac < math.inf:
        raise InputError(Fault("", "tac", f"{tac:g} cannot be a TAC.", "Give tonnes, 0 or more."))
    if not real.first_year < since <= real.next_year:
        cure = (
            f"Give a year from {real.first_year + 1} to {real.next_year}, the year of this quota."
        )
        raise InputError(Fault("", "since", f"The procedure cannot have begun in {since}.", cure))
    if since < real.next_year and tac is None:
        cure = "Give it too, with --tac or closed_loop.current_tac_t."
        raise InputError(Fault("", "since", "A procedure in use has a TAC in force.", cure))
    return Decision(candidate(stock, settings, procedure), settings, real, since, tac)
