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

    if not (by_survey or series):
        frame = quotas.quota(stock, procedures, tac=tac, since=since)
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
    if (frame["basis"] == NO_ANSWER).any():
        Terminal().warn(
            f'"{NO_ANSWER}": the fit failed or the rule lacks data, so the TAC is kept.'
        )


def _cell(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return "" if math.isnan(value) else f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
