"""What a stock needs for the model by age and growth group."""

from dataclasses import replace

import pandas as pd

from resdoc._errors import Fault
from resdoc.inputs.background import background_reader
from resdoc.inputs.families import Family, inline
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings import PriorSettings, procedures
from resdoc.inputs.settings.growth_groups import GrowthGroupSettings
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_checks import Findings, spans
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.tables import Table
from resdoc.inputs.tables.ages import read_ages
from resdoc.inputs.tables.releases import read_releases

# With fewer, a series' residual SD can be driven to zero, and the likelihood to infinity.
_FEWEST_VALUES = 3
_ASSESSING = (procedures.SurplusProduction, procedures.ErrorsInVariables)
_UNSURVEYED = (procedures.Constant, procedures.TrueFmsy, procedures.PerfectInformation)


def _complete(stock: Stock, files: StockFiles, findings: Findings) -> Stock:
    settings = stock.settings_as(GrowthGroupSettings)
    _check_gears(stock, settings, findings)
    _check_series(stock, settings, findings)
    _check_parameters(stock, settings, findings)
    _check_highlights(settings, findings)
    tables = {}
    if settings.releases:
        table = files.table(settings.releases, read_releases)
        tables["releases"] = _releases(stock, settings, table, findings)
    if settings.ages:
        table = files.table(settings.ages, read_ages)
        tables["ages"] = _ages(stock, settings, table, findings)
    for one in settings.background.values():
        files.table(one.file, background_reader(one))
    return replace(stock, tables=tables)


def _check_gears(stock: Stock, settings: GrowthGroupSettings, findings: Findings) -> None:
    gears = settings.gears
    for fleet in (fleet for fleet in stock.fleet_names if fleet not in gears):
        problem = f'The catch has a fleet "{fleet}", which has no gear.'
        findings.refuse(["gears"], problem, "Add it, with its selectivity and allocation.")
    if abs((total := sum(gear.allocation for gear in gears.values())) - 1) > 0.005:
        findings.refuse(["gears"], f"The allocations sum to {total:g}.", "Make them sum to 1.")
    multipliers = [gear.f_multiplier for gear in gears.values()]
    if any(one is not None for one in multipliers) and (
        None in multipliers or not any(multipliers)
    ):
        cure = "Give every gear an f_multiplier, not all of them zero, or give none."
        findings.refuse(["gears"], "The multipliers of F are incomplete.", cure)
    longest = settings.biology.linf_cm + settings.biology.linf_sd_cm
    lengths = {
        ("gears", name, "selectivity", "l50"): g.selectivity.l50 for name, g in gears.items()
    }
    for keys, length in (*lengths.items(), (("size_limit_cm",), settings.size_limit_cm)):
        if length > longest:
            problem = f"Few fish ever grow to {length:g} cm."
            findings.refuse(list(keys), problem, "Give lengths in centimetres.")


def _check_series(stock: Stock, settings: GrowthGroupSettings, findings: Findings) -> None:
    known = {*stock.series_names, *settings.dropped_series}
    shortened = settings.first_year or settings.last_year or settings.last_index_year
    for gear, own in () if shortened else settings.gears.items():  # which can empty a series
        for at, listed in enumerate(own.indices):
            findings.require_known(["gears", gear, "indices", at], listed, known, "series")
    for name, rows in stock.indices.groupby("series"):
        if len(gears := settings.gears_of(str(name))) != 1:
            problem = f'Series "{name}" belongs to {" and ".join(gears) or "no gear"}.'
            findings.refuse(["gears"], problem, "List it under the indices of one gear.")
        if rows["timing"].any():
            key = "series" if settings.one_series(str(name)).timing else "index_timing"
            problem = "This model compares indices with the stock at the start of the year."
            findings.refuse([key], problem, "Remove the timing.")
        if len(rows) < _FEWEST_VALUES:
            problem = f'Series "{name}" has too few values for its SD to be estimated.'
            findings.refuse(["indices"], problem, "Add it to drop_series until it has three.")


