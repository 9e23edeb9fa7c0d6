"""The checks that a reviewer asks of a fit. docs/model.md gives each one's rule."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.special import bdtr

from resdoc.advice import residual_tests
from resdoc.advice.retrospective import Retrospective
from resdoc.inference.result import Result
from resdoc.inputs.settings.catch_at_age import CatchAtAgeSettings

LEVEL = 0.05
RHO_RANGE = (-0.15, 0.20)  # Hurtado-Ferro et al. (2015), for long-lived species
_LEAST_NARROWING = 0.75
_NEAR_BOUND, _MOST_NEAR_BOUND, _OVER_PRIOR = 1.25, 0.01, 1.5
_FEWEST_INDEX_YEARS = 10
_LEAST_REBOUND = 1.1
_NEAR_COLLAPSE = 0.05
_SETTLED = 2  # weights from a few years of samples can swing tenfold from pass to pass


@dataclass(frozen=True)
class Check:
    """`outcome` is "pass", "fail", "caution" or "untested"; `finding` says which case was met."""

    name: str
    outcome: str
    finding: str
    facts: Mapping[str, Any] = field(default_factory=dict)


def _check(name: str, passed: bool, otherwise: str = "fail", **facts: Any) -> Check:
    outcome = "pass" if passed else otherwise
    return Check(name, outcome, outcome, facts)


def checklist(result: Result, retrospective: Retrospective | None = None) -> list[Check]:
    of_fit = [
        _check("convergence", result.diagnostics.converged, ess=result.diagnostics.ess),
        _residual_runs(result),
        _coverage(result),
    ]
    peels = _peels(retrospective) if retrospective and retrospective.peels else ()
    if isinstance(settings := result.stock.settings, CatchAtAgeSettings):
        return [*of_fit, *peels, *_priors(result), *_by_age(result, settings)]
    others = [*_priors(result), _bounds(result), *_information(result)]
    return [*of_fit, _process(result), *peels, *others]


def _by_age(result: Result, settings: CatchAtAgeSettings) -> Iterator[Check]:
    from resdoc.models.catch_at_age.search import SAME_MODE

    agreeing = int(result.arrays["agreeing_starts"])
    if settings.starts == 1:
        yield _check("starts", False, "untested")
    elif (margin := float(result.arrays["beaten_by"])) >= SAME_MODE:
        yield _check("near_tie", False, "caution", margin=margin)
    else:
        yield _check(
            "starts",
            agreeing == settings.starts,
            "caution",
            agreeing=agreeing,
            total=settings.starts,
        )
    if settings.reweightings and len(weights := result.tables["weights"]):
        moved = weights[~weights["change"].between(1 / _SETTLED, _SETTLED)]
        yield _check("age_weights", moved.empty, "caution", gears=moved["series"].tolist())
    mode = result.tables["mode"]
    pressed = [
        (r.quantity, r.group, round(r.value, 6)) for r in mode[mode["on_bound"]].itertuples()
    ]
    yield _check("mode_bounds", not pressed, "caution", pressed=pressed)
    if r0 := result.priors.get(("r0", "")):
        share = float((result.draws("r0") > r0.upper / _NEAR_BOUND).mean())
        yield _check("scale", share <= _MOST_NEAR_BOUND, share=share)
    grid = settings.msy_grid
    for name, events in (
        ("cap", result.draws("f_max") >= settings.exploitation_cap.rate),
        ("msy_grid", result.draws("f_msy") > grid.highest_rate - grid.step / 2),
    ):
        yield _check(name, events.mean() <= _MOST_NEAR_BOUND, "caution", share=float(events.mean()))


def runs_tests(result: Result) -> dict[str, float]:
    """Each series' p-value. NaN where it is too short for the test ever to fail."""
    tests = {}
    for name, residuals in result.fitted.groupby("series", sort=False)["residual"]:
        centred = residuals - residuals.mean()
        can_fail = residual_tests.smallest_runs_p(centred) < LEVEL
        tests[str(name)] = residual_tests.runs_test(centred) if can_fail else math.nan
    return tests


