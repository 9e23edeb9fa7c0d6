"""What a step can have to report, as the terminal words it. Documents have their own terms."""

# Each kind's problem and cure. A kind without a cure only records what the settings asked for.
WORDING = {
    "filtered": ("Records left out by `keep` or `years`: {count}.", ""),
    "respelled": (
        "Names that differ only in case or spaces from a commoner one, read as it: {count}.",
        "Spell each one way, or give it a name of its own.",
    ),
    "unsexed": ("Fish of unknown sex, left out of the results by sex: {count}.", ""),
    "not_positive": (
        "Lengths or weights of zero, left out: {count}.",
        "Leave a cell empty if nothing was measured.",
    ),
    "few_for_growth": (
        "Too few fish ({count}) have an age and a length, so growth is not fitted.",
        "Pool the sexes or areas, or lower min_fish.",
    ),
    "few_for_weight": (
        "Too few fish ({count}) have a length and a weight, so weight is not fitted.",
        "Pool the sexes or areas, or lower min_fish.",
    ),
    "few_for_maturity": (
        "Too few fish ({count}) have an age and a stage, so maturity is not fitted.",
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
        "Lengths over five SDs from the growth curve, kept: {count}.",
        "Check them.",
    ),
    "odd_weight": (
        "Weights over five SDs from the length-weight curve, kept: {count}.",
        "Check them.",
    ),
    "mature_too_young": (
        "Mature fish younger than first_mature_age, left out: {count}.",
        "Check them, or lower it.",
    ),
    "empty_stratum_skipped": (
        "The stratum has no tow, so this year has no index.",
        "Add its tows, or merge it with another stratum.",
    ),
    "empty_stratum_borrowed": (
        "The stratum has no tow, and takes those of its other years ({count}).",
        "Add its tows, or merge it with another stratum.",
    ),
    "one_tow": (
        "The stratum has one tow, so the CV leaves out its variance.",
        "Merge it with another stratum.",
    ),
    "one_set": ("There is one set, so the index has no CV.", "Check the year and the series."),
    "zero_effort": (
        "Records with a zero soak time, swept area or number of hooks, left out: {count}.",
        "Correct them.",
    ),
    "no_catch": (
        "No record (of {count}) has a catch, so there is no index for the model to fit.",
        "Check them, and bear in mind that leaving out a zero flatters the trend.",
    ),
    "no_usable_record": ("No record is usable, so there is no index.", "Correct the records."),
    "saturated": (
        "No bait was left on any set (of {count}), so the rate has no upper bound or index.",
        "Check the counts of baited hooks.",
    ),
    "empty_not_recorded": ("Sets that count empty hooks as baited: {count}.", ""),
    "outside_periods": ("Sets in no period, left out: {count}.", ""),
    "no_level": ("Sets that lack a factor's value, left out: {count}.", "Fill it in."),
    "level_without_catch": (
        "No set at this level (of {count}) has a catch, so the level is left out.",
        "Check them, or leave them out with `keep`.",
    ),
    "rare_level": (
        "Few sets at this level ({count}) have a catch, so its effect is poorly known; it is kept.",
        "Check its spelling, or merge it with another. It should not be the reference level.",
    ),
    "reference_always_caught": (
        "Every set at this reference level ({count}) has a catch, so the index ignores empty sets.",
        "Choose another under reference_levels.",
    ),
    "few_aged": (
        "Too few fish ({count}) were aged, so there is no composition.",
        "Lower min_fish to use them.",
    ),
    "few_of_sex": (
        "Few fish of this sex ({count}) were aged; the composition is kept.",
        "Consider by_sex: false.",
    ),
    "below_first_age": ("Fish younger than first_age, counted at that age: {count}.", ""),
    "pooled_instead": (
        "No sample (of {count}) has a catch, so the fish are pooled.",
        "Fill in sample_catch to weight them.",
    ),
    "mean_weight_instead": (
        "Samples without a catch, given the mean of the others: {count}.",
        "Fill in sample_catch.",
    ),
    "absent_rows": (
        "Years without a row, counted as no catch: {count}.",
        "Add them, with 0 if there was none.",
    ),
    "no_ratio": (
        "The reference years have no mixed landings, so earlier years ({count}) count as zero.",
        "Widen reference_years, or merge the area with another.",
    ),
    "releases_missing": (
        "Rows without a count of released fish, after such counts began, taken as none: {count}.",
        "Fill them in, with 0 if there were none.",
    ),
    "from_mixed": ("Counts estimated from those of the mixed group: {count}.", ""),
    "area_filled": ("Unsurveyed years, filled in from the other areas: {count}.", ""),
    "held_constant": ("Years beyond the counts, given the nearest count: {count}.", ""),
    "sudden_change": (
        "The population changes by more than a quarter in one year.",
        "Check it against its source.",
    ),
}
