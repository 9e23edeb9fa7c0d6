"""What every part of stock.yml is made from."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from resdoc.inputs import limits

Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Year = Annotated[int, Field(ge=limits.EARLIEST_YEAR, le=limits.LATEST_YEAR)]
FileName = Annotated[str, Field(min_length=1)]


class Section(BaseModel):
    """Settings that cannot be changed in place and that refuse unknown keys."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        coerce_numbers_to_str=True,
        use_attribute_docstrings=True,
        defer_build=True,  # a command uses few of them, and should start at once
    )


class Years(Section):
    """A span of years, both ends included. An end that is left out is open."""

    first: Year | None = None
    last: Year | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first and self.last and self.first > self.last:
            raise ValueError(f"The first year, {self.first}, is after the last. Swap them")
        return self

    def within(self, years: Iterable[int]) -> list[int]:
        return [year for year in years if (self.first or year) <= year <= (self.last or year)]


def within(spans: Years | list[Years], years: Iterable[int]) -> list[int]:
    """Those of `years` that lie in any of the spans."""
    spans = spans if isinstance(spans, list) else [spans]
    return [year for year in years if any(span.within([year]) for span in spans)]
