"""What a stock needs for the surplus production model."""

from dataclasses import replace

from resdoc.inputs.families import Family, inline
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.inputs.settings.common import OTHER_SERIES
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_checks import Findings
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.stock_removals import imputed_removals
from resdoc.inputs.stock_steps import fitted_life_history
from resdoc.inputs.tables import Table, read_catch, read_indices

# With a larger r, the yearly step cycles or is chaotic.
_LARGEST_R = 2.0
_LARGEST_INITIAL_DEPLETION = 3.0
_LARGEST_PROCESS_SD = 2.0
_KEYS_OF_PRIORS = {key for kind in PriorSettings.__subclasses__() for key in kind.model_fields}


def _complete(stock: Stock, files: StockFiles, findings: Findings) -> Stock:
    settings = stock.settings_as(ProductionSettings)
    _check_priors(settings, findings)
    _check_sds(stock, settings, files.table(settings.indices, read_indices), findings)
    totals = stock.catch.groupby("year")["catch_t"].sum()
    _check_k_against_catch(settings, float(totals.max()), findings)
    if not totals.any():
        problem = "Every catch is zero, so the data say nothing about the stock's size in tonnes."
        findings.warn(["catch"], problem, "Biomass and MSY will only repeat the prior of k.")
    life = fitted_life_history(settings.demography, files, findings) if settings.demography else {}
    if settings.priors.r == "demography":
        stock = replace(stock, tables=life)
    catch = files.table(settings.catch, read_catch)
    return replace(stock, imputed=imputed_removals(settings, files, catch, stock.years, findings))


def _describe(stock: Stock) -> list[str]:
    written = stock.settings.model_dump(exclude_none=True)
    priors = [f"Prior for {name}: {inline(prior)}" for name, prior in written["priors"].items()]
    return [*priors, f"Process SD: {inline(written['process_sd'])}"]


def _check_sds(
    stock: Stock, settings: ProductionSettings, table: Table, findings: Findings
) -> None:
    names, what = sorted(set(table.frame["series"])), f"series in {table.path.name} named"
    for name in settings.index_sd if isinstance(settings.index_sd, dict) else ():
        if name in _KEYS_OF_PRIORS and name not in names:
            cure = "Add it, as in {dist: gamma_precision, shape: 2, rate: 0.01}."
            findings.refuse(["index_sd"], "This looks like a prior, but it has no dist.", cure)
            break
        findings.require_known(["index_sd", name], name, [*names, OTHER_SERIES], what)
    floors = settings.reweighting.floor if settings.reweighting else None
    for name in floors if isinstance(floors, dict) else ():
        findings.require_known(["reweighting", "floor", name], name, [*names, OTHER_SERIES], what)
    for name in stock.series_names if settings.reweighting else ():
        if (sd := settings.sd_of(name)) and (sd.estimated or sd.from_cv):
            problem = f'Reweighting replaces fixed SDs, and that of "{name}" is not one.'
            findings.refuse(["reweighting"], problem, "Give index_sd a number to start from.")


def _check_priors(settings: ProductionSettings, findings: Findings) -> None:
    priors = settings.priors
    for keys, prior, largest in (
        (["priors", "r"], priors.r, _LARGEST_R),
        (["priors", "initial_depletion"], priors.initial_depletion, _LARGEST_INITIAL_DEPLETION),
        (["process_sd"], settings.process_sd, _LARGEST_PROCESS_SD),
    ):
        if (centre := _centre(prior)) > largest:
            problem = f"This centres on {centre:g}, and the model allows at most {largest:g}."
            findings.refuse(keys, problem, "Give a fraction, not a percentage.")
    _check_predators(settings, findings)


def _check_k_against_catch(
    settings: ProductionSettings, largest_catch: float, findings: Findings
) -> None:
    highest = settings.priors.k.max
    if highest is not None and highest <= largest_catch:
        problem = (
            f"The prior stops at {highest:,g} t, yet {largest_catch:,g} t were caught in one year."
        )
        cure = "Raise its max to many times the largest catch, and check that both are in tonnes."
        findings.refuse(["priors", "k"], problem, cure)


def _check_predators(settings: ProductionSettings, findings: Findings) -> None:
    predation = settings.predation
    for name, scenario in settings.projections.predator_scenarios.items():
        keys = ["projections", "predator_scenarios", name]
        if not predation.predators:
            cure = "Move it to the run that has them."
            findings.refuse(keys, "There are no predators for this scenario to change.", cure)
        for predator in scenario.predators or []:
            findings.require_known([*keys, "predators"], predator, predation.predators, "predator")
    bounded = predation.min_calibration_biomass_t or all(
        predator.rate_prior.max for predator in predation.predators.values()
    )
    if predation.ceiling and not bounded:
        problem = "With a ceiling, the data cannot rule out very high predation rates."
        findings.warn(["predation", "ceiling"], problem, "Set min_calibration_biomass_t too.")


def _centre(prior: PriorSettings | float | str) -> float:
    if isinstance(prior, str):
        return 0.0
    if not isinstance(prior, PriorSettings):
        return prior
    centre = getattr(prior, "median", None) or getattr(prior, "mean", 0.0)
    return max(min(centre, prior.max or centre), prior.min or 0.0)


FAMILY = Family(
    ProductionSettings,
    _complete,
    _describe,
    defaults=("bmsy_over_k", "process_bias_correction", "index_timing", "catchability_prior"),
    imputes_catch=True,
)
