"""Looking through an author's prose for results that were typed in."""

from collections.abc import Iterator

from resdoc._errors import CheckError, Fault
from resdoc.document import typed_numbers
from resdoc.document.namespace import Namespace, leaves
from resdoc.exhibits.numbers import Number
from resdoc.exhibits.store import printable
from resdoc.inputs.report import Report

# Settings, and values so many that some would match by chance.
_NOT_HEADLINES = ("history.biomass", "prior_", ".mean", ".cv", "fraction", ".fleets", "generation")


def typed_results(report: Report) -> Iterator[Fault]:
    """Against each stock's main results. Nothing is fitted unless the prose holds a number."""
    files = [
        path
        for path in sorted(report.folder.rglob("*.qmd"))
        if any(typed_numbers.typed_numbers(path))
    ]
    if not files:
        return
    from resdoc.exhibits import values
    from resdoc.workflow.fitting import fit

    results: dict[str, tuple[float, str]] = {}
    for name, stock in report.stocks.items():
        try:
            found = printable(values.estimates(fit(stock)) | values.data(stock))
        except CheckError as error:
            yield Fault("", "", str(error), "The prose was not compared with its results.")
            continue
        results |= {
            path: (float(value), value.text)
            for path, value in leaves(Namespace(name, found), name)
            if isinstance(value, Number) and not any(part in path for part in _NOT_HEADLINES)
        }
    medians_first = dict(
        sorted(results.items(), key=lambda item: item[0].endswith((".lower", ".upper")))
    )
    for path in files:
        yield from typed_numbers.matches(path, medians_first)
