"""Tables of the model by age and growth group. `results` are the fits of several runs."""

import math
import re
from collections.abc import Sequence

import pandas as pd

from resdoc.advice.conditioning import distinct
from resdoc.advice.published_performance import against_published
from resdoc.exhibits import labels, numbers
from resdoc.exhibits import scenario_fits as fitted
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.formats import interval
from resdoc.exhibits.language import local, say
from resdoc.exhibits.markup import Markup, escape, join
from resdoc.exhibits.tables.table import Table, headings, withheld
from resdoc.inference.result import Result, estimate
from resdoc.inputs.background import background_reader
from resdoc.inputs.settings import PriorSettings
from resdoc.inputs.settings.growth_groups import Background, Falling, MsyQuantile
from resdoc.inputs.stock import Stock
from resdoc.mse.study import Study

__all__ = [
    "background",
    "biology",
    "estimates",
    "fits",
    "gears",
    "reference_points",
    "releases",
    "scenarios",
    "scores",
    "sensitivity",
    "verdicts",
]

_DECIMAL = r"-?\d+(?:\.\d+)?"


def _headings(*keys: str, **slots: object) -> list[Markup]:
    return [say(f"groups.heading.{key}", **slots) for key in keys]


def estimates(result: Result) -> Table:
    """One fit's parameters, reference points and status."""
    stock, frame, rows = result.stock, result.estimates(), []
    sampled = result.posterior.sizes["draw"] > 1
    for quantity in fitted.SUMMARY:
        (label,) = _headings(quantity, year=stock.status_year)
        rows.append([label, fitted.value(result, quantity)])
        if sampled:
            row = estimate(frame, quantity, stock.status_year)
            rows[-1] += [fitted.rounded(stock, quantity, row[end]) for end in ("q05", "q95")]
    header = headings("quantity", *(("median", "q05", "q95") if sampled else ("value",)))
    key = "posterior" if sampled else "estimates"
    return Table.of(say(f"table.groups.{key}", stock=labels.stock_name(stock)), header, rows)


def scenarios(results: Sequence[Result]) -> Table:
    """What sets each scenario apart, and how its parameters were found."""
    rows = []
    for result in results:
        own = fitted.own(result.stock)
        stated = own.closed_loop and own.closed_loop.recruitment.autocorrelation
        future = (
            say("groups.as_fitted") if stated == "fitted" else numbers.exact(float(stated or 0))
        )
        leading = [
            say("groups.estimated") if isinstance(prior, PriorSettings) else numbers.exact(prior)
            for _, prior in own.priors
        ]
        rows.append(
            [fitted.name(result), *leading, numbers.exact(own.biology.k), future, _how(result)]
        )
    keys = "scenario", "b0", "steepness", "natural_mortality", "k", "autocorrelation", "point"
    return Table.of(say("table.groups.scenarios"), _headings(*keys), rows, text_columns=(0, 6))


def _how(result: Result) -> Markup:
    estimate = fitted.own(result.stock).estimate
    if isinstance(estimate, MsyQuantile):
        return say("groups.point.quantile", level=numbers.exact(estimate.msy_quantile))
    if estimate == "mode" and not result.priors:
        return say(f"groups.point.{'given' if result.diagnostics.sampler == 'given' else 'held'}")
    return say(f"groups.point.{estimate}")


def _beside(ours: numbers.Number, theirs: numbers.Number | None) -> object:
    if theirs is None or math.isnan(ours):
        return ours
    return say("number.with_interval", value=ours, interval=theirs)


def reference_points(
    results: Sequence[Result], *, published: bool = False, caption: str = ""
) -> Table | None:
    """Parameters, reference points and status. With `published`, beside the published values."""
    stock = results[0].stock
    theirs = fitted.published(stock) if published else {}
    shown = [q for q in fitted.SUMMARY if not published or any(q == key[1] for key in theirs)]
    if not shown:
        return None
    rows = [
        [
            fitted.name(result),
            *(
                _beside(fitted.value(result, q), theirs.get((result.stock.run, q, "")))
                for q in shown
            ),
        ]
        for result in results
    ]
    key = "published_points" if published else "reference_points"
    header = _headings("scenario", *shown, year=stock.status_year)
    return Table.of(caption or say(f"table.groups.{key}", year=stock.status_year), header, rows)


def sensitivity(base: Result, others: Sequence[Result]) -> Table | None:
    """The runs that are not operating models, after the first that is."""
    if not others:
        return None
    return reference_points([base, *others], caption=say("table.groups.sensitivity"))


