"""Collects what is wrong with one run, and checks the settings that need no data."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from resdoc._errors import Fault
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings import PriorSettings, Settings

Keys = Sequence[str | int]

# With a larger r, the yearly step cycles or is chaotic.
_LARGEST_R = 2.0
_LARGEST_INITIAL_DEPLETION = 3.0
_LARGEST_PROCESS_SD = 2.0


@dataclass
class Findings:
    """Faults and warnings. `locate` makes a fault at a key of the settings."""

    locate: Callable[[Keys, str, str], Fault]
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def refuse(self, keys: Keys, problem: str, cure: str) -> None:
        self.faults.append(self.locate(keys, problem, cure))

    def warn(self, keys: Keys, problem: str, cure: str) -> None:
        self.warnings.append(self.locate(keys, problem, cure))

    def require_known(self, keys: Keys, name: str, known: Iterable[str], what: str) -> None:
        if name not in (known := list(known)):
            self.refuse(keys, f'There is no {what} "{name}".', nearest(name, known))


def spans(years: Iterable[int]) -> str:
    """Years as a reader would write them: 1990-1993, 1998."""
    runs: list[list[int]] = []
    for year in sorted(years):
        if runs and year == runs[-1][1] + 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])
    return ", ".join(f"{a}" if a == b else f"{a}-{b}" for a, b in runs)


def check_settings(settings: Settings, findings: Findings) -> None:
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
    written = settings.model_dump() if settings.defaults_to_review else {}
    for position, key in enumerate(settings.defaults_to_review):
        known = list(_dotted_keys(written))
        if key not in known:
            problem = f'There is no setting "{key}".'
            cure = nearest(key, known) if key else "Remove it."
            cure = cure if cure.startswith("Did") else "Write it like priors.r, or remove it."
            findings.refuse(["defaults_to_review", position], problem, cure)


def check_k_against_catch(settings: Settings, largest_catch: float, findings: Findings) -> None:
    highest = settings.priors.k.max
    if highest is not None and highest <= largest_catch:
        problem = (
            f"The prior stops at {highest:,g} t, yet {largest_catch:,g} t were caught in one year."
        )
        cure = "Raise its max to many times the largest catch, and check that both are in tonnes."
        findings.refuse(["priors", "k"], problem, cure)


def _check_predators(settings: Settings, findings: Findings) -> None:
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


def _dotted_keys(values: Mapping[str, Any]) -> Iterable[str]:
    for key, value in values.items():
        yield key
        if isinstance(value, Mapping):
            yield from (f"{key}.{inner}" for inner in _dotted_keys(value))
