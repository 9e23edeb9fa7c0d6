"""How the parts of a closed-loop study are named, chosen and rounded."""

from collections.abc import Sequence

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import unless_withheld
from resdoc.exhibits.language import listed, local, say
from resdoc.exhibits.markup import Markup, escape, join
from resdoc.exhibits.numbers import Number
from resdoc.inputs.settings.metrics import PastCatchChange
from resdoc.mse.study import AVERAGE, MINIMUM, Study

MOST_SHOWN = 8
_IN_TONNES = ("biomass", "catch", "releases", "tac")


def run(study: Study, name: str) -> str:
    if name in (AVERAGE, MINIMUM):
        return say(f"mse.run.{name}").plain()
    return (
        labels.run_label(study.stock.with_run(name)) if name == "reference" else _label(study, name)
    )


def _label(study: Study, name: str) -> str:
    return local(study.stock.runs[name].label, name)


def reading(study: Study) -> str:
    if study.reading is None:
        return say("mse.this_reading").plain()
    return local(study.stock.settings.closed_loop.readings[study.reading].label, study.reading)  # type: ignore[union-attr]


def where(study: Study, runs: Sequence[str]) -> Markup:
    """As a phrase: 'on average over the reference set', or 'in the operating model “Base”'."""
    if len(study.settings.reference_set) == 1 and list(runs) in ([AVERAGE], [MINIMUM]):
        runs = study.settings.reference_set
    if list(runs) in ([AVERAGE], [MINIMUM]):
        return say(f"mse.where.{runs[0]}")
    if len(runs) == 1:
        return say("mse.where.one", run=run(study, runs[0]))
    for kind in ("reference_set", "robustness_set"):
        if list(runs) == getattr(study.settings, kind):
            return say(f"mse.where.{kind}")
    return say("mse.where.all" if list(runs) == study.runs else "mse.where.several")


def procedure(study: Study, name: str) -> str:
    return local(study.settings.procedures[name].label, name)


def metric(study: Study, name: str) -> str:
    return local(study.settings.metrics[name].label, name)


def objective(study: Study, name: str) -> str:
    return local(study.settings.objectives[name].label, name)


def candidates(study: Study) -> list[str]:
    return [name for name, one in study.settings.procedures.items() if not one.reference]


def shortlist(study: Study) -> list[str]:
    """The procedures that figures show unless told otherwise: the satisficed, if there are any."""
    if not study.settings.satisficing:
        return study.procedures[:MOST_SHOWN]
    ranked = [name for name in study.table().index if name in candidates(study)]
    chosen = (study.satisficed() or ranked or study.procedures)[:MOST_SHOWN]
    return [name for name in study.procedures if name in chosen]


def rejected(study: Study) -> list[str]:
    """Of the candidates that are not on the shortlist, the first of each family."""
    shown, first = shortlist(study), dict[str, str]()
    for name in candidates(study):
        if name not in shown:
            first.setdefault(study.settings.procedures[name].family, name)
    return list(first.values())


def probabilities(study: Study) -> list[str]:
    return [name for name, one in study.settings.metrics.items() if one.is_probability]


def score(study: Study, name: str, value: float) -> Number:
    """A metric's value, with a third decimal where two would hide which side of a limit it is."""
    own, tests = study.settings.metrics[name], study.settings.objectives.values()
    stated = [end for one in tests if one.metric == name for end in (one.at_least, one.at_most)]
    limits = [x for x in (study.settings.satisficing.get(name), *stated) if isinstance(x, float)]
    if own.is_probability:
        inside = 0.005 <= value < 0.995 and limits
        return numbers.ratio(round(value, 9), limits) if inside else numbers.probability(value)
    if own.over_years == "aav":
        return numbers.decimals(value, 1)
    if own.multiplier != 1:
        return numbers.decimals(value, 2)
    if own.quantity in _IN_TONNES and own.over_years != "slope":
        return numbers.tonnes(value)
    return numbers.ratio(value) if own.quantity and value >= 0.1 else numbers.significant(value, 2)


def tac(tonnes: float) -> Number:
    """A limit set from the real data has no Monte Carlo error to round away."""
    return numbers.decimals(tonnes, 2 if tonnes < 100 else 0)


def quantity(name: str) -> Markup:
    return say(f"mse.axis.{name}")


def definition(study: Study, name: str) -> Markup:
    """What a metric measures, worded from its settings unless it has a description."""
    own = study.settings.metrics[name]
    if own.description:
        return escape(local(own.description))
    first, last = own.span(len(study.years))
    years = numbers.years(study.years[first - 1 : last])
    named = say("mse.quantity.function", name=own.function) if own.function else None
    slots = {"quantity": named or say(f"mse.quantity.{own.quantity}"), "years": years}
    form = "one" if first == last or own.function else own.over_years
    what = say(f"mse.over.{form}", **slots)
    if not own.is_probability:
        return say(f"mse.metric.{own.over_replicates}", what=what)
    test = next(key for key in ("above", "at_least", "below") if getattr(own, key) is not None)
    limit: object = getattr(own, test)
    if isinstance(limit, PastCatchChange):
        tonnes = numbers.tonnes(study.threshold(name) or 0.0)
        limit = say(
            "mse.metric.past_change",
            years=numbers.years(limit.past_catch_change.within(study.stock.years)),
            tonnes=unless_withheld(tonnes, study.stock.catch_withheld),
        )
    else:
        limit = numbers.exact(getattr(own, test))
        if own.quantity in _IN_TONNES and own.over_years not in ("slope", "aav") and limit:
            limit = say("number.tonnes", value=limit)
    kind = "share" if form == "each" else "probability"
    return say(f"mse.metric.{kind}.{test}", what=what, limit=limit, **slots)


def rule(study: Study, name: str) -> Markup:
    """A procedure's parameters, in the symbols of its family's equation."""
    own = study.settings.procedures[name]
    slots: dict[str, object] = {}
    for key, value in own:
        if isinstance(value, float):
            slots[key] = numbers.exact(value)
        elif hasattr(value, "sd"):
            slots[key] = say(
                "mse.normal", mean=numbers.exact(value.mean), sd=numbers.exact(value.sd)
            )
        else:
            slots[key] = value
    if base := getattr(own, "control_points_of", None):
        slots["of"] = say(f"mse.control.{base}")
    parts = [say(f"mse.rule.{own.family}", **slots)]
    if getattr(own, "r_prior", None):
        parts.append(say("mse.rule.r_prior", **slots))
    parts += [escape(f"{key} = {value}") for key, value in getattr(own, "parameters", {}).items()]
    if len(study.settings.surveys) > 1 and own.family not in (
        "constant",
        "fmsy",
        "perfect_information",
    ):
        parts.append(listed(labels.series(study.stock, s) for s in study.settings.surveys_of(own)))
    if own.regulation != "release":
        parts.append(say(f"mse.regulation.{own.regulation}"))
    return join(say("mse.separator") + " ", parts)
