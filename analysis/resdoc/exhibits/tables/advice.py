"""Tables of status and of the consequences of policies."""

import numpy as np

from resdoc.advice.projections import Projection
from resdoc.advice.runs import Comparison
from resdoc.advice.status import ZONES, zone_of, zone_probabilities
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of, with_interval
from resdoc.exhibits.language import say, worded
from resdoc.exhibits.markup import Markup
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inference.result import Result, estimate

_MOST_COLUMNS = 11


@worded
def status(*results: Result) -> Table:
    rows = []
    for result in results:
        stock, frame = result.stock, result.estimates()
        shown = [
            with_interval(estimate(frame, name, stock.status_year), format_of(stock, name))
            for name in ("biomass", "b_over_yardstick")
        ]
        chances = map(numbers.probability, zone_probabilities(stock, frame).values())
        name = say(
            "label.in_year", name=labels.stock_name(stock, short=True), year=stock.status_year
        )
        rows.append([name, say(f"zone_title.{zone_of(stock, frame)}"), *shown, *chances])
    kinds = {labels.relative_biomass(result.stock) for result in results}
    relative = kinds.pop() if len(kinds) == 1 else say("axis.relative_biomass")
    header = [
        *headings("stock", "zone", "biomass"),
        relative,
        *headings(*(f"p_{z}" for z in ZONES)),
    ]
    return Table.of(say("table.status"), header, rows, text_columns=(0, 1))


def _kind(projection: Projection) -> Markup:
    stock = projection.stock
    return say(f"table.kind.{stock.settings.projections.probabilities}", year=stock.status_year)


def decisions(projection: Projection, scenario: str = "") -> Table:
    """The decision table: every policy at every horizon."""
    stock, write = projection.stock, format_of(projection.stock, "b_over_yardstick")
    policies = [policy for policy in projection.policies if policy.scenario == scenario]
    events = [projection.indicator(point) for point in ("lrp", "usr", "yardstick", "current")]
    value = projection.decisions().set_index(["policy", "year", "indicator"])["value"].to_dict()
    rows = [
        [
            say("label.horizon", year=year, count=year - projection.first_year),
            labels.policy(policy),
            write(value[policy.name, year, "median_b_over_yardstick"]),
            *(numbers.probability(value[policy.name, year, event]) for event in events),
        ]
        for year in projection.horizon_years
        for policy in policies
    ]
    slots = {"relative": labels.relative_biomass(stock), "yardstick": labels.yardstick(stock)}
    keys = ("horizon", "policy", "median_relative", "p_lrp", "p_usr", "p_yardstick", "p_current")
    by_effort = any(policy.kind == "effort" for policy in policies)
    caption = say(
        "table.decisions",
        stock=labels.stock_name(stock),
        scenario=say("label.scenario", name=labels.scenario(stock, scenario)) if scenario else "",
        start=projection.first_year,
        kind=_kind(projection),
        effort=say("table.effort_policy", start=projection.first_year) if by_effort else "",
        error=numbers.significant(0.5 / np.sqrt(projection.ess), 1),
    )
    return Table.of(
        caption, headings(*keys, year=stock.status_year, **slots), rows, text_columns=(0, 1)
    )


def targets(projection: Projection) -> Table | None:
    """The largest tabled catch that meets each target."""
    stock, chances = projection.stock, sorted(projection.stock.settings.projections.targets)
    if not (chances and projection.catch_policies):
        return None

    def cell(point: str, year: int, chance: float) -> object:
        largest = projection.largest_catch(point, year, chance)
        if largest is None:
            return say("label.none")
        at_top = largest == projection.catch_policies[-1].tonnes
        return (
            say("label.at_least", value=numbers.exact(largest))
            if at_top
            else numbers.exact(largest)
        )

    rows = [
        [
            say(f"target.{point}", year=stock.status_year),
            numbers.exact_percent(chance),
            *(cell(point, year, chance) for year in projection.horizon_years),
        ]
        for point in ("lrp", "usr", "current")
        for chance in chances
    ]
    caption = say("table.targets", stock=labels.stock_name(stock), kind=_kind(projection))
    return Table.of(caption, [*headings("target", "probability"), *projection.horizon_years], rows)


def recovery_times(projection: Projection) -> Table | None:
    stock, chances = projection.stock, sorted(projection.stock.settings.projections.targets)
    if not chances:
        return None
    columns = [(point, chance) for point in ("lrp", "usr") for chance in chances]
    rows = [
        [labels.policy(policy), *(projection.first_year_met(policy, *column) for column in columns)]
        for policy in projection.policies
        if not policy.scenario
    ]
    header = [
        say(
            "heading.point_with", point=say(f"symbol.{point}"), chance=numbers.exact_percent(chance)
        )
        for point, chance in columns
    ]
    span = {"start": projection.first_year, "end": projection.horizon_years[-1]}
    caption = say("table.recovery_times", stock=labels.stock_name(stock), **span)
    return Table.of(caption, [*headings("policy"), *header], rows)


def decisions_by_run(
    comparison: Comparison, point: str = "usr", year: int | None = None
) -> Table | None:
    """The probability of being above a reference point, by run and catch, at the second horizon."""
    base = comparison.base.projection
    year, policies = year or base.horizon_years[:2][-1], base.catch_policies
    if not (comparison.others and policies):
        return None
    places = np.linspace(0, len(policies) - 1, min(len(policies), _MOST_COLUMNS))
    shown, rows = [policies[round(place)] for place in places], []
    for run in comparison.runs:
        chances = [run.projection.path(policy, base.indicator(point)).get(year) for policy in shown]
        rows.append(
            [
                labels.run_name(run.stock),
                *(p if p is None else numbers.probability(p) for p in chances),
            ]
        )
    caption = say(
        f"table.decisions_by_run.{base.stock.settings.projections.probabilities}",
        stock=labels.stock_name(base.stock),
        point=say(f"symbol.{point}"),
        year=year,
    )
    return Table.of(
        caption, [*headings("run"), *(numbers.exact(one.tonnes) for one in shown)], rows
    )
