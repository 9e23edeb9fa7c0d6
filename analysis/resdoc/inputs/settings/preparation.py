"""Preparation steps: how raw files become a stock's inputs and appendices."""

from typing import Literal

from resdoc.inputs.settings.section import FileName, Section
from resdoc.inputs.text import Text


class SweptArea(Section):
    """Stratified swept-area biomass."""

    method: Literal["swept-area"]
    label: Text | None = None
    tows: FileName
    strata: FileName


Step = SweptArea
