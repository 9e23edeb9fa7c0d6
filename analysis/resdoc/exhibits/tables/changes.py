"""Tables of what has changed since the last assessment."""

from resdoc.advice.bridge import Bridge
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.language import say
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inference.result import by_year, estimate


def bridge(analysis: Bridge) -> Table:
    """The estimates after each change, each made on top of those before it."""
    stock, then, rows = analysis.stock, analysis.steps[0].status_year, []
    for step in analysis.steps:
        earlier = by_year(step.estimates, "biomass")["q50"].get(then)
        now = [
            format_of(stock, name)(estimate(step.estimates, name, step.status_year)[statistic])
            for name, statistic in (
                ("biomass", "q50"),
                ("b_over_yardstick", "q50"),
                ("p_above_lrp", "mean"),
                ("msy", "q50"),
            )
        ]
        rows.append(
            [labels.step(step), earlier and numbers.tonnes(earlier), step.status_year, *now]
        )
    header = [say("heading.step"), labels.quantity(stock, "biomass", then)]
    header += [
        *headings("status_year", "biomass"),
        labels.relative_biomass(stock),
        *headings("p_lrp", "msy"),
    ]
    return Table.of(say("table.bridge", stock=labels.stock_name(stock)), header, rows)


def data_changes(analysis: Bridge) -> Table | None:
    kinds = ("added", "revised", "removed")
    rows = [
        [file, *(counts.get(kind, 0) for kind in kinds)] for file, counts in analysis.rows.items()
    ]
    caption = say("table.data_changes", stock=labels.stock_name(analysis.stock))
    return Table.of(caption, headings("file", *kinds), rows) if rows else None
