"""What a fit, a projection, a set of runs or a study adds to the files of results/."""

from collections.abc import Sequence
from dataclasses import asdict

import pandas as pd

from resdoc.advice.projections import Projection
from resdoc.advice.runs import Comparison, RunSummary
from resdoc.inference.result import Result
from resdoc.mse.study import Study


def frames_of(source: object) -> dict[tuple[str, str, str], pd.DataFrame]:
    """Rows by the file that they go in, their stock and their run."""
    if isinstance(source, Comparison):
        return {key: frame for run in source.runs for key, frame in frames_of(run).items()}
    if isinstance(source, Projection):
        return {("decisions", source.stock.id, source.stock.run): source.decisions()}
    if isinstance(source, Study):
        rows = source.performance()
        rows["run"] = (f"{source.reading}:" if source.reading else "") + rows["run"]
        by_run = rows.groupby("run", sort=False)
        return {("performance", source.stock.id, run): part for run, part in by_run}
    if not isinstance(source, Result | RunSummary):
        kind = type(source).__name__
        raise TypeError(f"A {kind} is not a fit, a projection, a set of runs or a study.")
    names = (source.stock.id, source.stock.run)
    row = {"stock": names[0], "run": names[1], **asdict(source.diagnostics)}
    ess = None if pd.isna(row["ess"]) else round(row["ess"])  # a mode has none
    row |= {"ess": ess, "seconds": round(row["seconds"], 2)}
    frames = {("diagnostics", *names): pd.DataFrame([row], dtype=object)}
    if isinstance(source, Result):
        return frames | {("estimates", *names): source.estimates()}
    return frames | {("estimates", *names): source.estimates} | frames_of(source.projection)


def sampling_notices(
    sampler: str, abandoned: Sequence[str], shortfalls: Sequence[str]
) -> list[str]:
    fallback = "NUTS" if sampler == "nuts" else "another proposal"
    notices = [f"Fell back to {fallback} ({'; '.join(abandoned)})."] if abandoned else []
    return notices + ([f"Not converged ({', '.join(shortfalls)})."] if shortfalls else [])
