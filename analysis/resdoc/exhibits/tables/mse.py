"""Tables of a closed-loop study. A function returns None where there is nothing to show."""

from collections.abc import Sequence

import pandas as pd

from resdoc.advice.published_performance import against_published
from resdoc.exhibits import labels, numbers
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.language import listed, local, say
from resdoc.exhibits.markup import Markup, join
from resdoc.exhibits.tables.table import Table, headings
from resdoc.inputs.settings.metrics import SlidingLimit
from resdoc.mse.study import AVERAGE, Study

__all__ = [
    "decline",
    "failures",
    "metrics",
    "objectives",
    "operating_models",
    "outcomes",
    "performance",
    "persistence",
    "procedures",
    "published",
    "published_gaps",
    "quota",
    "readings",
]


def _headings(*keys: str) -> list[Markup]:
    return [say(f"mse.heading.{key}") for key in keys]


def operating_models(study: Study) -> Table:
    """Each operating model's set, and how its future is simulated."""
    rows = []
    for run, scenario in study.scenarios.items():
        own, sep = scenario.settings, say("mse.separator") + " "
        kind = "reference" if run in study.settings.reference_set else "robustness"
        stated = own.recruitment
        sd = stated.sd if stated.sd is not None else scenario.model.deviation_sd
        recruitment = [_noise(sd if isinstance(sd, float) else "model", stated.autocorrelation)]
        if episodes := stated.episodes:
            chance = numbers.significant(episodes.probability, 2)
            recruitment.append(
                say("mse.noise.episodes", chance=chance, sd=numbers.exact(episodes.sd))
            )
        surveys = [
            say(
                "mse.noise.of_series",
                series=labels.series(study.stock, name),
                noise=_noise(own.survey(name).sd, own.survey(name).autocorrelation),
            )
            for name in own.surveys
        ]
        cells = join(sep, recruitment), join(sep, surveys) or None
        rows.append([named.run(study, run), say(f"mse.set.{kind}"), *cells])
    header = _headings("operating_model", "set", "recruitment", "surveys")
    return Table.of(say("table.mse.operating_models"), header, rows, text_columns=range(4))


def _noise(sd: float | str, autocorrelation: float | str | None) -> Markup:
    parts = [
        say(f"mse.noise.{key}_{value}")
        if isinstance(value, str)
        else say(f"mse.noise.{key}", value=numbers.exact(value or 0))
        for key, value in (("sd", sd), ("autocorrelation", autocorrelation))
        if value or key == "sd"
    ]
    return join(", ", parts)


def procedures(study: Study) -> Table:
    """Each procedure's family, parameters and years between updates."""
    rows = [
        [
            named.procedure(study, name) + "*" * one.reference,
            local(one.group) or say(f"mse.family.{one.family}"),
            named.rule(study, name),
            one.interval,
        ]
        for name, one in study.settings.procedures.items()
    ]
    marked = len(named.candidates(study)) < len(rows)
    caption = say("table.mse.procedures", reference=say("table.mse.reference") if marked else "")
    header = _headings("procedure", "family", "parameters", "interval")
    return Table.of(caption, header, rows, text_columns=range(3))


def metrics(study: Study) -> Table:
    """What each metric measures, and any satisficing limit."""
    limits = study.settings.satisficing
    rows = [
        [
            named.metric(study, name),
            named.definition(study, name),
            *([numbers.exact(limits[name]) if name in limits else None] if limits else []),
        ]
        for name in study.metrics
    ]
    header = _headings("metric", "definition", *(["limit"] if limits else []))
    caption = say("table.mse.metrics", limits=say("table.mse.limits") if limits else "")
    return Table.of(caption, header, rows, text_columns=(0, 1))


def objectives(study: Study) -> Table | None:
    """The objectives in order of priority, each with its metric and test."""
    rows = []
    for priority, (name, one) in enumerate(study.settings.objectives.items(), start=1):
        side = "at_least" if one.at_most is None else "at_most"
        if one.aim:
            test = say(f"mse.test.{one.aim}")
        elif isinstance(limit := getattr(one, side), SlidingLimit):
            ends = map(numbers.exact, (*limit.limit, *limit.b_over_b_msy))
            sliding = say("mse.test.sliding", **dict(zip("abxy", ends, strict=True)))
            test = say(f"mse.test.{side}", limit=sliding)
        else:
            test = say(f"mse.test.{side}", limit=numbers.exact(limit))
        rows.append([priority, named.objective(study, name), named.metric(study, one.metric), test])
    header = _headings("priority", "objective", "metric", "test")
    return (
        Table.of(say("table.mse.objectives"), header, rows, text_columns=range(4)) if rows else None
    )


