"""Values from projections and from sensitivity runs."""

from collections.abc import Mapping
from typing import Any

from resdoc.advice.bridge import Bridge
from resdoc.advice.projections import Policy, Projection
from resdoc.advice.runs import Comparison, RunSummary, bayes_factor, refusal
from resdoc.advice.status import zone_of
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.language import say
from resdoc.inference.result import estimate
from resdoc.models.production.arrays import total_catch


def advice(projection: Projection) -> dict[str, Any]:
    stock, catches = projection.stock, projection.catch_policies
    settings, last_catch = stock.settings.projections, total_catch(stock)[-1]
    nearest = min(catches, key=lambda policy: abs(policy.tonnes - last_catch), default=None)
    described = {
        "first_year": projection.first_year,
        "any_year": settings.probabilities == "any-year",
        "horizons": [_horizon(projection, year) for year in projection.horizon_years],
        "scenarios": [labels.scenario(stock, name) for name in settings.predator_scenarios],
        "by_effort": bool(settings.effort_catches_t),
        "smallest_catch": numbers.exact(catches[0].tonnes) if catches else None,
        "largest_catch": numbers.exact(catches[-1].tonnes) if catches else None,
        "near_last_catch": _policy(projection, nearest) if nearest else None,
        "lowest_catch": _policy(projection, catches[0]) if catches else None,
        "policies": {policy.name: _policy(projection, policy) for policy in projection.policies},
    }
    return {"advice": described}


def _horizon(projection: Projection, year: int) -> dict[str, Any]:
    def target(point: str, chance: float) -> dict[str, Any]:
        catch = projection.largest_catch(point, year, chance)
        return {
            "probability": numbers.exact_percent(chance),
            "catch": None if catch is None else numbers.exact(catch),
        }

    chances = (
        sorted(projection.stock.settings.projections.targets) if projection.catch_policies else []
    )
    points = {"lrp": "lrp", "usr": "usr", "increase": "current"}
    targets = {
        name: [target(point, chance) for chance in chances] for name, point in points.items()
    }
    return {"year": year, "years": year - projection.first_year, **targets}


def _policy(projection: Projection, policy: Policy) -> dict[str, Any]:
    """At the first horizon or, where the name says so, at the last."""
    first, last = projection.horizon_years[0], projection.horizon_years[-1]
    lrp, usr, now = (
        projection.path(policy, projection.indicator(p)) for p in ("lrp", "usr", "current")
    )
    median = projection.path(policy, "median_b_over_yardstick")[last]
    return {
        "catch": numbers.exact(policy.tonnes),
        "p_above_lrp": numbers.chance(lrp[first]),
        "p_increase": numbers.chance(now[first]),
        "p_above_lrp_at_end": numbers.chance(lrp[last]),
        "p_above_usr_at_end": numbers.chance(usr[last]),
        "status_at_end": format_of(projection.stock, "b_over_yardstick")(median),
    }


def sensitivity(comparison: Comparison) -> dict[str, Any]:
    if not comparison.others:
        return {"sensitivity": None}
    runs = {run.stock.run: _run(run, comparison.base) for run in comparison.runs}
    base, *others = runs.values()
    weighed = [run for run in others if run["bayes_factor"] is not None]
    rescaled = any(
        [r.observed_t for r in run.stock.imputed]
        != [r.observed_t for r in comparison.base.stock.imputed]
        or not run.stock.catch.equals(comparison.base.stock.catch)
        for run in comparison.others
        if runs[run.stock.run]["bayes_factor"] is not None
    )
    described = {
        "count": len(others),
        "runs": runs,
        "lowest": min(runs.values(), key=lambda run: run["status"]),
        "highest": max(runs.values(), key=lambda run: run["status"]),
        "other_zone": [run for run in others if run["zone"] != base["zone"]],
        "weighed": len(weighed),
        "telling": [run for run in weighed if not 0.1 <= run["bayes_factor"] <= 10],
        "rescaled": rescaled,
        "fell_back": [run["name"] for run in others if run["fell_back"]],
    }
    return {"sensitivity": described}


def _run(run: RunSummary, base: RunSummary) -> dict[str, Any]:
    zone, stock = zone_of(run.stock, run.estimates), run.stock
    factor = None if refusal(run, base) else numbers.significant(bayes_factor(run, base).value, 2)
    return {
        "name": say("label.quoted", text=labels.run_name(stock)),
        "status": format_of(stock, "b_over_yardstick")(run.now("b_over_yardstick")["q50"]),
        "biomass": numbers.tonnes(run.now("biomass")["q50"]),
        "depletion": numbers.ratio(run.now("depletion")["q50"]),
        "p_above_usr": numbers.chance(run.now("p_above_usr")["mean"]),
        "p_above_lrp": numbers.chance(run.now("p_above_lrp")["mean"]),
        "zone": zone,
        "zone_name": say(f"zone.{zone}"),
        "bayes_factor": factor,
        "fell_back": bool(run.diagnostics.abandoned),
    }


def changes(bridges: Mapping[str, Bridge]) -> dict[str, Any]:
    return {"changes": [_changes(name, bridge) for name, bridge in bridges.items()]}


def _changes(name: str, bridge: Bridge) -> dict[str, Any]:
    write, steps = format_of(bridge.stock, "b_over_yardstick"), bridge.steps
    status = [write(estimate(s.estimates, "b_over_yardstick", s.status_year)["q50"]) for s in steps]
    largest = max(range(1, len(steps)), key=lambda at: abs(status[at] - status[at - 1]))
    return {
        "id": name,
        "name": labels.stock_name(bridge.stock),
        "yardstick": labels.yardstick(bridge.stock),
        "complete": bridge.complete,
        "count": len(steps) - 2,
        "previous": {"status_year": steps[0].status_year, "status": status[0]},
        "now": {"status_year": steps[-1].status_year, "status": status[-1]},
        "largest": {
            "name": say("label.quoted", text=labels.step(steps[largest])),
            "before": status[largest - 1],
            "after": status[largest],
        },
    }
