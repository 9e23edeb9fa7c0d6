"""The errors-in-variables Schaefer model, fitted fast enough to run inside a closed loop.

With K = 2 MSY / U and depletion D = B / K, starting at 1,

    D[t + 1] = (D[t] + 2 U D[t] (1 - D[t]) - C[t] / K) exp(omega[t])
    SS = sum(index residual²) / rho + sum(omega²) / (1 - rho)

and the fit minimises n / 2 ln SS plus normal priors on MSY and U. The log depletions are the
unknowns, not the deviations: each deviation then ties only two neighbouring years, so Newton's
equations are tridiagonal with a narrow border, and a step costs time in proportion to the years.
"""

import math

import numpy as np

from resdoc._compiled import compiled

# Slots of `tuning`. CENTRED is 1 if the first deviation is zero and the others sum to zero.
MSY_MEAN, MSY_SD, U_MEAN, U_SD, RHO, CENTRED = range(6)
# Slots of `state`. The log depletion of each year follows from PATH on.
YEARS, OBJECTIVE, STEPS, LOG_K, LOG_U, PATH = range(6)
FEWEST_YEARS = 4

_MOST_STEPS = 200
_TOLERANCE = 1e-9  # on the fall in the objective that a further step promises
# The weight that keeps a step from moving a deviation which is held at zero. What it lets through
# is promised and never gained, so it must stay far below the tolerance.
_STIFF = 1e11
_LONGEST = 1.0  # the most that one step changes log K or log U
_LEAST_WARM_U = 0.05  # of the prior's mean; nearer zero, log U has too little slope to return
# Columns of the work array; the border follows: multiplier, log catchabilities, log K and log U.
_DEPLETION, _GROWN, _OMEGA, _DIAGONAL, _BELOW, _STEP, _BORDER = range(7)
_MULTIPLIER, _Q = range(2)


@compiled
def _evaluate(
    catch: np.ndarray, logs: np.ndarray, tuning: np.ndarray, point: np.ndarray, work: np.ndarray,
    log_q: np.ndarray,
) -> tuple[float, float]:  # fmt: skip
    """The objective and its slope on SS, after moving `point` on to the constraints."""
    years, centred = len(catch), tuning[CENTRED] > 0
    k, u = math.exp(point[LOG_K]), math.exp(point[LOG_U])
    total = process = 0.0
    for t in range(years - 1):
        depletion = math.exp(point[PATH + t])
        grown = depletion + 2 * u * depletion * (1 - depletion) - catch[t] / k
        if not grown > 0:
            return math.inf, 0.0
        expected = math.log(grown)
        if centred and (t == 0 or t == years - 2):
            point[PATH + t + 1] = expected - total
        omega = point[PATH + t + 1] - expected
        work[t, _DEPLETION], work[t, _GROWN], work[t, _OMEGA] = depletion, grown, omega
        total += omega
        process += omega * omega
    terms = years - 2 if centred else years - 1
    observation = 0.0
    for series in range(len(logs)):
        seen, first, sums, squares = 0, 0.0, 0.0, 0.0
        for t in range(years):
            if not math.isnan(logs[series, t]):
                ratio = logs[series, t] - point[PATH + t]
                if seen == 0:
                    first = ratio
                seen += 1
                sums += ratio - first
                squares += (ratio - first) ** 2
        if seen:
            log_q[series] = first + sums / seen
            observation += squares - sums * sums / seen
            terms += seen
    # The small constant keeps data without error from sending the logarithm to minus infinity.
    squares = observation / tuning[RHO] + process / (1 - tuning[RHO]) + 1e-12
    prior = ((k * u / 2 - tuning[MSY_MEAN]) / tuning[MSY_SD]) ** 2
    prior += ((u - tuning[U_MEAN]) / tuning[U_SD]) ** 2
    return (terms * math.log(squares) + prior) / 2, terms / (2 * squares)


