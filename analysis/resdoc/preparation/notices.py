"""What a step can have to report, as the terminal words it. Documents have their own terms."""

# Each kind's problem and cure. A kind without a cure only records what the settings asked for.
WORDING = {
    "filtered": ("{count} records are outside `keep` or `years`, and are not used.", ""),
    "unsexed": ("{count} fish of unknown sex are not used in the results by sex.", ""),
    "not_positive": (
        "{count} lengths or weights are zero, and are not used.",
        "Leave a cell empty if nothing was measured.",
    ),
    "few_for_growth": (
        "Only {count} fish have an age and a length, so growth is not fitted.",
        "Pool the sexes or areas, or lower min_fish.",
    ),
    "few_for_weight": (
        "Only {count} fish have a length and a weight, so weight is not fitted.",
        "Pool the sexes or areas, or lower min_fish.",
    ),
    "few_for_maturity": (
        "Only {count} fish have an age and a stage, so maturity is not fitted.",
        "Pool the sexes or areas, or lower min_fish.",
    ),
    "vague_growth": (
        "These {count} fish do not determine a growth curve.",
        "Add younger and older fish, or pool the sexes or areas.",
    ),
    "vague_weight": (
        "These {count} fish do not determine a length-weight curve.",
        "Add fish of other lengths.",
    ),
    "vague_maturity": (
        "These {count} fish do not determine a maturity curve.",
        "It needs immature and mature fish whose ages overlap. Check mature_from_stage.",
    ),
    "odd_length": (
        "{count} lengths are more than five SDs from the growth curve, and are kept.",
        "Check them.",
    ),
    "odd_weight": (
        "{count} weights are more than five SDs from the length-weight curve, and are kept.",
        "Check them.",
    ),
    "mature_too_young": (
        "{count} mature fish are younger than first_mature_age, and are not used.",
        "Check them, or lower it.",
    ),
    "empty_stratum_skipped": (
        "The stratum has no tow, so this year has no index.",
        "Add its tows, or merge it with another stratum.",
    ),
    "empty_stratum_borrowed": (
        "The stratum has no tow, and takes the {count} tows of its other years.",
        "Add its tows, or merge it with another stratum.",
    ),
    "one_tow": (
        "The stratum has one tow, so the CV leaves out its variance.",
        "Merge it with another stratum.",
    ),
    "one_set": ("There is one set, so the index has no CV.", "Check the year and the series."),
    "zero_effort": (
        "{count} records have no effort (a zero duration or swept area, or no hooks), and are "
        "not used.",
        "Correct them.",
    ),
    "no_catch": (
        "None of the {count} records has a catch, so there is no index for the model to fit.",
        "Check them, and bear in mind that leaving out a zero flatters the trend.",
    ),
    "no_usable_record": ("No record is usable, so there is no index.", "Correct the records."),
    "saturated": (
        "No bait was left on any of the {count} sets, so the rate has no upper bound or index.",
        "Check the counts of baited hooks.",
    ),
    "empty_not_recorded": ("{count} sets do not tell empty hooks from baited ones.", ""),
    "outside_periods": ("{count} sets are in no period, and are not used.", ""),
    "no_level": ("{count} sets lack a factor's value, and are not used.", "Fill it in."),
    "level_without_catch": (
        "None of the {count} sets at this level has a catch, so they are not used.",
        "Check them, or leave them out with `keep`.",
    ),
    "reference_always_caught": (
        "All {count} sets at this reference level have a catch, so the index ignores empty sets.",
        "Choose another under reference_levels.",
    ),
    "few_aged": (
        "Only {count} fish were aged, so there is no composition.",
        "Lower min_fish to use them.",
    ),
    "few_of_sex": (
        "Only {count} fish of this sex were aged; the composition is kept.",
        "Consider by_sex: false.",
    ),
    "below_first_age": ("{count} fish younger than first_age are counted at that age.", ""),
    "pooled_instead": (
        "None of the {count} samples has a catch, so their fish are pooled.",
        "Fill in sample_catch to weight them.",
    ),
    "mean_weight_instead": (
        "{count} samples have no catch, and take the mean catch of the others.",
        "Fill in sample_catch.",
    ),
    "absent_rows": (
        "{count} years have no row, and count as no catch.",
        "Add them, with 0 if there was none.",
    ),
    "no_ratio": (
        "The reference years have no mixed landings, so {count} years of landings count as zero.",
        "Widen reference_years, or merge the area with another.",
    ),
    "from_mixed": ("{count} counts are estimated from those of the mixed group.", ""),
    "area_filled": ("{count} unsurveyed years are filled in from the other areas.", ""),
    "held_constant": ("{count} years beyond the counts take the nearest count.", ""),
    "sudden_change": (
        "The population changes by more than a quarter in one year.",
        "Check it against its source.",
    ),
}
