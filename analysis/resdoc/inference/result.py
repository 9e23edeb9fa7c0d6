"""A fitted model: posterior draws of everything that is reported, whatever the model."""

import operator
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property, reduce
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from resdoc._errors import Fault, InputError
from resdoc.inference.priors import Prior
from resdoc.inference.ranks import at_ranks
from resdoc.inference.target import Diagnostics
from resdoc.inputs.runs import nearest
from resdoc.inputs.stock import Stock

NETCDF_FORMAT = 1
STATISTICS = ["mean", "sd", "q05", "q50", "q95"]

# Quantities that follow from others: the first is divided by the rest, or compared with them.
_RATIOS = {
    "depletion": ("biomass", "k"),
    "b_over_b_msy": ("biomass", "b_msy"),
    "b_over_yardstick": ("biomass", "yardstick"),
    "b_over_b_initial": ("biomass",),
    "f": ("catch", "biomass"),
    "f_over_f_msy": ("catch", "biomass", "f_msy"),
    "catch_over_msy": ("catch", "msy"),
    "catch_over_replacement_yield": ("catch", "replacement_yield"),
    "p_above_lrp": ("biomass", "lrp"),
    "p_above_usr": ("biomass", "usr"),
}
# Each is the catch, or gives it back exactly when multiplied by another estimate.
_REVEAL_CATCH = ("catch", "f", "f_max", "catch_over_msy", "catch_over_replacement_yield")
# Its denominator passes through zero.
_WITHOUT_MOMENTS = ("catch_over_replacement_yield",)


