"""The checklist in words, for the document and the terminal."""

from typing import Any

from resdoc.advice.checklist import RHO_RANGE, Check
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.language import listed, say, worded
from resdoc.exhibits.markup import Markup
from resdoc.inputs.stock import Stock


@worded
def finding(stock: Stock, check: Check) -> Markup:
    """What was found; after a failure or a caution, with what it means and a next step."""
    slots = {name: _worded(stock, name, fact) for name, fact in check.facts.items()}
    low, high = map(numbers.decimals, RHO_RANGE)
    name = check.name
    if name.startswith("prior_") and name != "prior_rate":
        name, slots["parameter"] = "prior", say(f"symbol.{name.removeprefix('prior_')}")
    return say(f"check.{name}.{check.finding}", low=low, high=high, **slots)


def for_terminal(stock: Stock, checks: list[Check]) -> tuple[list[str], list[str]]:
    """The cautions and the failures."""
    found = [(check.outcome, finding(stock, check).plain()) for check in checks]
    cautions = [f"Caution: {text}" for outcome, text in found if outcome == "caution"]
    return cautions, [text for outcome, text in found if outcome == "fail"]


def _worded(stock: Stock, name: str, fact: Any) -> object:
    match name:
        case "series":
            return listed(labels.quoted(labels.series(stock, one) for one in fact))
        case "gears":
            return listed(labels.quoted(labels.gear(stock, one) for one in fact))
        case "pressed":
            return listed(
                say(
                    "check.bounds.one",
                    parameter=_parameter(stock, *key),
                    bound=numbers.exact(bound),
                )
                for *key, bound in fact
            )
        case "years" if isinstance(fact, list):
            return numbers.years(fact)
        case "ess":
            return numbers.significant(fact, 2)
        case "positive" | "share":
            return numbers.chance(fact)
        case "width" | "depletion":
            return numbers.percent(fact)
    return numbers.ratio(fact, (*RHO_RANGE, 1)) if isinstance(fact, float) else fact


def _parameter(stock: Stock, name: str, group: str) -> Markup:
    if not group:
        return say(f"symbol.{name}")
    return say("label.quoted", text=labels.quantity(stock, name, group=group))