def _check_parameters(stock: Stock, settings: GrowthGroupSettings, findings: Findings) -> None:
    priors, recruitment = settings.priors, settings.recruitment
    steepness = priors.steepness
    if isinstance(steepness, PriorSettings) and not (
        (steepness.min or 0) >= 0.2 and (steepness.max or 2) <= 1
    ):
        cure = "Give the prior a min of at least 0.2 and a max of at most 1."
        findings.refuse(["priors", "steepness"], "Steepness lies between 0.2 and 1.", cure)
    largest = float(stock.catch.groupby("year")["catch_t"].sum().max())
    highest = priors.b0.max if isinstance(priors.b0, PriorSettings) else priors.b0
    if highest is not None and highest <= largest:
        problem = f"B0 is at most {highest:,g} t, yet {largest:,g} t were caught in one year."
        findings.refuse(["priors", "b0"], problem, "Check that both are in tonnes.")
    years = settings.deviation_years(stock.years)
    if not years:
        cure = f"Choose years within {stock.years[0] + 1}-{stock.years[-1]}."
        findings.refuse(["recruitment", "years"], "No year has a deviation.", cure)
    given = recruitment.deviations
    if given is not None and (odd := set(years) ^ set(given)):
        problem = f"The deviations and their years disagree in {spans(odd)}."
        findings.refuse(["recruitment", "deviations"], problem, f"Give those of {spans(years)}.")
    if settings.reference_points.yardstick != "b_msy":
        problem = "This model's reference points are fractions of BMSY."
        findings.refuse(["reference_points", "yardstick"], problem, "Remove the yardstick.")
    estimated = [name for name, gear in settings.gears.items() if gear.selectivity.estimated]
    leading = any(isinstance(prior, PriorSettings) for _, prior in priors)
    if settings.estimate != "mode" and given is not None and not (leading or estimated):
        problem = "Every parameter is given, so there is no posterior."
        findings.refuse(["estimate"], problem, "Remove it.")
    if settings.ages is None and (estimated or isinstance(steepness, PriorSettings)):
        keys = ["gears", estimated[0], "selectivity"] if estimated else ["priors", "steepness"]
        problem = "Without ages, the data can seldom estimate selectivity or steepness."
        findings.warn(keys, problem, "Add ages, or hold these at known values.")


def _check_highlights(settings: GrowthGroupSettings, findings: Findings) -> None:
    own, study = settings.highlights, settings.closed_loop
    if study is None:
        return
    fitting = [n for n, one in study.procedures.items() if isinstance(one, _ASSESSING)]
    surveyed = [n for n, one in study.procedures.items() if not isinstance(one, _UNSURVEYED)]
    for key, names, known, kind in (
        ("procedure", [own.procedure], surveyed, "procedure with a survey named"),
        ("trends", [own.trends], study.runs, "operating model"),
        ("projections", own.projections, study.runs, "operating model"),
        ("pairs", sum(own.pairs, ()), fitting, "procedure with an assessment named"),
    ):
        for name in filter(None, names):
            findings.require_known(["highlights", key], name, known, kind)
    if own.pairs and not study.kept_replicates:
        cure = "Set closed_loop.kept_replicates to 1 or more."
        findings.refuse(["highlights", "pairs"], "No replicate's assessments are kept.", cure)


def _in_years(
    stock: Stock, table: Table, column: str, last: int, findings: Findings
) -> pd.DataFrame:
    """The rows of known gears, less those of years that the settings leave out."""
    settings, frame = stock.settings_as(GrowthGroupSettings), table.frame
    if settings.first_year:
        frame = frame[frame["year"] >= stock.years[0]]
    if settings.last_year:
        frame = frame[frame["year"] <= settings.last_year]
    known = frame[column].isin(list(settings.gears))
    for name, row in frame[~known].groupby(column)["row"].min().items():
        cure = nearest(str(name), settings.gears)
        findings.faults.append(Fault(table.path, f"row {row}", f'There is no gear "{name}".', cure))
    if len(outside := frame[~frame["year"].between(stock.years[0], last)]):
        problem = f"The catch does not cover {spans(set(outside['year']))}."
        cure = "Add that catch, or remove these rows."
        findings.faults.append(Fault(table.path, f"row {outside['row'].min()}", problem, cure))
    return frame[known]