@dataclass(frozen=True, eq=False)
class Result:
    """The posterior of one run of a stock.

    `fitted` has a row for each index value: year, series, value; `expected`, the median fit;
    `lower` and `upper`, the 90% predictive interval; `residual`, on the log scale; and `sd`.
    `tables` holds what else a model fitted, and `arrays` what it needs to be carried forward.
    `tuned` are settings that the fit chose, which its retrospective peels keep.
    """

    stock: Stock
    posterior: xr.Dataset = field(repr=False)
    fitted: pd.DataFrame = field(repr=False)
    diagnostics: Diagnostics = field(repr=False)
    priors: Mapping[tuple[str, str], Prior] = field(repr=False)
    biomass_kind: str = "total"
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict, repr=False)
    arrays: Mapping[str, np.ndarray] = field(default_factory=dict, repr=False)
    tuned: Mapping[str, Any] = field(default_factory=dict, repr=False)

    @property
    def quantities(self) -> list[str]:
        held = [str(name) for name in self.posterior.data_vars]
        return held + [q for q in _RATIOS if q not in held and set(self._parts(q)) <= set(held)]

    def _parts(self, quantity: str) -> tuple[str, ...]:
        if quantity == "depletion" and "b0" in self.posterior:
            return "biomass", "b0"
        if quantity == "f_over_f_msy" and "f" in self.posterior:
            return "f", "f_msy"
        return _RATIOS[quantity]

    def _derived(self, quantity: str) -> xr.DataArray:
        first, *rest = (self.posterior[name] for name in self._parts(quantity))
        if quantity.startswith("p_above"):
            return first > rest[0]
        return reduce(operator.truediv, rest or [first.isel(year=0, drop=True)], first)

    def array(self, quantity: str) -> xr.DataArray:
        """All draws of a quantity, labelled by draw and, where it has them, group and year."""
        if quantity not in self.quantities:
            problem = f'There is no quantity "{quantity}".'
            raise InputError(Fault("", "", problem, nearest(quantity, self.quantities)))
        found = self.posterior
        array = found[quantity] if quantity in found else self._derived(quantity)
        return array.transpose(..., "draw")

    def draws(self, quantity: str, year: int | None = None, group: str = "") -> np.ndarray:
        """The draws of one number. A yearly quantity is taken in the status year by default."""
        array = self.array(quantity)
        place: dict[str, int | str] = {str(dim): group for dim in array.dims if dim != "draw"}
        if "year" in place:
            place["year"] = self.stock.status_year if year is None else year
        try:
            return array.sel(place).to_numpy().astype(float)
        except KeyError:
            asked = " and ".join(f"{dim} {value!r}" for dim, value in place.items())
            problem = f"{quantity} has no value for {asked}."
            raise InputError(Fault("", "", problem, "estimates() lists those it has.")) from None

    def estimates(self) -> pd.DataFrame:
        """Mean, SD and quantiles of every quantity. A probability is in `mean`."""
        return self._estimates.copy()

    @cached_property
    def _estimates(self) -> pd.DataFrame:
        shown = [
            q for q in self.quantities if q not in _REVEAL_CATCH or not self.stock.catch_withheld
        ]
        rows = [row for quantity in shown for row in self._rows(quantity)]
        frame = pd.DataFrame(rows, columns=["quantity", "group", "year", *STATISTICS])
        frame.insert(0, "run", self.stock.run)
        frame.insert(0, "stock", self.stock.id)
        return frame.astype({"year": "Int64"})

    def _rows(self, quantity: str) -> Iterator[tuple[object, ...]]:
        array = self.array(quantity)
        grouped = [dim for dim in array.dims if dim not in ("year", "draw")]
        groups = array[grouped[0]].to_numpy().tolist() if grouped else [""]
        years = array["year"].to_numpy().tolist() if "year" in array.dims else [None]
        values = array.transpose(*grouped, ..., "draw").to_numpy().reshape(-1, array.sizes["draw"])
        table = np.full((len(values), len(STATISTICS)), np.nan)
        if values.dtype == bool:
            table[:, 0] = values.mean(axis=1)
        elif values.shape[1] == 1:  # a point estimate
            table[:, 0] = table[:, 3] = values[:, 0]
        else:
            table[:, 2:] = quantiles(values, [0.05, 0.5, 0.95]).T
            if quantity not in _WITHOUT_MOMENTS:
                table[:, :2] = [_moments(row) for row in values]
        places = ((group, year) for group in groups for year in years)
        for place, row in zip(places, table, strict=True):
            if not np.isnan(row).all():
                yield quantity, *place, *row

    def yearly(self, quantity: str, group: str = "") -> pd.DataFrame:
        """The estimates of one quantity, indexed by year."""
        return by_year(self._estimates, quantity, group)

    def to_netcdf(self, path: str | Path) -> None:
        """Write the draws and the indices in ArviZ's groups."""
        chains = self.diagnostics.chains
        by_chain = self.posterior.coarsen(draw=self.posterior.sizes["draw"] // chains).construct(
            draw=("chain", "draw")
        )
        about = {"resdoc_format": NETCDF_FORMAT, "stock": self.stock.id, "run": self.stock.run}
        numbers = {
            k: v for k, v in asdict(self.diagnostics).items() if isinstance(v, int | float | str)
        }
        observed = self.fitted[["year", "series", "value"]].astype({"series": object})
        groups = {
            "/": xr.Dataset(attrs=about | numbers),
            "posterior": by_chain.transpose("chain", "draw", ...),
            "observed_data": observed.rename_axis("observation").to_xarray(),
        }
        xr.DataTree.from_dict(groups).to_netcdf(path, engine="h5netcdf")

    def summary(self) -> pd.DataFrame:
        """The estimates that have no year, and those of the status year."""
        frame = self._estimates
        now = frame["year"].isna() | (frame["year"] == self.stock.status_year)
        return frame[now].drop(columns=["stock", "run"]).reset_index(drop=True)

    def _repr_html_(self) -> str:
        shown = self.summary().astype({"year": "string"}).fillna({"year": ""})
        return str(shown.to_html(index=False, na_rep="", float_format=_readable))


def _moments(draws: np.ndarray) -> tuple[float, float]:
    """The mean and the SD. One row at a time stays in the processor's cache."""
    spread = draws.astype(float)
    spread -= (mean := spread.mean())
    return mean, np.sqrt(np.einsum("i,i", spread, spread) / (len(spread) - 1))


def _readable(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"


def by_year(estimates: pd.DataFrame, quantity: str, group: str = "") -> pd.DataFrame:
    rows = estimates[(estimates["quantity"] == quantity) & (estimates["group"] == group)]
    return rows[STATISTICS].set_axis(pd.Index(rows["year"].astype(int), name="year"))


def estimate(estimates: pd.DataFrame, quantity: str, year: int, group: str = "") -> pd.Series:
    """One row's statistics. `year` is ignored for a quantity that has none."""
    rows = estimates[(estimates["quantity"] == quantity) & (estimates["group"] == group)]
    return rows.loc[rows["year"].isna() | (rows["year"] == year), STATISTICS].iloc[0]


def quantiles(values: np.ndarray, probabilities: Sequence[float]) -> np.ndarray:
    """As numpy's, along the last axis, and much faster."""
    below, share = np.divmod(np.array(probabilities) * (values.shape[-1] - 1), 1)
    ranks = np.column_stack([below, np.minimum(below + 1, values.shape[-1] - 1)]).astype(int)
    found = at_ranks(values, ranks.ravel())
    low, high = found[..., ::2], found[..., 1::2]
    return np.moveaxis(low + share * (high - low), -1, 0)