def performance(
    study: Study, runs: Sequence[str] | None = None, procedures: Sequence[str] | None = None
) -> Table | None:
    """Every metric of the shortlist: by default on average, with its Monte Carlo error."""
    runs, chosen = [AVERAGE] if runs is None else runs, procedures or named.shortlist(study)
    found, several = study.performance().set_index(["run", "procedure", "metric"]), len(runs) > 1

    def cell(run: str, procedure: str, metric: str) -> object:
        value, error = found.loc[(run, procedure, metric), ["value", "mc_se"]]
        shown = named.score(study, metric, value)
        at_an_end = study.settings.metrics[metric].is_probability and not 0.005 <= value < 0.995
        if several or at_an_end or not error:
            return shown
        return say(
            "number.with_interval", value=shown, interval=numbers.significant(max(error, 1e-3), 1)
        )

    rows = [
        [
            *([named.run(study, run) if at == 0 else ""] if several else []),
            named.procedure(study, name),
            *(cell(run, name, metric) for metric in study.metrics),
        ]
        for run in runs
        for at, name in enumerate(chosen)
    ]
    if not rows:
        return None
    first = _headings(*(["operating_model"] if several else []), "procedure")
    header = [*first, *(named.metric(study, metric) for metric in study.metrics)]
    errors = "" if several else say("table.mse.errors")
    caption = say("table.mse.performance", where=named.where(study, runs), errors=errors)
    return Table.of(caption, header, rows, text_columns=range(len(first)))


def outcomes(study: Study, runs: Sequence[str] | None = None) -> Table | None:
    """Whether each procedure meets each objective, in each run."""
    runs, found = runs or study.runs, study.objectives()
    if found.empty:
        return None
    rows = []
    for run in runs:
        for at, name in enumerate(study.procedures):
            own = found[(found["run"] == run) & (found["procedure"] == name)]
            cells = [_outcome(study, row) for _, row in own.iterrows()]
            rows.append(
                [named.run(study, run) if at == 0 else "", named.procedure(study, name), *cells]
            )
    tested = [named.objective(study, name) for name in study.settings.objectives]
    header = [*_headings("operating_model", "procedure"), *tested]
    caption = say("table.mse.outcomes", where=named.where(study, runs))
    return Table.of(caption, header, rows, text_columns=(0, 1))


def _outcome(study: Study, row: pd.Series) -> Markup:
    value, mark = named.score(study, row["metric"], row["value"]), "†" * bool(row["close"])
    if not pd.isna(row["met"]):
        return say(f"mse.outcome.{'met' if row['met'] else 'failed'}", value=value, mark=mark)
    if pd.isna(row["rank"]):
        return value.text
    return say("mse.outcome.ranked", value=value, rank=int(row["rank"]), mark=mark)


def quota(study: Study, quotas: pd.DataFrame) -> Table | None:
    """The catch limit that each procedure sets from the real data, as `resdoc.quota` gives it."""
    rows = quotas[quotas["tac_t"].notna() & quotas["procedure"].isin(named.candidates(study))]
    if rows.empty:
        return None
    passed = study.satisficed() if study.settings.satisficing else []
    cells = [
        [
            named.procedure(study, row.procedure) + " ‡" * (row.procedure in passed),
            named.tac(row.tac_t),
        ]
        for row in rows.itertuples()
    ]
    header = _headings("procedure", "tac")
    marks = say("table.mse.satisficed") if passed else ""
    caption = say("table.mse.quota", year=int(rows["year"].iloc[0]), marks=marks)
    return Table.of(caption, header, cells)


def failures(study: Study) -> Table | None:
    """The procedures that could not always set a catch limit."""
    sums = study.failures().groupby("procedure", sort=False)[["decisions", "failed"]].sum()
    rows = [
        [
            named.procedure(study, str(name)),
            numbers.decimals(row["decisions"], 0),
            numbers.decimals(row["failed"], 0),
            numbers.percent(row["failed"] / row["decisions"], 2),
        ]
        for name, row in sums[sums["failed"] > 0].iterrows()
    ]
    header = _headings("procedure", "decisions", "failed", "share")
    return Table.of(say("table.mse.failures"), header, rows) if rows else None