@compiled
def _equations(
    catch: np.ndarray, logs: np.ndarray, tuning: np.ndarray, point: np.ndarray, work: np.ndarray,
    log_q: np.ndarray, corner: np.ndarray, slope: float, multiplier: float, curvature: float,
) -> None:  # fmt: skip
    """Newton's equations, or Gauss-Newton's if `curvature` is 0.

    The right-hand sides are the STEP column of `work` and the last column of `corner`, of which
    only the upper triangle is filled.
    """
    years, centred, side = len(catch), tuning[CENTRED] > 0, len(corner)
    k, u = math.exp(point[LOG_K]), math.exp(point[LOG_U])
    at_k, at_u = side - 2, side - 1
    work[:, _DIAGONAL:] = 0.0
    corner[:] = 0.0
    for t in range(years - 1):
        depletion, inverse = work[t, _DEPLETION], 1 / work[t, _GROWN]
        # Slopes of the log of next year's expected depletion, on this year's, on K and on U.
        mixed = 2 * u * depletion * (1 - 2 * depletion) * inverse
        on_d = depletion * inverse + mixed
        on_k = catch[t] / k * inverse
        on_u = 2 * u * depletion * (1 - depletion) * inverse
        weight = 2 * slope / (1 - tuning[RHO])
        pull = weight * work[t, _OMEGA]
        bend = curvature * (pull + multiplier)
        if centred and t == 0:
            weight, bend = weight * _STIFF, 0.0
        twice_d = on_d - 4 * u * depletion * depletion * inverse
        both = weight + bend
        work[t, _DIAGONAL] += both * on_d * on_d - bend * twice_d
        work[t + 1, _DIAGONAL] += weight
        work[t + 1, _BELOW] = -weight * on_d
        work[t, _BORDER + at_k] += both * on_d * on_k
        work[t, _BORDER + at_u] += both * on_d * on_u - bend * mixed
        work[t + 1, _BORDER + at_k] -= weight * on_k
        work[t + 1, _BORDER + at_u] -= weight * on_u
        corner[at_k, at_k] += both * on_k * on_k + bend * on_k
        corner[at_k, at_u] += both * on_k * on_u
        corner[at_u, at_u] += both * on_u * on_u - bend * on_u
        work[t, _STEP] += pull * on_d
        work[t + 1, _STEP] -= pull
        corner[at_k, side] += pull * on_k
        corner[at_u, side] += pull * on_u
        if centred:
            work[t, _BORDER + _MULTIPLIER] -= on_d
            work[t + 1, _BORDER + _MULTIPLIER] += 1.0
            corner[_MULTIPLIER, at_k] -= on_k
            corner[_MULTIPLIER, at_u] -= on_u
    if not centred:
        corner[_MULTIPLIER, _MULTIPLIER] = -1.0
    weight = 2 * slope / tuning[RHO]
    for series in range(len(logs)):
        row = _Q + series
        for t in range(years):
            if not math.isnan(logs[series, t]):
                work[t, _DIAGONAL] += weight
                work[t, _BORDER + row] = weight
                work[t, _STEP] += weight * (logs[series, t] - point[PATH + t] - log_q[series])
                corner[row, row] += weight
        if corner[row, row] == 0:
            corner[row, row] = 1.0
    msy = k * u / 2
    pull_msy = msy * (msy - tuning[MSY_MEAN]) / tuning[MSY_SD] ** 2
    pull_u = u * (u - tuning[U_MEAN]) / tuning[U_SD] ** 2
    bend_msy = (msy / tuning[MSY_SD]) ** 2 + curvature * pull_msy
    corner[at_k, at_k] += bend_msy
    corner[at_k, at_u] += bend_msy
    corner[at_u, at_u] += bend_msy + (u / tuning[U_SD]) ** 2 + curvature * pull_u
    corner[at_k, side] -= pull_msy
    corner[at_u, side] -= pull_msy + pull_u


@compiled
def _solve(work: np.ndarray, corner: np.ndarray) -> float:
    """Solve in place; return twice the fall promised, or -1 if the equations have no minimum."""
    years, side = len(work), len(corner)
    promised = 0.0
    for t in range(1, years):  # the first year's depletion is known
        if t > 1:
            factor = work[t, _BELOW] / work[t - 1, _DIAGONAL]
            work[t, _DIAGONAL] -= factor * work[t, _BELOW]
            for column in range(_STEP, _BORDER + side):
                work[t, column] -= factor * work[t - 1, column]
        if not work[t, _DIAGONAL] > 0:
            return -1.0
        inverse = 1 / work[t, _DIAGONAL]
        promised += work[t, _STEP] ** 2 * inverse
        for i in range(side):
            factor = work[t, _BORDER + i] * inverse
            for j in range(i, side):
                corner[i, j] -= factor * work[t, _BORDER + j]
            corner[i, side] -= factor * work[t, _STEP]
    for i in range(side):
        if i >= side - 2:
            # The data may favour U = 0, where the curvature vanishes. Only that step is shortened.
            corner[i, i] = max(corner[i, i], abs(corner[i, side]) / _LONGEST)
        if i != _MULTIPLIER and not corner[i, i] > 0:
            return -1.0
        promised += corner[i, side] ** 2 / corner[i, i]
        for below in range(i + 1, side):
            factor = corner[i, below] / corner[i, i]
            for j in range(below, side + 1):
                corner[below, j] -= factor * corner[i, j]
    for i in range(side - 1, -1, -1):
        for j in range(i + 1, side):
            corner[i, side] -= corner[i, j] * corner[j, side]
        corner[i, side] /= corner[i, i]
    for t in range(years - 1, 0, -1):
        step = work[t, _STEP]
        if t < years - 1:
            step -= work[t + 1, _BELOW] * work[t + 1, _STEP]
        for i in range(side):
            step -= work[t, _BORDER + i] * corner[i, side]
        work[t, _STEP] = step / work[t, _DIAGONAL]
    return abs(promised)


