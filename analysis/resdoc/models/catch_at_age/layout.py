"""Where the compiled functions find each parameter and each observation."""

from typing import NamedTuple

import numpy as np

# A parameter vector is these, then a block for each gear, then a deviation for each catch year.
R0, STEEPNESS, MORTALITY, FIRST_GEAR = 0, 1, 2, 4
FULL_AGE, MALE_OFFSET, LOG_V_LEFT, LOG_V_RIGHT, LOG_Q, PER_GEAR = range(6)
FISHERY = 0  # the first gear

# The objective's terms are these, then the indices by gear, then the ages by gear.
DEVIATIONS_TERM, CAP_TERM, FIRST_GEAR_TERM = range(3)

YEAR, GEAR, LOG_INDEX, LOG_SD = range(4)


class Data(NamedTuple):
    """Years count from the first, and arrays by sex have females first."""

    catch: np.ndarray
    weight: np.ndarray  # by sex and age
    spawning_weight: np.ndarray  # of a female, by age
    shares: np.ndarray  # of recruits, by sex
    indices: np.ndarray  # a row each: YEAR, GEAR, LOG_INDEX with any bias correction, LOG_SD
    samples: np.ndarray  # a row each: YEAR, GEAR
    proportions: np.ndarray  # by sample, sex and age
    precisions: np.ndarray  # likewise: n over twice the variance
    gears: int
    deviation_sd: float
    mean_one: bool
    deviation_shift: float
    cap: float
    penalty: float
