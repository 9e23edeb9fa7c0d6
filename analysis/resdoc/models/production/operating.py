"""A fitted surplus production model as the true stock of a closed loop."""

import numpy as np

from resdoc.inference.result import Result
from resdoc.models.operating import Production, Survey, chosen_draws
from resdoc.models.production.future import Future


def operating_model(result: Result) -> Production:
    stock, draws, future = result.stock, chosen_draws(result), Future(result, 1)

    def each(quantity: str) -> np.ndarray:
        return result.array(quantity).to_numpy()[..., draws].T.astype(float)

    biomass, surveys = each("biomass"), {}
    for name, sd in result.fitted.sort_values("year").groupby("series")["sd"].last().items():
        timing = stock.settings.timing_of(name)
        surveys[name] = Survey(
            catchability=result.draws("q_hat", group=name)[draws],
            gives_median=True,
            sd=sd,
            past=biomass[:, :-1] ** (1 - timing) * biomass[:, 1:] ** timing,
            timing=timing,
        )
    return Production(
        draws=len(draws),
        start_year=stock.years.stop,
        b0=each("k"),
        b_msy=each("b_msy"),
        msy=each("msy"),
        f_msy=each("f_msy"),
        u_msy=each("f_msy"),
        surveys=surveys,
        past_biomass=biomass[:, :-1],
        past_f=each("f")[:, :-1],
        past_deviations=each("process_deviation")[:, :-1],
        deviation_sd=each("process_sd"),
        autocorrelation=stock.settings.projections.autocorrelation,
        bias_corrected=bool(future.data.bias),
        biomass=biomass[:, -1].copy(),
        thetas=future.thetas[draws],
        data=future.data,
    )