@compiled
def _extend(catch: np.ndarray, state: np.ndarray, known: int, least: float) -> bool:
    """Carry the path on without deviations from its first `known` years, if it stays > `least`."""
    k, u = math.exp(state[LOG_K]), math.exp(state[LOG_U])
    depletion = math.exp(state[PATH + known - 1])
    for t in range(known, len(catch)):
        depletion += 2 * u * depletion * (1 - depletion) - catch[t - 1] / k
        if not depletion > least:
            return False
        state[PATH + t] = math.log(depletion)
    return True


@compiled
def _minimise(catch: np.ndarray, logs: np.ndarray, tuning: np.ndarray, state: np.ndarray) -> bool:
    years, side = len(catch), _Q + len(logs) + 2
    at_k, at_u = side - 2, side - 1
    work, corner = np.empty((years, _BORDER + side)), np.empty((side, side + 1))
    log_q, trial = np.zeros(len(logs)), state.copy()
    value, slope = _evaluate(catch, logs, tuning, state, work, log_q)
    if not math.isfinite(value):
        return False
    multiplier = 0.0
    for _ in range(_MOST_STEPS):
        state[OBJECTIVE] = value
        state[STEPS] += 1
        promised = -1.0
        for curvature in (1.0, 0.0):
            _equations(
                catch, logs, tuning, state, work, log_q, corner, slope, multiplier, curvature
            )
            promised = _solve(work, corner)
            if promised >= 0:
                break
        if not promised >= 0:
            return False
        if promised < _TOLERANCE:
            return True
        multiplier = corner[_MULTIPLIER, side]
        length = 1 / max(1.0, abs(corner[at_k, side]) / _LONGEST)
        while True:
            trial[LOG_K] = state[LOG_K] + length * corner[at_k, side]
            trial[LOG_U] = state[LOG_U] + length * corner[at_u, side]
            for t in range(1, years):
                trial[PATH + t] = state[PATH + t] + length * work[t, _STEP]
            tried, slope = _evaluate(catch, logs, tuning, trial, work, log_q)
            if tried <= value - 1e-4 * length * promised:
                break
            length /= 2
            if length < 1e-9:
                return promised < 1e-5  # rounding error hides any further fall
        value = tried
        for slot in range(LOG_K, PATH + years):
            state[slot] = trial[slot]
    return False


@compiled
def fit(
    catch: np.ndarray, indices: np.ndarray, tuning: np.ndarray, state: np.ndarray
) -> tuple[bool, float, float, float]:
    """Whether the fit converged, MSY, U at MSY, and the biomass after the last year's catch.

    `indices` is (series, year), with NaN for no observation; columns beyond the catch's years are
    ignored. `state` has at least PATH + years slots. Zeros start a fit afresh; what a fit leaves
    there starts the next, which may have more years.
    """
    years = len(catch)
    if years < FEWEST_YEARS or len(state) < PATH + years or indices.shape[1] < years:
        return False, math.nan, math.nan, math.nan
    logs = np.empty((len(indices), years))
    for series in range(len(indices)):
        for t in range(years):
            value = indices[series, t]
            logs[series, t] = math.log(value) if value > 0 else math.nan
    state[STEPS] = 0
    known = int(state[YEARS])
    state[LOG_U] = max(state[LOG_U], math.log(_LEAST_WARM_U * tuning[U_MEAN]))
    converged = 0 < known <= years and _extend(catch, state, known, 0.0)
    converged = converged and _minimise(catch, logs, tuning, state)
    if not converged:
        # A stock large enough to have borne the catches with ease.
        state[LOG_U], state[PATH] = math.log(tuning[U_MEAN]), 0.0
        state[LOG_K] = math.log(2 * tuning[MSY_MEAN] / tuning[U_MEAN])
        for _ in range(100):
            if _extend(catch, state, min(years, 1), 0.4):
                converged = _minimise(catch, logs, tuning, state)
                break
            state[LOG_K] += 0.2
    state[YEARS] = years if converged else 0
    if not converged:
        return False, math.nan, math.nan, math.nan
    k, u = math.exp(state[LOG_K]), math.exp(state[LOG_U])
    last = math.exp(state[PATH + years - 1])
    return True, k * u / 2, u, max(k * last * (1 + 2 * u * (1 - last)) - catch[-1], 0.0)
