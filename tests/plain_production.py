"""The errors-in-variables objective as it is usually written: over ln MSY, ln U and deviations."""

import math

import numpy as np


def objective(point, catch, logs, tuning, with_gradient=False):
    """The objective, its gradient if asked for, and the biomass after the last catch.

    `logs` are the log indices by series and year. `tuning` is the means and SDs of MSY and of U,
    rho, and whether the first deviation is zero and the others sum to zero.
    """
    msy, u, years = math.exp(point[0]), math.exp(point[1]), len(catch)
    rho, centred, k = tuning[4], tuning[5] > 0, 2 * msy / u
    omega, biomass, gradient = np.zeros(years), np.full(years + 1, k), np.zeros(len(point))
    if centred:
        omega[1 : years - 2] = point[2:]
        omega[years - 2] = -point[2:].sum()
    else:
        omega[: years - 1] = point[2:]
    for t in range(years):
        grown = biomass[t] + 2 * u * biomass[t] * (1 - biomass[t] / k) - catch[t]
        if t < years - 1 and not grown > 0:
            return 1e4 + years - t, gradient, 0.0
        biomass[t + 1] = grown * math.exp(omega[t])
    squares, count = (omega**2).sum() / (1 - rho), years - (2 if centred else 1)
    log_biomass, on_logs = np.log(biomass[:years]), np.zeros(years)
    for series in logs:
        seen = np.flatnonzero(~np.isnan(series))
        residuals = series[seen] - log_biomass[seen]
        residuals -= residuals.mean()
        squares += (residuals**2).sum() / rho
        on_logs[seen] -= 2 * residuals / rho
        count += len(seen)
    off_msy, off_u = (msy - tuning[0]) / tuning[1], (u - tuning[2]) / tuning[3]
    value = (count * math.log(squares) + off_msy**2 + off_u**2) / 2
    if with_gradient:
        on_omega, on_k, on_u = 2 * omega / (1 - rho), 0.0, 0.0
        for t in range(years - 2, -1, -1):
            b, on_grown = biomass[t], on_logs[t + 1] * math.exp(omega[t]) / biomass[t + 1]
            on_omega[t] += on_logs[t + 1]
            on_logs[t] += on_grown * b * (1 + 2 * u - 4 * u * b / k)
            on_k += on_grown * 2 * u * b * b / k
            on_u += on_grown * 2 * u * b * (1 - b / k)
        gradient[0], gradient[1] = on_k + on_logs[0], on_u - on_k - on_logs[0]
        gradient[2:] = on_omega[1 : years - 2] - on_omega[years - 2] if centred else on_omega[:-1]
        gradient *= count / 2 / squares
        gradient[0] += off_msy * msy / tuning[1]
        gradient[1] += off_u * u / tuning[3]
    return value, gradient, biomass[years]
