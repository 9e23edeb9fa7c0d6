"""Tables of preparation steps."""

from resdoc.exhibits.language import say
from resdoc.exhibits.markup import join
from resdoc.exhibits.steps import Shown, labelled
from resdoc.exhibits.tables.records import life_history, removals, surveys
from resdoc.exhibits.tables.records.cells import Columns, count, table_of
from resdoc.exhibits.tables.table import Table, withheld
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.stock import Stock

__all__ = ["of"]

_BY_KIND = {
    "life-history": life_history.tables,
    "indices": surveys.index_tables,
    "ages": surveys.age_tables,
    "catch": removals.catch_tables,
    "predator-consumption": removals.consumption_tables,
}


def of(source: Stock | Prepared) -> dict[str, Table]:
    """The tables of one step's results, or of all of a stock's steps, by label."""
    return labelled(source, _tables)


def _tables(shown: Shown) -> dict[str, Table | None]:
    if shown.withheld:
        return {"estimates": withheld(shown.subject)}
    return {**_BY_KIND[shown.kind](shown), "notices": _notices(shown)}


def _notices(shown: Shown) -> Table | None:
    def named(key: str, value: object) -> object:
        if key == "sex":
            return say(f"records.sex.{value}")
        if key in ("stratum", "area"):
            return say(f"records.{key}", name=shown.label(str(value)))
        return shown.label(str(value))

    if not (notices := shown.prepared.notices):
        return None
    places = (one.place(confidential=shown.confidential).items() for one in notices)
    columns: Columns = {
        "where": [join(", ", (named(*item) for item in place)) or None for place in places],
        "finding": [say(f"records.notice.{one.kind}") for one in notices],
        "count": [count(n.count) if n.count or n.kind.startswith("few") else None for n in notices],
    }
    return table_of(say("records.table.notices", subject=shown.subject), columns, 2)
