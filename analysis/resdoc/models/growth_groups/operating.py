"""A fit as the true stock of a closed loop."""

import numpy as np

from resdoc.inference.result import Result
from resdoc.models.growth_groups import kernels
from resdoc.models.growth_groups.derived import highest_f
from resdoc.models.growth_groups.model import GrowthGroupModel
from resdoc.models.operating import AgeStructured, Gear, Survey

_MOST_DRAWS = 1000


def operating_model(result: Result) -> AgeStructured:
    """It starts in the last year with a deviation, so that all later recruitment is random."""
    model, points = GrowthGroupModel(result.stock), result.arrays["points"]
    # Shuffled, so that a study with few replicates still draws on every chain.
    chosen = np.random.default_rng(model.settings.seed).permutation(len(points))[:_MOST_DRAWS]
    fixed, start = model.fixed, int(model.deviation_rows[-1])
    numbers, selectivity, seen, past_f, deviations = [], [], [], [], []
    for point in points[chosen]:
        state = model.state(point)
        numbers.append(state.past.numbers[start].copy())
        selectivity.append(state.selectivity)
        seen.append(state.gears[kernels.LANDED] @ state.past.numbers[:start].T)
        past_f.append(highest_f(state)[:start])
        deviations.append(state.deviations[:start])

    def drawn(quantity: str, group: str = "") -> np.ndarray:
        return result.draws(quantity, group=group)[chosen]

    def by_cell(values: np.ndarray) -> np.ndarray:
        return values.reshape(-1, *fixed.shape).astype(float)

    gears, surveys, selected = {}, {}, np.array(selectivity)
    for at, name in enumerate(fixed.gear_names):
        gears[name] = Gear(
            selectivity=by_cell(selected[:, at]),
            allocation=float(fixed.allocation[at]),
            released=by_cell(fixed.released[at]),
            release_mortality=float(fixed.release_mortality[at]),
            regulated=model.settings.gears[name].release is not None,
        )
    for name in result.stock.series_names:
        at = fixed.gear_names.index(model.settings.gears_of(name)[0])
        surveys[name] = Survey(
            catchability=drawn("q_hat", name),
            sd=drawn("index_sd", name),
            past=np.array([one[at] for one in seen]),
            per_fish=by_cell(selected[:, at] * fixed.per_selected[kernels.LANDED, at]),
        )
    return AgeStructured(
        draws=len(chosen),
        start_year=result.stock.years[start],
        b0=drawn("b0"),
        b_msy=drawn("b_msy"),
        msy=drawn("msy"),
        f_msy=drawn("f_msy"),
        u_msy=drawn("u_msy"),
        surveys=surveys,
        past_biomass=result.array("biomass").to_numpy()[:start, chosen].T,
        past_f=np.array(past_f),
        past_deviations=np.array(deviations),
        deviation_sd=model.settings.recruitment.sd,
        numbers=by_cell(np.array(numbers)),
        natural_mortality=drawn("natural_mortality")[:, None, None],
        weight=by_cell(fixed.weight),
        spawning_weight=by_cell(fixed.spawning),
        r0=drawn("r0"),
        steepness=drawn("steepness"),
        gears=gears,
        legal=by_cell(fixed.legal),
        known_landings=model.catch[start:],
    )
