"""`resdoc fit`: one run's estimates on the terminal."""

import sys
import warnings
from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.cli.terminal import Terminal, print_columns
from resdoc.inputs.project import data_folder, locate
from resdoc.inputs.stock import Stock
from resdoc.inputs.yaml_file import parse_value
from resdoc.workflow.loading import announce, read_stock


def chosen_stock(name: str | None, run: str, changes: list[str], data: Path | None) -> Stock:
    whole = read_stock(locate("stock", name), data=data_folder(data))
    stock = whole.with_run(run)
    if changes:
        stock = stock.with_changes(dict(map(_change, changes)))
    announce([whole, stock], Terminal())
    return stock


def _change(text: str) -> tuple[str, object]:
    key, equals, value = text.partition("=")
    if not equals:
        cure = "Write it like --set priors.r.median=0.06."
        raise InputError(Fault("", f"--set {text}", "There is no value.", cure))
    return key.strip(), parse_value(value)


def print_fit(stock: Stock, *, csv: bool, draft: bool) -> None:
    from resdoc.exhibits import labels
    from resdoc.workflow import engines, fitting, frames, options, results_files

    options.configure(draft=draft)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*has not converged")  # said below
        result = fitting.fit(stock)
    terminal, sampled = Terminal(), result.diagnostics
    tables, notes, doubts = engines.of(stock).summary(result)
    if csv:
        text = results_files.as_csv(result.estimates(), results_files.COLUMNS["estimates"])
        sys.stdout.buffer.write(text.encode())
    else:
        print(f"{labels.stock_name(stock).plain()}: {stock.id}, run {stock.run}\n")
        for table in tables:
            rows = [[cell.plain() for cell in row] for row in (table.header, *table.rows)]
            print_columns(rows, table.text_columns)
    sys.stdout.flush()
    if sampled.ess > 0:  # a mode has none
        terminal.note(f"Sampler: {sampled.sampler}; effective size {sampled.ess:,.0f}.")
    if stock.settings.simulated:
        terminal.note("The data are simulated, so these estimates describe no real stock.")
    for note in notes:
        terminal.note(note)
    notices = frames.sampling_notices(sampled.sampler, sampled.abandoned, sampled.shortfalls)
    for doubt in (*notices, *doubts):
        terminal.warn(doubt)
    options.current().cache.trim()
