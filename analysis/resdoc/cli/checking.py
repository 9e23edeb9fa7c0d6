"""`resdoc check`: what was understood of a stock or a report."""

from pathlib import Path

from resdoc._errors import Fault, InputError
from resdoc.cli.terminal import Terminal, print_columns
from resdoc.document.assembly import names_for_prose, section_files
from resdoc.document.namespace import Reference, leaves
from resdoc.exhibits.language import local
from resdoc.exhibits.markup import Markup, escape
from resdoc.inputs.families import inline
from resdoc.inputs.project import EXAMPLES, Project, data_folder, locate, unknown
from resdoc.inputs.report import Report
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_checks import spans
from resdoc.workflow.build import Build, default_output
from resdoc.workflow.loading import announce, read_report, read_stock
from resdoc.workflow.proofreading import typed_results

_SETTINGS_WITH_DEFAULTS = ("reference_points", "projections", "retrospective_peels", "seed")


def check(name: str | None, *, values: bool, data: Path | None) -> None:
    second, terminal = data_folder(data), Terminal()
    stocks: dict[Path, Stock] = {}
    reports: list[Report] = []
    for kind, folder in _subjects(name):
        if kind == "report":
            reports.append(read_report(folder, data=second))
            section_files(reports[-1])
            for stock in reports[-1].stocks.values():
                stocks.setdefault(stock.folder, stock)
        elif folder not in stocks:
            stocks[folder] = read_stock(folder, data=second)
    announce(list(stocks.values()), terminal)
    if values and not reports:
        raise InputError(Fault("", "--values", "Values belong to a report.", "Name one."))
    for stock in [] if values else stocks.values():
        _describe(stock)
    for report in reports:
        if values:
            _list_values(report, second)
        else:
            for warning in typed_results(report):
                terminal.warn(str(warning))
            named = ", ".join(f"{alias} ({stock.id})" for alias, stock in report.stocks.items())
            print(f"Report {report.name}\n  Stocks, as prose names them: {named}")
            print(f"  Sections: {', '.join(report.sections)}")
            print(f"  Appendices: {', '.join(report.appendices) or 'none'}\n")


def _subjects(name: str | None) -> list[tuple[str, Path]]:
    """A project's own names come before the examples', and a report before a stock."""
    here, kinds = Project.around(Path.cwd()), ("report", "stock")
    if name is None and here:
        return [(kind, here.folder(kind, one)) for kind in kinds for one in here.names(kind)]
    if name is None:
        return [("report", locate("report", None))]
    for project in filter(None, (here, EXAMPLES)):
        for kind in kinds:
            path = Path(name)
            is_path = path.name == f"{kind}.yml" or (path / f"{kind}.yml").is_file()
            if (
                name in project.names(kind)
                or is_path
                or (project is here and here.folder(kind, name).is_dir() and len(path.parts) == 1)
            ):
                return [(kind, locate(kind, name))]
    inner = Project(Path(name).resolve())
    if found := [(kind, inner.folder(kind, one)) for kind in kinds for one in inner.names(kind)]:
        return found
    known = [
        one for project in filter(None, (here, EXAMPLES)) for k in kinds for one in project.names(k)
    ]
    raise InputError(Fault("", "", *unknown("stock or report", name, known)))


def _describe(stock: Stock) -> None:
    settings = stock.settings
    print(f"Stock {stock.id}: {local(settings.name)}")
    print(f"Catch in {spans(stock.years)}; status at the start of {stock.status_year}.\n")
    fleets = [["Fleet", "Recorded", "Imputed", "Total (t)"]]
    imputed = {removal.name: spans(removal.imputed_years) for removal in stock.imputed}
    for name in stock.fleet_names:
        rows = stock.catch[stock.catch["fleet"] == name]
        total = "confidential" if stock.catch_withheld else f"{rows['catch_t'].sum():,.1f}"
        fleets.append([name, spans(rows["year"]), imputed.get(name, ""), total])
    if len(fleets) > 2 and not stock.catch_withheld:
        fleets.append(["all", "", "", f"{stock.catch['catch_t'].sum():,.1f}"])
    print_columns(fleets, (0, 1, 2))
    series = [["Series", "Values", "Years", "SD of the log index"]]
    for name in stock.series_names:
        years, sd = stock.indices.loc[stock.indices["series"] == name, "year"], settings.sd_of(name)
        parts = (
            [
                sd.from_cv and "from the CVs",
                sd.fixed and f"{sd.fixed:g}",
                sd.estimated and "estimated",
            ]
            if sd
            else []
        )
        span = f"{years.min()}-{years.max()}"
        series.append(
            [name, str(len(years)), span, " and ".join(str(p) for p in parts if p) or "estimated"]
        )
    print_columns(series, (0, 2, 3))
    written = settings.model_dump(exclude_none=True)
    lines = [
        *stock.family.describe(stock),
        f"Runs: {', '.join(stock.run_names)}",
        f"Data digest: {stock.with_run('reference').data_digest()}",
        *stock.notes,
        *(
            f"Default in force, {key}: {inline(written[key])}"
            for key in ("status_year", *stock.family.defaults, *_SETTINGS_WITH_DEFAULTS)
            if key not in settings.model_fields_set
        ),
    ]
    if loop := settings.closed_loop:
        lines.append(
            f"Closed loop: {loop.replicates} replicates of {loop.years} years on "
            f"{', '.join(loop.runs)}; procedures: {len(loop.procedures)}; "
            f"metrics: {', '.join(loop.metrics)}"
        )
    if settings.defaults_to_review:
        lines.append(f"Defaults still to review: {', '.join(settings.defaults_to_review)}")
    print(*lines, "", sep="\n")


def _list_values(report: Report, data: Path | None) -> None:
    with Terminal() as terminal:
        build = Build(report=report, out=default_output(report), listener=terminal, data=data)
        analyses = build.analyse("en")
    stocks = {name: analysis.published for name, analysis in analyses.stocks.items()}
    rows = [
        [
            path,
            (
                Markup(value.exhibit.caption) if isinstance(value, Reference) else escape(value)
            ).plain(),
        ]
        for name, namespace in names_for_prose(report, stocks, analyses.report.published).items()
        for path, value in leaves(namespace, name)
    ]
    print_columns(rows, (0, 1))
