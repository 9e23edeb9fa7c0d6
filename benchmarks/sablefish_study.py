"""The Sablefish study."""

import studies
from measuring import Row


def measure(quick: bool) -> list[Row]:
    return studies.rows("sablefish", ["MP1", "MP2"], quick)