def decline(study: Study) -> Table:
    """COSEWIC's criterion A."""
    wide, own = (
        study.decline().pivot(index="run", columns="decline", values="value"),
        study.settings.cosewic,
    )
    rows = [
        [
            named.run(study, run),
            *(numbers.probability(wide.loc[run, fall]) for fall in own.declines),
        ]
        for run in study.runs
    ]
    falls = [say("mse.heading.decline", fall=numbers.exact_percent(fall)) for fall in own.declines]
    years = study.stock.years
    first = max(years[-1] - (own.decline_years or len(years)), years[0])
    caption = say("table.mse.decline", first=first, last=years[-1])
    return Table.of(caption, [*_headings("operating_model"), *falls], rows)


def persistence(study: Study, procedures: Sequence[str] | None = None) -> Table:
    """COSEWIC's criterion E: by default for the shortlist and any constant reference catch."""
    own = study.settings
    unfished = [
        n for n, one in own.procedures.items() if one.reference and one.family == "constant"
    ]
    chosen = procedures or list(dict.fromkeys([*named.shortlist(study), *unfished]))
    found = study.persistence().set_index(["depletion", "procedure", "run"])["value"]
    runs = [*study.runs, *([AVERAGE] if len(own.reference_set) > 1 else [])]
    rows = [
        [
            numbers.exact_percent(level) if at == 0 else "",
            named.procedure(study, name),
            *(numbers.probability(found[level, name, run]) for run in runs),
        ]
        for level in own.cosewic.depletions
        for at, name in enumerate(chosen)
    ]
    header = [*_headings("threshold", "procedure"), *(named.run(study, run) for run in runs)]
    caption = say("table.mse.persistence", years=numbers.years(study.years))
    return Table.of(caption, header, rows, text_columns=(0, 1))


def readings(study: Study, others: Sequence[Study]) -> Table | None:
    """The procedures that are satisficed under each reading of the study."""
    if not others or not study.settings.satisficing:
        return None
    rows = []
    for one in (study, *others):
        passed = [named.procedure(one, name) for name in one.procedures if name in one.satisficed()]
        rows.append([named.reading(one), len(passed), listed(passed) or None])
    header = [*_headings("reading"), *headings("total"), *_headings("satisficed")]
    return Table.of(say("table.mse.readings"), header, rows, text_columns=range(3))


def published_gaps(studies: Sequence[Study]) -> Table | None:
    """For each reading of a study, each metric's largest difference from its published value."""
    rows, shown, skip = [], studies[0].metrics, int(len(studies) == 1)
    for study in studies:
        found = against_published(study.stock, study.performance())
        for at, (run, own) in enumerate(found.groupby("run", sort=False)):
            gaps = own.groupby("metric")["gap"].max().reindex(shown)
            names = named.reading(study) if at == 0 else "", named.run(study, str(run))
            rows.append([*names[skip:], *map(numbers.decimals, gaps)])
    if not rows:
        return None
    first = _headings("reading", "operating_model")[skip:]
    header = [*first, *(named.metric(studies[0], metric) for metric in shown)]
    return Table.of(say("table.mse.published_gaps"), header, rows, text_columns=range(len(first)))


def published(study: Study, run: str = AVERAGE) -> Table | None:
    """Each metric, with the published value where that is printed otherwise."""
    found = against_published(study.stock, study.performance())
    if (found := found[found["run"] == run]).empty:
        return None
    theirs, table = found.set_index(["procedure", "metric"])["published"], study.table(run)

    def cell(procedure: str, metric: str) -> object:
        ours = named.score(study, metric, table.loc[procedure, metric])
        if (procedure, metric) not in theirs.index:
            return ours
        printed = named.score(study, metric, theirs[procedure, metric])
        if printed.text == ours.text:
            return ours
        return say("number.with_interval", value=ours, interval=printed)

    rows = [
        [named.procedure(study, name), *(cell(name, metric) for metric in study.metrics)]
        for name in study.procedures
    ]
    header = [*_headings("procedure"), *(named.metric(study, m) for m in study.metrics)]
    caption = say(
        "table.mse.published", where=named.where(study, [run]), reading=named.reading(study)
    )
    return Table.of(caption, header, rows)
