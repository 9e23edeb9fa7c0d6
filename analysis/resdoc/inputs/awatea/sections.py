"""The parts of an Awatea file, in their order."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from resdoc._errors import InputError
from resdoc.inputs.awatea.parameters import deviations, held, parameter, skipped
from resdoc.inputs.awatea.stream import Record, Stream
from resdoc.inputs.tables.ages import ROUNDING, SEXES

_SELECTIVITY = ("full_age", "male_offset", "log_v_left", "log_v_right")
_GROWTH = ("length_weight_a", "length_weight_b", "l_inf", "k", "t0")
_OFF, _LOGNORMAL, _ROBUST = 0, 3, 12
_MOST_POLICIES = 100


@dataclass(frozen=True)
class Imported:
    """The keys of stock.yml, the tables by their file names, and what was done to get them."""

    settings: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    notes: list[str]


def read_awatea(path: Path | str) -> Imported:
    stream = Stream(Path(path))
    try:
        imported = _Reader(stream).read()
    except InputError as error:
        raise InputError([*stream.unmodelled, *error.faults]) from None
    if stream.unmodelled:
        raise InputError(stream.unmodelled)
    return imported


class _Reader:
    def __init__(self, stream: Stream) -> None:
        self.stream, self.notes = stream, list[str]()
        self.settings: dict[str, Any] = {}
        self.tables: dict[str, pd.DataFrame] = {}

    def read(self) -> Imported:
        centring, cap = self._options()
        self._dimensions()
        self._names()
        projections = self._projections()
        self._parameters()
        self._likelihoods()
        self._biology()
        self._catch_and_indices()
        self._ages()
        self._last_options()
        self._leave_out_unused_surveys()
        self.settings["recruitment"]["centring"] = centring
        self.settings |= {"exploitation_cap": cap, "projections": projections}
        return Imported(self.settings, self.tables, self.notes)

    def _options(self) -> tuple[str, dict[str, float]]:
        stream = self.stream
        stream.take("the three debugging switches", 3)
        mean_one = stream.whole("the switch that makes recruitment multipliers average one", 0, 1)
        if not mean_one:
            self.notes.append(
                "The recruitment multipliers are not forced to average one, so they take the usual "
                "lognormal correction. That reading has not been checked against Awatea's output."
            )
        stream.only("the switch for supplied weights", 1, {0}, "supplied weights at age")
        cap = {
            "rate": stream.take("the highest exploitation rate").values[0],
            "penalty": stream.take("the penalty on that rate").values[0],
        }
        stream.take("the initial gear")
        stream.take("the gear of the projections")
        return "mean-one" if mean_one else "lognormal", cap

    def _dimensions(self) -> None:
        stream = self.stream
        self.cpue_series = stream.whole("the number of CPUE series", 0, 100)
        self.survey_count = stream.whole("the number of surveys", 1, 100)
        first = stream.whole("the first year", 1000, 3000)
        self.years = range(first, stream.whole("the last catch year", first + 1, 3000) + 1)
        self.ages = self.settings["plus_age"] = stream.whole("the oldest age", 3, 200)
        stream.only("the age of pooling", 1, {self.ages}, "ages pooled before the oldest")
        stream.only("the first age", 1, {1}, "ages that do not start at 1")
        stream.take("the first length")
        stream.take("the width of a length class")
        self.lengths = stream.whole("the number of length classes", 0, 10_000)
        stream.take("the length of pooling")
        gears = stream.only("the number of gears", 1, {1}, "several fishing gears")
        sexes = stream.only("the number of sexes", 1, {2}, "a single sex")
        if gears.values + sexes.values != (1, 2):  # the rest of the file then has another layout
            raise InputError([stream.unmodelled.pop()])

    def _names(self) -> None:
        """Only comments hold them, so they name the series and decide nothing else."""
        text = "\n".join(self.stream.comments)
        found = re.search(r"(?is)^survey indices\n(.*?)\ncommercial gears\n([^\n]*)", text, re.M)
        labels = [*found[1].split("\n"), found[2]] if found else []
        names = [re.sub(r"[^a-z0-9]+", "_", label.lower()).strip("_") for label in labels]
        if not all(names) or not len(names) == len(set(names)) == self.survey_count + 1:
            labels = [*(f"Survey {n + 1}" for n in range(self.survey_count)), "Fishery"]
            names = [label.lower().replace(" ", "_") for label in labels]
        *self.surveys, self.fishery = names
        labelled = {n: {"label": t.replace("_", " ")} for n, t in zip(names, labels, strict=True)}
        self.settings |= {"fleets": {self.fishery: labelled.pop(self.fishery)}, "series": labelled}
        paired = ", ".join(f"{n} is {name}" for n, name in enumerate(self.surveys, start=1))
        self.notes.append(f"Rows are matched to surveys by their number: {paired}.")

    def _projections(self) -> dict[str, Any]:
        stream = self.stream
        stream.only("the kind of strategy", 1, {1}, "projections by harvest rate")
        span = stream.whole("the last projected year", self.years[-1], 3000) - self.years.stop
        records = [stream.take(f"the {end} projected catch") for end in ("lowest", "highest")]
        (lowest,), (highest,) = (record.values for record in records)
        (step,) = stream.take("the step between projected catches").values
        steps = (highest - lowest) / step if step > 0 else 0
        if lowest < 0 or not 0 <= steps < _MOST_POLICIES:
            cure = f"Give a range from 0 up, in fewer than {_MOST_POLICIES} steps."
            raise stream.fault(records[0].line, "The projected catches make no table.", cure)
        stream.take("the gear's share of the projected catch")
        stream.only("the assessment's CV", 1, {0}, "assessment error in projections")
        stream.take("the assessment's autocorrelation")
        return {
            "horizons": sorted({max(span, 1), *([5] if span > 5 else [])}),
            "catches_t": (lowest + step * np.arange(int(steps + 1e-9) + 1)).tolist(),
        }

    def _parameters(self) -> None:
        stream = self.stream
        priors: dict[str, Any] = {
            "r0": parameter(stream, "R0"),
            "steepness": parameter(stream, "steepness"),
            "natural_mortality": {sex: parameter(stream, f"{sex} M") for sex in SEXES},
        }
        held(stream, "deviations in the first year's ages", 1, 0)
        recruitment = deviations(stream)
        held(stream, "a first year's recruitment other than R0", 1, 1)
        held(stream, "a stock that is fished before its first year", 2, 0)
        held(stream, "a rescaled first plus group", 2, 1)
        curves = {self.fishery: {n: parameter(stream, f"the fishery's {n}") for n in _SELECTIVITY}}
        held(stream, "yearly deviations in selectivity", 3, 0)
        skipped(stream, "the catchability of CPUE", 2 * self.cpue_series)
        priors["log_q"] = {name: parameter(stream, f"log q of {name}") for name in self.surveys}
        for key in _SELECTIVITY:
            for name in self.surveys:
                curves.setdefault(name, {})[key] = parameter(stream, f"{key} of {name}")
        skipped(stream, "the dummy parameter", 1)
        self.settings |= {"priors": priors, "selectivity": curves, "recruitment": recruitment}

    def _likelihoods(self) -> None:
        only, count = self.stream.only, self.survey_count
        other = "another likelihood for {} than Awatea's type {}".format
        only("the likelihoods of CPUE", self.cpue_series, {_OFF}, "fitted CPUE")
        fishery = only("the likelihood of fishery ages", 1, {_OFF, _ROBUST}, other("ages", _ROBUST))
        only("the likelihood of fishery lengths", 1, {_OFF}, "fitted lengths")
        allowed = {float(_OFF), _LOGNORMAL}
        indices = only(
            "the likelihoods of the indices", count, allowed, other("indices", _LOGNORMAL)
        )
        only("the units of the indices", count, {1}, "indices in numbers of fish")
        only("the basis of survey selectivity", count, {1}, "selectivity by length")
        only("the likelihoods of unsexed survey lengths", count, {_OFF}, "fitted lengths")
        only("the likelihoods of survey lengths", count, {_OFF}, "fitted lengths")
        ages = only(
            "the likelihoods of survey ages", count, {_OFF, _ROBUST}, other("ages", _ROBUST)
        )
        self.indexed = {name for name, on in zip(self.surveys, indices.values, strict=True) if on}
        switches = zip([self.fishery, *self.surveys], fishery.values + ages.values, strict=True)
        self.aged = {name for name, on in switches if on}

    def _biology(self) -> None:
        stream = self.stream
        rows = [
            (name, sex, value)
            for name in _GROWTH
            for sex, value in zip(SEXES, stream.take(f"{name} by sex", 2).values, strict=True)
        ]
        self.tables["biology.csv"] = pd.DataFrame(rows, columns=["parameter", "sex", "value"])
        for _ in range(5):
            stream.take("a setting, by sex, of the spread of length at age", 2)
        self.notes.append(
            "Weight at age is that of the mean length. Awatea appears to allow for the spread of "
            "lengths too, which moves the main estimates by about 1%."
        )
        mature = stream.take("maturity at each age", self.ages).values
        self.tables["maturity.csv"] = pd.DataFrame(
            {"age": range(1, self.ages + 1), "proportion_mature": mature}
        )
        shares = stream.take("each sex's share of recruits", 2)
        if abs(sum(shares.values) - 1) > 1e-6:
            raise stream.fault(shares.line, "The sexes' shares of recruits do not sum to 1.")
        self.settings["female_share"] = shares.values[0]
        for sex in SEXES:
            stream.take(f"the initial vulnerability of {sex}s at each age", self.ages)
        for age, exact in enumerate(np.eye(self.ages), start=1):
            record = stream.take(f"row {age} of the matrix of ageing error", self.ages)
            if record.values != tuple(exact):
                stream.refuse(record, "ageing error")
        stream.counted("weights at age", 2 + self.ages)

    def _catch_and_indices(self) -> None:
        stream, first, last = self.stream, self.years[0], self.years[-1]
        catch = stream.take(f"the catch of each year from {first} to {last}", len(self.years))
        self.tables["catch.csv"] = pd.DataFrame(
            {"year": self.years, "fleet": self.fishery, "catch_t": catch.values}
        )
        if unused := stream.counted("CPUE", 5):
            self.notes.append(f"{len(unused)} CPUE values are switched off, and were left out.")
        rows = self._by_key(
            stream.counted("survey indices", 4), self.surveys, self.indexed, "index"
        )
        for (name, year), record in rows.items():
            if min(record.values[2:]) <= 0:
                problem = f"The index or the CV of {name} in {year} is not above zero."
                raise stream.fault(record.line, problem, "Correct it, or remove the row.")
        self.tables["indices.csv"] = pd.DataFrame(
            [(year, name, *record.values[2:]) for (name, year), record in rows.items()],
            columns=["year", "series", "value", "cv"],
        )

    def _by_key(
        self, records: list[Record], names: list[str], fitted: set[str], kind: str
    ) -> dict[tuple[str, int], Record]:
        """The rows that are switched on, by series and year, whatever their order in the file."""
        rows, off = dict[tuple[str, int], Record](), list[str]()
        for record in records:
            self.stream.require_whole(record, 0, "the number of a series", 1, len(names))
            name, year = names[int(record.values[0]) - 1], int(record.values[1])
            if name not in fitted:
                off.append(name)
                continue
            self.stream.require_whole(record, 1, "a year", self.years[0], self.years[-1])
            if (name, year) in rows:
                problem = f"{name} has {year} on line {rows[name, year].line} too."
                raise self.stream.fault(record.line, problem, "Keep one of the rows.")
            rows[name, year] = record
        for name in dict.fromkeys(off):
            self.notes.append(f"The {kind} rows of {name} are switched off, and were left out.")
        return dict(sorted(rows.items(), key=lambda row: (names.index(row[0][0]), row[0][1])))

    def _ages(self) -> None:
        stream, cells = self.stream, []
        samples: dict[tuple[str, int], Record] = {}
        for names, what in (([self.fishery], "fishery ages"), (self.surveys, "survey ages")):
            samples |= self._by_key(
                stream.counted(what, 5 + 2 * self.ages), names, self.aged, "age"
            )
        for (name, year), record in samples.items():
            _, _, size, youngest, oldest, *shares = record.values
            if size == 0:
                self.notes.append(f"The ages of {name} in {year} have no size, and were left out.")
                continue
            if (youngest, oldest) != (1, self.ages):
                stream.refuse(record, "age samples that cover only some of the ages")
            elif abs(sum(shares) - 1) > ROUNDING:
                problem = f"The ages of {name} in {year} sum to {sum(shares):.4g}."
                raise stream.fault(record.line, problem, "Make both sexes together sum to 1.")
            cells += [
                (year, name, SEXES[at // self.ages], at % self.ages + 1, share, size)
                for at, share in enumerate(shares)
            ]
        columns = ["year", "series", "sex", "age", "proportion", "n"]
        self.tables["ages.csv"] = pd.DataFrame(cells, columns=columns)

    def _last_options(self) -> None:
        stream, surveys = self.stream, self.survey_count
        for what, sexes in (("fishery", 2), ("survey", 2), ("unsexed survey", 1)):
            stream.counted(f"{what} lengths", 5 + sexes * self.lengths)
        held(stream, "estimated growth", 6)
        stream.only("the likelihoods of length at age", 2, {_OFF}, "fitted lengths")
        held(stream, "estimated growth", 4)
        skipped(stream, "the power of CPUE", self.cpue_series)
        for gear in ("fishery", "survey"):
            stream.only(f"the shape of {gear} selectivity", 1, {1}, "logistic selectivity")
        for count in (1, surveys):
            stream.only("the links to maturity", count, {0}, "selectivity tied to maturity")
        for _ in range(2):
            stream.take("the timing of CPUE", self.cpue_series)
        for count in (1, 1, surveys, surveys):
            stream.only("the timing of samples", count, {0.5}, "samples taken away from mid-year")
        stream.take("the seed for recruitment")
        stream.take("the seed for assessment error")
        second = stream.take("the age, by sex, of a second natural mortality", 2)
        if min(second.values) <= self.ages:
            stream.refuse(second, "a second natural mortality for older fish")
        skipped(stream, "the second natural mortality", 2)
        stream.require_end()

    def _leave_out_unused_surveys(self) -> None:
        indexed, aged = (set(self.tables[name]["series"]) for name in ("indices.csv", "ages.csv"))
        for name in set(self.surveys) - indexed:
            del self.settings["priors"]["log_q"][name], self.settings["series"][name]
            if name not in aged:
                del self.settings["selectivity"][name]
