"""Values that describe a stock and its data."""

from typing import Any

from resdoc.advice.projections import RECENT_YEARS, recent_catch
from resdoc.advice.published import data_differ
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import unless_withheld
from resdoc.exhibits.numbers import Number
from resdoc.inputs.stock import Stock
from resdoc.models.production.arrays import total_catch


def data(stock: Stock) -> dict[str, Any]:
    settings, points, years = stock.settings, stock.settings.reference_points, stock.indices["year"]
    counts = stock.indices["series"].value_counts()
    return {
        "name": labels.stock_name(stock),
        "short_name": labels.stock_name(stock, short=True),
        "first_year": stock.years[0],
        "last_catch_year": stock.years[-1],
        "status_year": stock.status_year,
        "yardstick": labels.yardstick(stock),
        "lrp_fraction": numbers.exact(points.lrp),
        "usr_fraction": numbers.exact(points.usr),
        "reference_rule": f"{points.yardstick} {points.lrp} {points.usr}",
        "generation_time": settings.generation_time and numbers.exact(settings.generation_time),
        "defaults_to_review": settings.defaults_to_review,
        "simulated": settings.simulated,
        "published_data_differ": data_differ(stock),
        "catch": _catch(stock),
        "indices": {
            "series": [
                {"name": labels.series(stock, n), "points": counts[n]} for n in stock.series_names
            ],
            "points": len(years),
            "first_year": years.min(),
            "last_year": years.max(),
        },
    }


def _catch(stock: Stock) -> dict[str, Any]:
    def tonnes(value: float) -> Number:
        return unless_withheld(numbers.tonnes(value), stock.catch_withheld)

    totals = total_catch(stock)
    last = stock.catch[stock.catch["year"] == stock.years[-1]].set_index("fleet")["catch_t"]
    shares = last / (totals[-1] or 1)
    return {
        "first_year": stock.catch["year"].min(),
        "peak_year": stock.years[int(totals.argmax())],
        "peak": tonnes(totals.max()),
        "last": tonnes(totals[-1]),
        "recent_mean": tonnes(recent_catch(stock)),
        "recent_years": numbers.years(stock.years[-RECENT_YEARS:]),
        "fleets": [
            {
                "name": labels.removal(stock, fleet),
                "last": tonnes(last.get(fleet, 0.0)),
                "share": unless_withheld(
                    numbers.percent(shares.get(fleet, 0.0)), stock.catch_withheld
                ),
            }
            for fleet in stock.fleet_names
        ],
    }
