"""Values that describe a stock's preparation steps."""

from collections.abc import Mapping
from typing import Any

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import interval
from resdoc.exhibits.language import say
from resdoc.exhibits.markup import Markup
from resdoc.exhibits.steps import OF_MORTALITY, Shown, life_history_areas, shown_steps
from resdoc.inputs.named_steps import NAMING_KEYS, named_steps, texts_under
from resdoc.inputs.runs import lineage
from resdoc.inputs.settings import preparation as steps
from resdoc.inputs.stock import Stock
from resdoc.preparation.life_history import hoenig_mortality

__all__ = ["of"]


def of(stock: Stock) -> dict[str, Any]:
    """`records`, which holds each step under its name, with _ for -."""
    if not (every := shown_steps(stock)):
        return {"records": {}}
    runs = [stock, *map(stock.with_run, _runs_naming_a_step(stock))]
    uses = {run: _steps_used(run) for run in runs}
    return {"records": {one.name.replace("-", "_"): _step(one, stock, uses) for one in every}}


def _step(shown: Shown, stock: Stock, uses: Mapping[Stock, set[str]]) -> dict[str, Any]:
    runs = [run for run, used in uses.items() if shown.name in used]
    described = {
        "method": shown.step.method,
        "title": shown.title,
        "key": Markup(f"records_{shown.name.replace('-', '_')}_"),
        "from_records": shown.prepared.from_records,
        "withheld": shown.withheld,
        "used": any(run.run == stock.run for run in runs),
        "runs": [say("label.quoted", text=labels.run_name(run)) for run in runs],
        "comparison": None if shown.withheld else _comparison(shown),
    }
    return (
        described
        | _settings(shown)
        | (_life_history(shown) if shown.kind == "life-history" else {})
    )


def _runs_naming_a_step(stock: Stock) -> list[str]:
    """The only other runs that can use a step which this one does not. Each is slow to read."""
    listed, keys = stock.runs, (*NAMING_KEYS, "r")
    names = {*stock.settings.preparation, "demography"}
    naming = {n for n, run in listed.items() if names & set(texts_under(keys, run.model_dump()))}
    return [n for n in stock.run_names if n != stock.run and naming & set(lineage(n, listed))]


def _steps_used(stock: Stock) -> set[str]:
    settings = stock.settings.model_dump(exclude={"runs", "with_files"})
    from_life_history = settings.get("priors", {}).get("r") == "demography"
    keys = [key for key in NAMING_KEYS if from_life_history or key != "life_history"]
    return set(named_steps(settings, keys))


def _comparison(shown: Shown) -> dict[str, Any] | None:
    """How far the results are from the published ones, where both exist."""
    if shown.sources() != "both" or shown.kind == "life-history":
        return None
    keys = {"catch": ["year"], "indices": ["series", "year"]}.get(shown.kind, ["predator"])
    name = "catch_t" if shown.kind == "catch" else "value"
    pairs = shown.compared(keys)[[name, f"{name}_published"]].dropna()
    own, published = pairs[name], pairs[f"{name}_published"]
    if not (published > 0).any():
        return None
    shares = (own / published - 1)[published > 0].abs()
    return {
        "count": len(pairs),
        "largest": numbers.significant((own - published).abs().max(), 2),
        "largest_share": numbers.percent(shares.max(), 0 if shares.max() > 0.1 else 1),
        "median_share": numbers.percent(shares.median(), 0 if shares.median() > 0.1 else 1),
    }


def _settings(shown: Shown) -> dict[str, Any]:
    """The step's settings that prose mentions."""
    step, exact = shown.step, numbers.exact
    plain = ("escape", "weighting", "growth_error", "maturity", "plus_age", "mature_from_stage")
    amounts = ("fish_weight_kg", "expansion", "coverage", "kg_per_person", "replicates")
    found = {key: getattr(step, key) for key in plain if hasattr(step, key)}
    found |= {key: value and exact(value) for key, value in step if key in amounts}
    if isinstance(step, steps.CatchStep):
        years = [] if shown.withheld else list(shown.compared(["year"])["year"])
        spans = [(one.years.within(years), one.factor) for one in step.unreported]
        found["unreported"] = [
            {"years": numbers.years(y), "factor": exact(f)} for y, f in spans if y
        ]
    if isinstance(step, steps.Creel):
        rate = None if shown.confidential else shown.table("rate").get("catch_per_effort")
        found["rate"] = None if rate is None else numbers.significant(rate.iloc[0])
    if isinstance(step, steps.CatchRates):
        levels = shown.table("reference_levels")
        found["reference_levels"] = [
            say("records.level", factor=shown.label(row.factor), level=shown.label(row.level))
            for row in ([] if shown.confidential else levels.itertuples())
        ]
        found["reference_levels"] = list(dict.fromkeys(found["reference_levels"]))
    return found


def _life_history(shown: Shown) -> dict[str, Any]:
    step, estimates, mortality = shown.step, shown.prepared.estimates, []
    assert isinstance(step, steps.LifeHistory)
    if len(estimates) and not shown.confidential:
        for area, rows in estimates[estimates["parameter"].isin(OF_MORTALITY)].groupby("area"):
            own = rows.set_index("parameter")
            if "m" in own.index:
                ends = (numbers.significant(own.loc["m", end], 2) for end in ("lower", "upper"))
                mortality.append(
                    _mortality(own.loc["oldest_age", "value"], step)
                    | {"area": shown.label(str(area)), "interval": interval(*ends)}
                )
    elif step.oldest_age and not len(estimates):
        mortality.append(_mortality(step.oldest_age, step) | {"area": "", "interval": None})
    return {
        "mortality": mortality,
        "figures_count": 0 if shown.withheld else len(life_history_areas(shown)),
        "observed_below_age": step.observed_below_age,
    }


def _mortality(oldest: float, step: steps.LifeHistory) -> dict[str, Any]:
    return {
        "oldest_age": numbers.exact(oldest),
        "is_stated": oldest == step.oldest_age,
        "m": numbers.significant(hoenig_mortality(oldest), 2),
    }
