"""`resdoc quota`: management procedures applied to the real data."""

import math
import sys

from resdoc._errors import Fault, InputError
from resdoc.cli.terminal import Terminal, print_columns
from resdoc.inputs.stock import Stock

_HEADINGS = {
    "procedure": "Procedure",
    "year": "Year",
    "tac_t": "TAC (t)",
    "basis": "Basis",
    "biomass": "Biomass (t)",
    "b_msy": "BMSY (t)",
    "u_msy": "Rate at MSY",
    "series": "Series",
    "survey_year": "Survey year",
    "index": "Index",
    "relative_index": "Over last value",
}


def print_quota(
    stock: Stock,
    procedures: list[str],
    *,
    by_survey: bool,
    series: str | None,
    tac: float | None,
    since: int | None,
    csv: bool,
) -> None:
    from resdoc.mse.quota import NO_ANSWER
    from resdoc.workflow import quotas, results_files

    awaited: list[str] = []
    if not (by_survey or series):
        frame = quotas.quota(stock, procedures, tac=tac, since=since)
        awaited = quotas.awaited_surveys(stock, frame["procedure"].tolist())
    elif len(procedures) == 1:
        frame = quotas.quota_by_survey(stock, procedures[0], series, tac=tac, since=since)
    else:
        raise InputError(
            Fault("", "--by-survey", "It shows one procedure.", "Name one with --procedure.")
        )
    if csv:
        sys.stdout.buffer.write(results_files.as_csv(frame).encode())
    else:
        shown = frame.dropna(axis=1, how="all")
        rows = [list(map(_cell, row)) for row in shown.itertuples(index=False)]
        texts = [at for at, name in enumerate(shown) if name in ("procedure", "basis", "series")]
        print_columns([[_HEADINGS[name] for name in shown], *rows], texts)
    sys.stdout.flush()
    terminal = Terminal()
    terminal.note(_data_used(stock, tac))
    if awaited:
        terminal.warn(
            f"There is no {stock.years[-1]} value of {' or '.join(awaited)}, which the study takes "
            "to be known by now. Add it when it is in; --by-survey shows what it could change."
        )
    if (frame["basis"] == NO_ANSWER).any():
        terminal.warn(f'"{NO_ANSWER}": the fit failed or the rule lacks data, so the TAC is kept.')


def _data_used(stock: Stock, tac: float | None) -> str:
    """So that a file or a TAC left over from last year does not go unseen."""
    from resdoc.mse.observed import RealData
    from resdoc.workflow.scenarios import settings_of

    real = RealData.of(stock)
    tac = settings_of(stock).current_tac_t if tac is None else tac
    ends = [f"{name} to {real.last_year_of(name)}" for name in real.indices]
    in_force = "taken to be the last catch" if tac is None else f"{_cell(float(tac))} t"
    return f"Data: {', '.join([f'catch to {stock.years[-1]}', *ends])}. TAC in force: {in_force}."


def _cell(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return "" if math.isnan(value) else f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
