"""The share mature at age: four curves of two parameters each, and their fits."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_expit, log_ndtr, ndtri_exp

from resdoc.inputs.settings.preparation import Curve

PARAMETERS = {
    "logistic": ("age_50", "years_to_95"),
    "lognormal": ("median_age", "sd_log"),
    "renormalised-lognormal": ("median_age", "sd_log"),
    "half-gaussian": ("full_age", "spread"),
}
# A renormalised curve can have its best fit at a median of zero, where its shape no longer changes.
_LOG_BOUNDS = ((-20.0, 7.0), (-5.0, 7.0))


@dataclass(frozen=True)
class Ogive:
    """One form of curve. Its methods take the two parameters, as numbers or as arrays."""

    curve: Curve
    first_age: int = 0

    def share(self, age: np.ndarray, centre: np.ndarray, width: np.ndarray) -> np.ndarray:
        if self.curve == "half-gaussian":
            share = np.exp(-((np.minimum(age - centre, 0) / width) ** 2))
        else:
            share = -np.expm1(self._log_immature(age, centre, width))
        return np.where(age >= self.first_age, share, 0.0)

    def age_at_half(self, centre: np.ndarray, width: np.ndarray) -> np.ndarray:
        if self.curve == "half-gaussian":
            return centre - width * np.sqrt(np.log(2))
        if self.curve == "renormalised-lognormal":
            return centre * np.exp(-width * ndtri_exp(self._log_start(centre, width) - np.log(2)))
        return centre

    def fit(
        self, age: np.ndarray, mature: np.ndarray, fish: np.ndarray, start: np.ndarray | None = None
    ) -> np.ndarray:
        """The parameters, from counts of fish and of mature fish at each age."""
        from scipy.optimize import minimize  # slow to import, and drawing a curve needs none

        def misfit(logs: np.ndarray) -> float:
            centre, width = np.exp(logs)
            if self.curve == "half-gaussian":
                # It reaches 1, so one old immature fish would make a binomial likelihood zero.
                gaps = mature - fish * self.share(age, centre, width)
                return float((gaps**2 / np.maximum(fish, 1)).sum())
            immature = np.minimum(self._log_immature(age, centre, width), -1e-300)
            return float(-(fish - mature) @ immature - mature @ np.log(-np.expm1(immature)))

        starts = self._starts(age, mature, fish) if start is None else [start]
        options = {"ftol": 1e-13 if start is None else 1e-9}
        fits = [
            minimize(misfit, np.log(one), method="L-BFGS-B", bounds=_LOG_BOUNDS, options=options)
            for one in starts
        ]
        return np.exp(min(fits, key=lambda fit: fit.fun).x)

    def bootstrap(
        self,
        age: np.ndarray,
        mature: np.ndarray,
        fish: np.ndarray,
        *,
        start: np.ndarray,
        size: int,
        replicates: int,
        rng: np.random.Generator,
    ) -> np.ndarray:
        """The parameters of each of many resamples of `size` fish."""
        cells = np.concatenate([mature, fish - mature]) / fish.sum()
        drawn = rng.multinomial(size, cells, replicates).reshape(replicates, 2, -1)
        return np.array([self.fit(age, yes, yes + no, start) for yes, no in drawn])

    def _starts(self, age: np.ndarray, mature: np.ndarray, fish: np.ndarray) -> list[np.ndarray]:
        wrongly_sorted = np.cumsum(mature) + (fish - mature).sum() - np.cumsum(fish - mature)
        half = max(float(age[wrongly_sorted.argmin()]) + 0.5, 1.0)
        if "lognormal" in self.curve:
            return [np.array([half, sd]) for sd in (0.2, 0.8)]
        shift = 0.8 if self.curve == "half-gaussian" else 0.0
        return [np.array([half + shift * width, width]) for width in (half / 4, half)]

    def _log_immature(self, age: np.ndarray, centre: np.ndarray, width: np.ndarray) -> np.ndarray:
        if self.curve == "logistic":
            return log_expit(-np.log(19) * (age - centre) / width)
        plain = log_ndtr(-np.log(np.maximum(age, 1e-9) / centre) / width)
        return np.minimum(plain - self._log_start(centre, width), 0)

    def _log_start(self, centre: np.ndarray, width: np.ndarray) -> np.ndarray:
        """The log share that the plain curve has immature in the year before the first age."""
        if self.curve != "renormalised-lognormal" or self.first_age <= 1:
            return np.zeros_like(centre)
        return log_ndtr(-np.log((self.first_age - 1) / centre) / width)
