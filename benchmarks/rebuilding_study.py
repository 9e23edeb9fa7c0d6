"""The Yelloweye rebuilding study."""

import studies
from measuring import Row


def measure(quick: bool) -> list[Row]:
    few = ["CC_10t", "IDX", "Iratio_23", "Islope_5_lambda04", "SP_8040_10u", "FMSYref"]
    return studies.rows("yelloweye-rebuilding", few, quick)
