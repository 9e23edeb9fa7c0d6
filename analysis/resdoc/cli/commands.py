"""The commands and their options."""

import os
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from resdoc._errors import Fault, InputError, shown_path

app = typer.Typer(
    help="Turn a fish stock's data into a finished research document.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

_NAMED = "A name in this project, a path, or the name of an example."
_Report = Annotated[str | None, Argument(metavar="[REPORT]", help=_NAMED)]
_Stock = Annotated[str | None, Argument(metavar="[STOCK]", help=_NAMED)]
_Data = Annotated[
    Path | None, Option(metavar="DIR", help="A second data folder, whose files come first.")
]
_Run = Annotated[str, Option(metavar="NAME", help="A run of stock.yml.")]
_Set = Annotated[
    list[str] | None, Option("--set", metavar="KEY=VALUE", help="Change a setting; repeatable.")
]
_Languages = Annotated[str, Option("--lang", metavar="LIST", help="Languages, with commas.")]
_Draft = Annotated[bool, Option("--draft", help="Accept unconverged fits, and mark the result.")]
_Jobs = Annotated[int, Option(min=1, metavar="N", help="How many things to do at a time.")]
_Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="A Dask scheduler, whose workers do the computing.")
]
_IMPORTABLE = "An Awatea input file, or a folder of JABBA's tables."
_Import = Annotated[Path | None, Option("--import", metavar="PATH", help=_IMPORTABLE)]
_JOBS = min(os.cpu_count() or 1, 2)


def _listed(text: str) -> list[str]:
    return list(dict.fromkeys(part.strip().lower() for part in text.split(",")))


def _use(scheduler: str | None) -> None:
    """Check the cluster before any work, and name it where notebooks' kernels will find it."""
    from resdoc.workflow.options import SCHEDULER

    if address := scheduler or os.environ.get(SCHEDULER):
        from resdoc.workflow.cluster import Cluster

        Cluster(address).close()
        os.environ[SCHEDULER] = address


def _version(asked: bool) -> None:
    if asked:
        import resdoc

        print(f"resdoc {resdoc.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_version, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def render(
    report: _Report = None,
    to: Annotated[str, Option(metavar="LIST", help="Formats, with commas.")] = "pdf,html,docx",
    lang: _Languages = "en",
    out: Annotated[Path | None, Option(metavar="DIR", help="By default, _output/REPORT.")] = None,
    draft: _Draft = False,
    watch: Annotated[
        bool, Option("--watch", help="Render again whenever a file is saved.")
    ] = False,
    renderer: Annotated[str, Option(metavar="auto|quarto|embedded")] = "auto",
    jobs: _Jobs = _JOBS,
    scheduler: _Scheduler = None,
    data: _Data = None,
) -> None:
    """Fit the stocks of a report and make its documents."""
    from resdoc.cli.terminal import Terminal
    from resdoc.cli.watching import on_every_change
    from resdoc.inputs.project import data_folder, locate
    from resdoc.workflow.build import Build, default_output
    from resdoc.workflow.loading import read_report

    folder, second = locate("report", report), data_folder(data)
    _use(scheduler)

    def once() -> None:
        found = read_report(folder, data=second)
        with Terminal() as terminal:
            files = Build(
                report=found,
                out=out.resolve() if out else default_output(found),
                listener=terminal,
                data=second,
                formats=_listed(to),
                languages=_listed(lang),
                draft=draft,
                renderer=renderer,
                jobs=jobs,
            ).run()
        print(*map(shown_path, files), sep="\n", flush=True)

    if watch:
        on_every_change(once, folder, second)
    else:
        once()


@app.command()
def fit(
    stock: _Stock = None,
    run: _Run = "reference",
    changes: _Set = None,
    csv: Annotated[
        bool, Option("--csv", help="Print every estimate, as in estimates.csv.")
    ] = False,
    draft: _Draft = False,
    scheduler: _Scheduler = None,
    data: _Data = None,
) -> None:
    """Fit one stock and print its estimates."""
    from resdoc.cli import fitting

    _use(scheduler)
    fitting.print_fit(fitting.chosen_stock(stock, run, changes or [], data), csv=csv, draft=draft)


@app.command()
def quota(
    stock: _Stock = None,
    procedures: Annotated[
        list[str] | None,
        Option("--procedure", metavar="NAME", help="Repeatable; by default, all."),
    ] = None,
    tac: Annotated[float | None, Option(metavar="TONNES", help="The TAC now in force.")] = None,
    since: Annotated[
        int | None, Option(metavar="YEAR", help="The year of the procedure's first TAC, if past.")
    ] = None,
    by_survey: Annotated[
        bool, Option("--by-survey", help="Show how the TAC depends on the coming survey.")
    ] = False,
    series: Annotated[
        str | None, Option(metavar="NAME", help="That survey; by default the procedure's first.")
    ] = None,
    csv: Annotated[bool, Option("--csv", help="Print as CSV.")] = False,
    run: _Run = "reference",
    changes: _Set = None,
    data: _Data = None,
) -> None:
    """Apply management procedures to the real data, for next year's TAC."""
    from resdoc.cli import fitting, quotas

    quotas.print_quota(
        fitting.chosen_stock(stock, run, changes or [], data),
        procedures or [],
        by_survey=by_survey,
        series=series,
        tac=tac,
        since=since,
        csv=csv,
    )


