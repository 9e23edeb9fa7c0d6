"""What the steps that read individual fish share."""

import pandas as pd

from resdoc.preparation.job import Job

SEXES = ("female", "male")
BOTH = "both"
_SPELLINGS = {
    **dict.fromkeys(["female", "females", "f", "femelle", "femelles"], "female"),
    **dict.fromkeys(["male", "males", "m", "mâle", "mâles"], "male"),
    **dict.fromkeys(["", "unknown", "unsexed", "u", "inconnu", "indéterminé"], ""),
}


def with_sex(fish: pd.DataFrame, job: Job, *, by_sex: bool) -> pd.DataFrame:
    """Each fish's `sex` as female, male or empty; or as `both`, if the sexes are pooled."""
    if not by_sex:
        return fish.assign(sex=BOTH)
    sex = fish["sex"].str.lower().map(_SPELLINGS)
    cure = "Write female, male or unknown, since numeric codes differ between databases."
    job.refuse(fish[sex.isna()], "The sex is not understood.", cure)
    return fish.assign(sex=sex)