def _releases(
    stock: Stock, settings: GrowthGroupSettings, table: Table, findings: Findings
) -> pd.DataFrame:
    frame = _in_years(stock, table, "fleet", stock.years[-1], findings)
    fished = stock.catch[stock.catch["catch_t"] > 0]
    for fleet, rows in frame[frame["fitted"]].groupby("fleet"):
        release = settings.gears[str(fleet)].release
        idle = set(rows["year"]) - set(fished.loc[fished["fleet"] == fleet, "year"])
        if not (release and (release.above_limit or settings.size_limit_cm)):
            problem = f'The gear "{fleet}" releases nothing in stock.yml.'
        elif idle:
            problem = f'"{fleet}" landed nothing in {spans(idle)}, so the model has no releases.'
        elif len(rows) < _FEWEST_VALUES:
            problem = f'"{fleet}" has too few fitted values for their SD to be estimated.'
        else:
            continue
        cure = "Correct that, or write 0 under fitted."
        findings.faults.append(Fault(table.path, f"row {rows['row'].min()}", problem, cure))
    return frame.drop(columns="row").reset_index(drop=True)


def _ages(
    stock: Stock, settings: GrowthGroupSettings, table: Table, findings: Findings
) -> pd.DataFrame:
    """Each sample with a row for every age, the sexes and the oldest ages pooled."""
    frame = _in_years(stock, table, "series", stock.years.stop, findings)
    frame = frame[~frame["series"].isin(settings.dropped_series)]
    oldest = settings.biology.max_age
    if settings.first_fitted_age > oldest - 2:
        findings.refuse(["first_fitted_age"], "Too few ages are left.", "Lower it.")
        return frame
    if len(frame) and frame["age"].max() < oldest:
        problem = f"The samples stop at age {frame['age'].max()}, and the model at {oldest}."
        cure = "If their last age is a plus group, make it max_age. If not, add a row of 0."
        findings.refuse(["biology", "max_age"], problem, cure)
    samples = frame.groupby(["series", "year"]).agg(n=("n", "first"), row=("row", "min"))
    pooled = frame.assign(age=frame["age"].clip(upper=oldest)).groupby(["series", "year", "age"])
    wide = pooled["proportion"].sum().unstack(fill_value=0.0)
    wide = wide.reindex(
        columns=pd.RangeIndex(settings.first_fitted_age, oldest + 1, name="age"), fill_value=0
    )
    for row in samples.loc[(wide > 0).sum(axis=1) < 2, "row"]:
        problem = f"This sample has fewer than two ages from {settings.first_fitted_age} on."
        findings.faults.append(Fault(table.path, f"row {row}", problem, "Remove it."))
    long = wide.div(wide.sum(axis=1), axis=0).stack().rename("proportion").reset_index()
    long = long.join(samples["n"], on=["series", "year"]).assign(sex="both")
    return long[["year", "series", "sex", "age", "proportion", "n"]]


def _describe(stock: Stock) -> list[str]:
    settings = stock.settings_as(GrowthGroupSettings)
    written = settings.model_dump(exclude_none=True)
    lines = [
        f"{'Prior for' if isinstance(prior, dict) else 'Fixed'} {name}: {inline(prior)}"
        for name, prior in written["priors"].items()
    ]
    for name, gear in settings.gears.items():
        how = "estimated" if gear.selectivity.estimated else "fixed"
        fate = f"{gear.release.mortality:.0%} of releases die" if gear.release else "no releases"
        lines.append(f"Gear {name}: {how} selectivity, {fate}, {gear.allocation:.1%} of landings")
    given = "estimated" if settings.recruitment.deviations is None else "given"
    lines.append(f"Recruitment deviations: {given}, {spans(settings.deviation_years(stock.years))}")
    return lines if settings.ages else [*lines, "No ages are fitted"]


FAMILY = Family(
    GrowthGroupSettings,
    _complete,
    _describe,
    defaults=("likelihood", "estimate", "size_limit_cm"),
    vocabularies=("spawning",),
    template_folders=("growth-groups",),
    has_short_documents=False,
    sections=(
        "abstract", "introduction", "strategy", "scenarios", "results", "discussion", "references",
    ),
    appendices=(
        "data", "life-history", "operating-model", "production-model", "performance", "published",
        "environment",
    ),
)  # fmt: skip
