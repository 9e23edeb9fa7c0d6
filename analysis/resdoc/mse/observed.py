"""What a procedure may know: catches, indices and its own last TAC."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from resdoc.inputs.stock import Stock


@dataclass(frozen=True, eq=False)
class RealData:
    """A stock's total catch by year, and its indices to one year further. A gap is NaN.

    `index_sds` are log SDs from the CVs, where the data have those.
    """

    first_year: int
    catch: np.ndarray
    indices: Mapping[str, np.ndarray]
    index_sds: Mapping[str, np.ndarray]

    @classmethod
    def of(cls, stock: Stock) -> Self:
        catch = stock.catch.groupby("year")["catch_t"].sum().reindex(stock.years, fill_value=0.0)
        years = range(stock.years.start, stock.years.stop + 1)
        series = {
            str(name): rows.set_index("year").reindex(years)
            for name, rows in stock.indices.groupby("series")
        }
        return cls(
            stock.years.start,
            np.array(catch, float),
            {name: np.array(rows["value"], float) for name, rows in series.items()},
            {name: np.sqrt(np.log1p(np.array(r["cv"], float) ** 2)) for name, r in series.items()},
        )

    @property
    def next_year(self) -> int:
        return self.first_year + len(self.catch)

    def last_year_of(self, series: str) -> int:
        return self.first_year + int(np.flatnonzero(np.isfinite(self.indices[series]))[-1])


class Observed:
    """The data of some replicates, as they stand when the TAC for `year` is set.

    `step` is 1 for a procedure's first year. `replicates` are numbered from 1.
    """

    def __init__(
        self, real: RealData, replicates: range, last_year: int, tac: float | None
    ) -> None:
        self.first_year, self.year, self.step = real.first_year, real.next_year, 1
        self.replicates, self.series = replicates, list(real.indices)
        count, years = len(replicates), max(last_year, real.next_year) - real.first_year + 1
        self.tac = np.full(count, real.catch[-1] if tac is None else tac)
        self.all_catch = np.full((count, years), np.nan)
        self.all_catch[:, : len(real.catch)] = real.catch
        self.all_indices = np.full((count, len(self.series), years), np.nan)
        self.index_sds = np.full((len(self.series), years), np.nan)
        for at, name in enumerate(self.series):
            known = len(real.indices[name])
            self.all_indices[:, at, :known] = real.indices[name]
            self.index_sds[at, :known] = real.index_sds[name]
            last = real.last_year_of(name) - real.first_year
            self.index_sds[at, last:] = real.index_sds[name][last]

    @property
    def known(self) -> int:
        """How many years of data there are."""
        return self.year - self.first_year

    @property
    def catch(self) -> np.ndarray:
        return self.all_catch[:, : self.known]

    def index(self, series: str) -> np.ndarray:
        return self.all_indices[:, self.series.index(series), : self.known]

    def record_index(self, series: str, year: int, values: np.ndarray) -> None:
        self.all_indices[:, self.series.index(series), year - self.first_year] = values

    def close_year(self, catch: np.ndarray) -> None:
        self.all_catch[:, self.known] = catch
        self.year, self.step = self.year + 1, self.step + 1