@app.command()
def check(
    name: Annotated[str | None, Argument(metavar="[STOCK|REPORT]", help=_NAMED)] = None,
    values: Annotated[
        bool, Option("--values", help="Run the analysis, and list what prose may name.")
    ] = False,
    data: _Data = None,
) -> None:
    """Read the inputs and say what was understood."""
    from resdoc.cli import checking

    checking.check(name, values=values, data=data)


@app.command()
def new(
    folder: Annotated[Path, Argument(metavar="DIR", help="The new project's folder.")],
    catch: Annotated[Path | None, Option(metavar="FILE", help="A table of catches.")] = None,
    indices: Annotated[Path | None, Option(metavar="FILE", help="A table of indices.")] = None,
    example: Annotated[str | None, Option(metavar="REPORT", help="An example to copy.")] = None,
    imported: _Import = None,
) -> None:
    """Start a project from your own tables, or from an example."""
    from resdoc.cli.terminal import Terminal
    from resdoc.inputs.jabba import read_jabba
    from resdoc.workflow import new_project

    if sum(map(bool, (catch or indices, example, imported))) != 1 or bool(catch) != bool(indices):
        cure = "Give --catch FILE with --indices FILE, or --import PATH, or --example quillback."
        raise InputError(Fault("", "", "A project needs one source of data.", cure))
    terminal = Terminal()
    if example:
        new_project.from_example(folder, example)
    elif imported and not imported.is_dir():
        for note in new_project.from_awatea(folder, imported):
            terminal.note(f"{imported.name}: {note}")
    else:
        if catch and indices:
            tables = new_project.read_tables(catch, indices)
        else:
            tables = read_jabba(imported or Path())
        warnings = new_project.from_tables(folder, *tables)
        for table in tables:
            for note in table.notes:
                terminal.note(f"{table.path.name}: {note}")
        for warning in warnings:
            terminal.warn(str(warning))
    print(f"Wrote the project {shown_path(folder)}. In that folder, run: resdoc render")


@app.command()
def diff(
    old: Annotated[Path, Argument(metavar="OLD_OUT", help="A build's folder, or a zip of it.")],
    new: Annotated[Path, Argument(metavar="NEW_OUT", help="A later build.")],
    page: Annotated[
        Path | None, Option(metavar="FILE", help="By default, NEW_OUT-changes.html.")
    ] = None,
) -> None:
    """Say what changed between two builds, and write that as a web page."""
    from resdoc.cli import reviewing

    reviewing.diff(old, new, page)


@app.command()
def verify(
    out: Annotated[Path, Argument(metavar="OUT", help="A build's folder, or a zip of it.")],
    trust_notebooks: Annotated[
        bool, Option("--trust-notebooks", help="Run the build's own notebooks without asking.")
    ] = False,
    jobs: _Jobs = _JOBS,
    scheduler: _Scheduler = None,
    data: _Data = None,
) -> None:
    """Recompute a build from its source, with no cache, and compare."""
    from resdoc.cli import reviewing

    _use(scheduler)
    reviewing.verify(out, data=data, trusted=trust_notebooks, jobs=jobs)


@app.command()
def simulate(
    stock: Annotated[str, Argument(metavar="STOCK", help=_NAMED)],
    folder: Annotated[Path, Argument(metavar="DIR", help="The new stock's folder.")],
    run: _Run = "reference",
    changes: _Set = None,
    seed: Annotated[int, Option(min=0, metavar="N", help="For the simulated errors.")] = 1,
    data: _Data = None,
) -> None:
    """Write a new stock with indices drawn from a known truth."""
    from resdoc.cli.fitting import chosen_stock
    from resdoc.workflow import simulation

    simulation.simulate(chosen_stock(stock, run, changes or [], data), folder, seed=seed)
    print(f"Wrote the simulated stock {shown_path(folder)}. Its truth is in truth.csv.")


@app.command()
def assemble(
    report: _Report = None,
    lang: _Languages = "en",
    draft: _Draft = False,
    jobs: _Jobs = _JOBS,
    scheduler: _Scheduler = None,
    data: _Data = None,
) -> None:
    """Write assembled/, which Quarto can render. `quarto render` runs this by itself."""
    from resdoc.cli.terminal import Terminal
    from resdoc.inputs.project import Project, data_folder
    from resdoc.workflow.build import Build, default_output
    from resdoc.workflow.loading import load_report

    here = Project.around(Path.cwd())
    if here is None:
        raise InputError(Fault("", "", "There is no project here.", "Make one with resdoc new."))
    _use(scheduler)
    for name in [report] if report else here.names("report"):
        found = load_report(name, data=data)
        with Terminal() as terminal:
            folders = Build(
                report=found,
                out=default_output(found),
                listener=terminal,
                data=data_folder(data),
                languages=_listed(lang),
                draft=draft,
                jobs=jobs,
            ).assemble()
        print(*map(shown_path, folders), sep="\n")


@app.command()
def cache(clear: Annotated[bool, Option("--clear", help="Empty it.")] = False) -> None:
    """Show where the results cache is and how large."""
    from resdoc.workflow.cache import LIMIT, Cache

    found = Cache.at()
    if clear:
        found.clear()
    print(f"{found.root}: {found.size() / 1e6:,.0f} MB of at most {LIMIT / 1e6:,.0f} MB")