def fits(results: Sequence[Result]) -> Table:
    """Each series' residual SD in each distinct fit, with any published one."""
    results = distinct(results)
    stock, theirs = results[0].stock, fitted.published(results[0].stock)
    counts = pd.concat(result.tables["fits"] for result in results).groupby(["kind", "name"])
    rows: list[list[object]] = []
    for kind in ("index", "age", "release"):
        names = stock.series_names if kind == "index" else fitted.gears(stock)
        for name in (name for name in names if (kind, name) in counts.groups):
            label = (labels.series if kind == "index" else labels.gear)(stock, name)
            rows.append([say(f"groups.kind.{kind}", name=label)])
            for result in results:
                has = kind != "index" or name in result.stock.series_names
                sd = fitted.value(result, f"{kind}_sd", name) if has else numbers.decimals(math.nan)
                rows[-1].append(_beside(sd, theirs.get((result.stock.run, f"{kind}_sd", name))))
    compared = any(
        key[0] == one.stock.run and key[1].endswith("_sd") for key in theirs for one in results
    )
    caption = say("table.groups.fits", published=say("table.groups.brackets") if compared else "")
    return Table.of(caption, [*headings("series"), *map(fitted.name, results)], rows)


def verdicts(study: Study) -> Table | None:
    """Scenarios by procedures: which objectives each fails, or that it is the best to pass."""
    found = study.objectives()
    if found["met"].isna().all():
        return None
    pairs = found.groupby(["run", "procedure"])
    rows = [
        [named.run(study, run), *(_verdict(pairs.get_group((run, p))) for p in study.procedures)]
        for run in study.runs
    ]
    header = [*_headings("scenario"), *(named.procedure(study, p) for p in study.procedures)]
    caption = say("table.groups.verdicts")
    return Table.of(caption, header, rows, text_columns=range(len(header)))


def _verdict(rows: pd.DataFrame) -> Markup:
    tests = rows[rows["met"].notna()].astype({"met": bool})
    if len(failed := tests[~tests["met"]]):
        each = [f"{row.priority}{'†' * row.close}" for row in failed.itertuples()]
        return say("groups.verdict.failed", objectives=join(", ", each))
    passed = say("groups.verdict.met", mark="†" * bool(tests["close"].any()))
    aim = rows[rows["rank"].notna()].head(1)
    if aim.empty or aim["rank"].item() > 1:
        return passed
    return say("groups.verdict.best", passed=passed, mark="†" * bool(aim["close"].item()))


def scores(study: Study, run: str, *, published: bool = False) -> Table | None:
    """One scenario's metrics, each with its Monte Carlo error or else its published value."""
    found = study.performance()
    found = found[found["run"] == run]
    if published:
        theirs = against_published(study.stock, found)
        if theirs.empty:
            return None
        found = found.merge(theirs[["procedure", "metric", "published"]], how="left")
    cells: dict[tuple[str, str], object] = {}
    for row in found.itertuples():
        ours = named.score(study, row.metric, row.value)
        if not published:
            beside = _error(ours, row.mc_se)
        elif not math.isnan(row.published):
            beside = named.score(study, row.metric, row.published)
        else:
            beside = None
        cells[row.metric, row.procedure] = _beside(ours, beside)
    names = [[named.procedure(study, name) for name in study.procedures]]
    names += [[named.metric(study, metric) for metric in study.metrics]]
    body = [[cells[metric, name] for name in study.procedures] for metric in study.metrics]
    corner = say("mse.heading.metric")
    if len(study.procedures) > len(study.metrics):  # the longer side runs down the page
        names.reverse()
        body, corner = list(map(list, zip(*body, strict=True))), say("mse.heading.procedure")
    rows = [[name, *line] for name, line in zip(names[1], body, strict=True)]
    key = "published_scores" if published else "scores"
    return Table.of(
        say(f"table.groups.{key}", run=named.run(study, run)), [corner, *names[0]], rows
    )


def _error(score: numbers.Number, error: float) -> numbers.Number | None:
    """To the score's own decimals, and none if that makes it zero."""
    if re.search("[<>]", score.text):
        return None
    if abs(score) >= 100 or "×" in score.text:
        return numbers.significant(error, 2) if error > 0 else None
    places = len(match[1]) if (match := re.search(r"[.,](\d+)", score.text.plain())) else 0
    return numbers.decimals(error, places) if round(error, places) > 0 else None


def biology(stock: Stock) -> Table:
    """The life history that is not estimated."""
    own = fitted.own(stock)
    stated = {key: value for key, value in own.biology if not isinstance(value, str)}
    stated |= {"size_limit_cm": own.size_limit_cm, "recruitment_sd": own.recruitment.sd}
    rows = [[say(f"groups.biology.{key}"), numbers.exact(value)] for key, value in stated.items()]
    caption = say("table.groups.biology", stock=labels.stock_name(stock))
    return Table.of(caption, headings("quantity", "value"), rows)


