"""The names of stocks, runs, series, quantities, priors and policies, in the language in force."""

from collections.abc import Iterable

from resdoc.advice.bridge import Step
from resdoc.advice.projections import Policy
from resdoc.exhibits import numbers
from resdoc.exhibits.language import local, say, worded
from resdoc.exhibits.markup import Markup, escape, join
from resdoc.inputs.settings import REFERENCE, PriorSettings
from resdoc.inputs.stock import Stock


def stock_name(stock: Stock, *, short: bool = False) -> Markup:
    """With its run, unless that is the reference."""
    name = local((short and stock.settings.short_name) or stock.settings.name)
    if stock.run == REFERENCE:
        return escape(name)
    label = run_label(stock)
    lower = label[:1].lower() + label[1:] if label[1:2].islower() else label
    return say("label.stock_in_run", stock=name, run=lower)


def run_label(stock: Stock) -> str:
    unlabelled = say("label.reference").plain() if stock.run == REFERENCE else stock.run
    return local(stock.runs[stock.run].label, unlabelled)


def run_name(stock: Stock) -> str:
    """The run's label, after its code if the name is one, such as A.1."""
    label = run_label(stock)
    is_code = any(letter.isdigit() for letter in stock.run) and label != stock.run
    return f"{stock.run} {label}" if is_code else label


def series(stock: Stock, name: str) -> str:
    return local(stock.settings.label_of_series(name))


def removal(stock: Stock, name: str) -> str:
    return local(stock.settings.label_of_removal(name))


def gear(stock: Stock, name: str) -> str:
    """A fleet, a predator or a survey."""
    is_survey = name in stock.settings.series and name not in stock.fleet_names
    return series(stock, name) if is_survey else removal(stock, name)


def yardstick(stock: Stock) -> Markup:
    return say(f"yardstick.{stock.settings.reference_points.yardstick}", year=stock.years[0])


def relative_biomass(stock: Stock, year: int | None = None) -> Markup:
    kind = stock.settings.reference_points.yardstick
    biomass = say("symbol.biomass") if year is None else say("symbol.biomass_in", year=year)
    return say(f"relative.{kind}", biomass=biomass, year=stock.years[0])


@worded
def quantity(stock: Stock, name: str, year: int | None = None, group: str = "") -> Markup:
    if name == "b_over_yardstick":
        return relative_biomass(stock, year)
    if name == "index_sd" and group == "all" and group not in stock.series_names:
        return say("quantity.shared_index_sd")
    if name == "natural_mortality" and group:
        return say("quantity.natural_mortality_of", sex=say(f"sex.{group}"))
    of = series(stock, group) if name in ("q_hat", "index_sd") else gear(stock, group)
    return say(f"quantity.{name}", year=year, first=stock.years[0], group=of)


def prior(stated: PriorSettings | float) -> Markup:
    if not isinstance(stated, PriorSettings):
        return say("prior.fixed", value=numbers.exact(stated))
    given = {k: numbers.exact(v) for k, v in stated.model_dump().items() if isinstance(v, float)}
    text = say(f"prior.{stated.dist}", **given)
    bounds = "_".join(end for end in ("min", "max") if end in given)
    if bounds and stated.dist not in ("uniform", "loguniform", "beta"):
        return say(f"prior.cut.{bounds}", prior=text, **given)
    return text


def policy(one: Policy) -> Markup:
    return say(f"policy.{one.kind}", tonnes=numbers.exact(one.tonnes))


def scenario(stock: Stock, name: str) -> str:
    return local(stock.settings.projections.predator_scenarios[name].label, name)


def step(one: Step) -> Markup:
    return join("; ", (say(f"step.{kind}", name=name) for kind, name in one.changes))


def quoted(names: Iterable[object]) -> list[Markup]:
    return [say("label.quoted", text=name) for name in names]