def _residual_runs(result: Result) -> Check:
    tested = {name: p for name, p in runs_tests(result).items() if not math.isnan(p)}
    if not tested:
        return _check("runs", False, "untested")
    failing = [name for name, p in tested.items() if p < LEVEL]
    return _check("runs", not failing, series=failing, tested=len(tested))


def _coverage(result: Result) -> Check:
    rows = result.fitted
    inside = int(rows["value"].between(rows["lower"], rows["upper"]).sum())
    return _check("coverage", bdtr(inside, len(rows), 0.9) >= LEVEL, inside=inside, total=len(rows))


def _process(result: Result) -> Check:
    """Whether the deviations of the years with indices have a mean that is clearly not zero."""
    stock = result.stock
    first = min(int(stock.indices["year"].min()), stock.years[-1])
    means = result.array("process_deviation").sel(year=slice(first, stock.years[-1])).mean("year")
    positive = float((means > 0).mean())
    return _check("process", LEVEL <= positive <= 1 - LEVEL, first_year=first, positive=positive)


def _peels(retrospective: Retrospective) -> Iterator[Check]:
    if failed := [peel.last_catch_year for peel in retrospective.failed]:
        yield Check("retrospective", "fail", "failed_peels", {"years": failed})
        yield Check("hindcast", "untested", "failed_peels")
        return
    rho, mase = retrospective.mohns_rho(), retrospective.mase()
    yield _check("retrospective", RHO_RANGE[0] <= rho <= RHO_RANGE[1], rho=rho)
    yield _check("hindcast", mase < 1, "untested" if math.isnan(mase) else "fail", mase=mase)


def _priors(result: Result) -> Iterator[Check]:
    """A parameter rests on its prior if the data barely narrow it, on the prior's own scale."""
    for name in ("r", "k", "initial_depletion", "steepness"):
        if prior := result.priors.get((name, "")):
            before, after = (
                prior.quantile([0.05, 0.95]),
                np.quantile(result.draws(name), [0.05, 0.95]),
            )
            if prior.settings.dist.startswith("log"):
                before, after = np.log(before), np.log(after)
            width = float(np.ptp(after) / np.ptp(before))
            place = float(prior.cdf(np.median(result.draws(name))))
            if width > _LEAST_NARROWING / 2 and not LEVEL / 2 < place < 1 - LEVEL / 2:
                yield Check(f"prior_{name}", "caution", "conflict")
            else:
                yield _check(f"prior_{name}", width < _LEAST_NARROWING, "caution", width=width)
    if result.stock.imputed:
        yield _check("prior_rate", False, "caution")


def _bounds(result: Result) -> Check:
    pressed = []
    for (name, group), prior in result.priors.items():
        draws = result.draws(name, group=group)
        low, high = prior.lower * _NEAR_BOUND, prior.upper / _NEAR_BOUND
        # A prior that is flat up to its bound claims no knowledge there; a shaped one does.
        allowance = 0 if prior.settings.dist.endswith("uniform") else _OVER_PRIOR
        for bound, share, expected in (
            (prior.lower, (draws < low).mean(), prior.cdf(low)),
            (prior.upper, (draws > high).mean(), 1 - prior.cdf(high)),
        ):
            if share > max(_MOST_NEAR_BOUND, allowance * float(expected)):
                pressed.append((name, group, bound))
    return _check("bounds", not pressed, "caution", pressed=pressed)


def _information(result: Result) -> Iterator[Check]:
    """Data that cannot tell the model much, however well it fits them."""
    stock = result.stock
    if not stock.catch["catch_t"].any():
        yield _check("catch", False)
    years = int(stock.indices["year"].nunique())
    yield _check("length", years >= _FEWEST_INDEX_YEARS, "caution", years=years)
    medians = result.yearly("biomass")["q50"].loc[stock.indices["year"].min() : stock.status_year]
    rebound, fall = (medians / medians.cummin()).max(), (medians.cummax() / medians).max()
    if fall < _LEAST_REBOUND:
        yield Check("contrast", "caution", "no_fall")
    else:
        yield _check("contrast", rebound >= _LEAST_REBOUND, "caution")
    depletion = float(np.median(result.draws("depletion")))
    if depletion < _NEAR_COLLAPSE:
        yield _check("collapse", False, "caution", depletion=depletion)