def gears(result: Result) -> Table:
    """Each gear's selectivity, releases and allocation."""

    def pair(l50: float, l95: float) -> Markup:
        return say("groups.pair", l50=numbers.decimals(l50, 1), l95=numbers.decimals(l95, 1))

    def falling(curve: Falling | None) -> Markup | None:
        return pair(curve.l50, curve.l95) if curve else None

    stock, rows = result.stock, []
    for name in fitted.gears(stock):
        gear = fitted.own(stock).gears[name]
        rising = pair(*(fitted.value(result, f"selectivity_{at}", name) for at in ("l50", "l95")))
        rows.append(
            [
                labels.gear(stock, name) + "*" * gear.selectivity.estimated,
                rising,
                falling(gear.selectivity.descending),
                gear.release and falling(gear.release.above_limit),
                gear.release and numbers.decimals(gear.release.mortality),
                numbers.percent(gear.allocation, 1),
            ]
        )
    marked = any(gear.selectivity.estimated for gear in fitted.own(stock).gears.values())
    caption = say(
        "table.groups.gears",
        run=fitted.name(result),
        estimated=say(f"table.groups.{'some' if marked else 'none'}_estimated"),
    )
    header = _headings("gear", "rising", "descending", "released", "mortality", "allocation")
    return Table.of(caption, header, rows)


def releases(stock: Stock) -> Table | None:
    """Reported releases by year and fleet."""
    if (rows := stock.tables.get("releases")) is None:
        return None
    if fitted.releases_withheld(stock):
        return withheld(say("groups.withheld_releases"))
    names = [name for name in fitted.gears(stock) if name in set(rows["fleet"])]
    places = numbers.common_places(rows["released_t"], most=1)
    cells = {
        (row.year, row.fleet): Markup(
            numbers.decimals(row.released_t, places).text + escape("*" * row.fitted)
        )
        for row in rows.itertuples()
    }
    lines = [
        [year, *(cells.get((year, name)) for name in names)] for year in sorted(set(rows["year"]))
    ]
    header = [*headings("year"), *(labels.gear(stock, name) for name in names)]
    return Table.of(say("table.groups.releases"), header, lines)


def background(stock: Stock, name: str) -> Table:
    """One of the tables under `background` in the settings."""
    one = fitted.own(stock).background[name]
    if stock.withholds(one.file):
        return withheld(escape(local(one.caption).partition(". ")[0].rstrip(".")))
    frame = background_reader(one)(stock.path(one.file)).frame
    text = [column for column in one.text if column != one.across]
    if one.across:
        order = pd.MultiIndex.from_frame(frame[text].drop_duplicates())
        values = frame.set_index([*text, one.across])[next(iter(one.numbers))].unstack()
        present = set(frame[one.across])
        columns = [c for c in dict.fromkeys([*one.labels, *frame[one.across]]) if c in present]
        values = values.reindex(order if len(text) > 1 else order.get_level_values(0))[columns]
        names, titles = order.to_frame(index=False), [_text(one, column) for column in columns]
        if text[0] == "year":
            by_year = names["year"].argsort(kind="stable").to_numpy()
            names, values = names.iloc[by_year], values.iloc[by_year]
    else:
        names, values = frame[text], frame[list(one.numbers)]
        titles = [escape(local(title)) for title in one.numbers.values()]
    places = [
        numbers.common_places(values[c], most=1 if values[c].max() > 100 else 3) for c in values
    ]
    rows = [
        [*(_text(one, cell) for cell in labelled), *map(numbers.decimals, figures, places)]
        for labelled, figures in zip(names.to_numpy(), values.to_numpy(float), strict=True)
    ]
    header = [*(local(one.text[column]) for column in text), *titles]
    return Table.of(local(one.caption), header, rows, text_columns=range(len(text)))


def _text(one: Background, cell: str) -> Markup:
    """A number or a range, unless of years, is written as the language writes numbers."""
    found = re.fullmatch(rf"({_DECIMAL})(?: ?(?:to|-|–) ?({_DECIMAL}))?", cell)
    if cell in one.labels or not found or re.fullmatch(r"\d{4,}[-–\d]*", cell):
        return escape(local(one.labels.get(cell), cell)) or say("number.missing")
    ends = [
        numbers.decimals(float(end), len(end.partition(".")[2])) for end in found.groups() if end
    ]
    return interval(*ends) if len(ends) == 2 else ends[0].text
