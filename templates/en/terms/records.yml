life:
  fitted_maturity: Maturity at age (fitted to specimens)
  fitted_maturity_value: Half are mature by age {age}
figure:
  records:
    life_history:
      caption: "{subject}: length at age, weight at length and the share mature at age. {marks}"
      alt: "{subject}. Curves of length, weight and maturity, in a row of panels for each sex."
    indices:
      caption: "{subject}: yearly values, with 95% intervals where they are known. {left_out}"
      alt: "{subject}. Yearly points with vertical bars, in a panel for each of {series} series."
    ages:
      caption: >-
        {subject}: proportions at age. A circle's area follows its proportion, and age {plus_age}
        includes older fish.
      alt: "{subject}. A grid of circles by year and age, up to age {plus_age}."
    catch:
      caption: "{subject}, by year."
      alt: "{subject}. Yearly catch in {years}, highest in {peak_year}."
    consumption:
      caption: "{subject}: tonnes eaten a year, with 95% intervals."
      alt: "{subject}. A point and an interval for each predator. The largest is: {largest}."
records:
  subject: "{title}, {stock}"
  area: area {name}
  stratum: stratum {name}
  level: "{factor} {level}"
  not_estimated: Not estimated
  with_cv: "{value} (CV {cv})"
  used: "{model} (used)"
  marks: >-
    Points are the medians of age or length classes, with bars that hold 90% of their fish, or the
    observed shares. The band is the 95% interval of the maturity curve.
  title:
    life-history: Life history
    swept-area: Swept-area biomass
    hook-competition: Longline indices
    catch-rates: Standardised catch rates
    age-composition: Age compositions
    predator-consumption: Consumption by predators
    catch: Catch of the “{fleet}” fleet
  sex: {female: Females, male: Males, both: Both sexes}
  unit:
    swept-area: tonnes
    hook-competition: fish per 10,000 hook-minutes
    catch-rates: fish per hour
  axis:
    age: Age (years)
    length: Length (mm)
    weight: Weight (kg)
    mature: Share mature
    swept-area: Biomass (t)
    hook-competition: Fish per 10,000 hook-minutes
    catch-rates: Fish per hour
  legend:
    observed: Observed
    fitted: Fitted
    published: Published
    estimate: From the records
    models: Each model, scaled to the same mean
    catch: Calculated
  table:
    life_history:
      records: "{subject}: estimates, with 95% intervals."
      both: "{subject}: estimates with 95% intervals, and the published values."
      published: "{subject}: the published estimates."
    indices:
      records: "{subject}, in {unit}."
      both: "{subject}, in {unit}: estimates from the records, and the published ones."
      published: "{subject}, in {unit}, as published."
    catch:
      records: "{subject}. Catch is in tonnes."
      both: "{subject}, beside the published catch. Catch is in tonnes."
      published: "{subject}, in tonnes, as published."
    models:
      records: >-
        {subject}: comparison of models. A score is the excess over the best model of its period. A
        model without one has effects that the sets cannot tell apart.
      published: >-
        {subject}: the published comparison of models. A score is the excess over the best model of
        its period.
    hooks: "{subject}: the parameters that a series' years share."
    ages: "{subject}: sample sizes and summaries."
    ratios: "{subject}: the ratios, by area and fishery."
    consumption: "{subject}: tonnes eaten a year, and what they are calculated from."
    prior: Distributions of *r* for {stock}.
    notices: "{subject}: what was left out, filled in or doubted."
  prior:
    fitted: Growth and maturity fitted to the specimens
    stated: Growth and maturity as stated
    used: Prior used in the assessment
  heading:
    year: Year
    years: Years
    series: Series
    area: Area
    fishery: Fishery
    predator: Predator
    quantity: Quantity
    source: Source
    distribution: Distribution
    where: Where
    finding: Finding
    count: Number
    sets: Sets
    tows: Tows
    positive: With catch
    estimate: Estimate
    interval: 95% interval
    cv: CV
    hook_cv: CV by hook
    nominal: Plain mean
    published: Published
    published_interval: Published interval
    published_cv: Published CV
    sex_published: "{sex}, published"
    model: Model
    parameters: Parameters
    residual_sd: Residual SD
    aic: ΔAIC
    dic: Published ΔDIC
    samples: Samples
    aged: Fish aged
    mean_age: Mean age
    plus_share: In the plus group
    fish: Fish
    population: People
    reported: Reported
    unreported: Unreported
    catch_t: Catch
    catch_t_published: Published
    beta: Share of the gear, *β*
    gamma: Species ratio, *γ*
    delta: Discard ratio, *δ*
    animals: Animals
    ration: Ration (kg a day)
    diet_share: Share of the diet
    eaten: Eaten
  parameter:
    growth_fish: Fish with age and length
    linf: "*L*~∞~ (mm)"
    k: "*k* (per year)"
    t0: "*t*~0~ (years)"
    growth_sd: Residual SD, growth
    correlation_linf_k: Correlation of *L*~∞~ and *k*
    correlation_linf_t0: Correlation of *L*~∞~ and *t*~0~
    correlation_k_t0: Correlation of *k* and *t*~0~
    weight_fish: Fish with length and weight
    log_a: ln *a* (kg, mm)
    b: "*b*"
    weight_sd: Residual SD, ln weight
    maturity_fish: Fish with age and stage
    first_mature_age: First mature age
    age_50: Age at half maturity
    years_to_95: Years from half to 95% mature
    median_age: Median of the lognormal, *m*
    sd_log: SD of ln age, *s*
    full_age: Age of full maturity, *m*
    spread: Spread, *s*
    escape: Chance of escape, *p*
    target_ratio: Relative rate on {hook} hooks, target
    other_ratio: Relative rate on {hook} hooks, other species
  notice:
    filtered: Records outside the chosen years or groups, left out
    respelled: Names spelled in another way, read as the commonest
    unsexed: Fish of unknown sex, left out of the results by sex
    not_positive: Lengths or weights of zero, left out
    few_for_growth: Too few fish to fit growth
    few_for_weight: Too few fish to fit weight
    few_for_maturity: Too few fish to fit maturity
    vague_growth: Fish that do not determine a growth curve
    vague_weight: Fish that do not determine a length–weight curve
    vague_maturity: Fish that do not determine a maturity curve
    odd_length: Lengths over five SDs from the curve, kept
    odd_weight: Weights over five SDs from the curve, kept
    mature_too_young: Mature fish below the first mature age, left out
    empty_stratum_skipped: No tow, so the year has no index
    empty_stratum_borrowed: No tow, so those of other years were used
    one_tow: One tow, whose variance the CV leaves out
    one_set: One set, so the index has no CV
    zero_effort: Records with no effort, left out
    no_catch: Records without any catch, so the year is not fitted
    no_usable_record: No usable record, so the year has no index
    saturated: Sets without any bait left, so the year has no index
    empty_not_recorded: Sets that count empty hooks as baited
    outside_periods: Sets in no period, left out
    no_level: Sets that lack a factor, left out
    level_without_catch: Sets at a level without any catch, left out
    rare_level: Sets with a catch at a rare level, kept
    reference_always_caught: Sets at the reference level, all with a catch, so the index ignores empty sets
    few_aged: Too few aged fish for a composition
    few_of_sex: Few aged fish of this sex, kept
    below_first_age: Fish below the first age, counted at that age
    pooled_instead: Samples pooled, since none has a catch
    mean_weight_instead: Samples without a catch, given the mean of the others
    absent_rows: Years without a row, counted as no catch
    no_ratio: Years counted as zero, for lack of a ratio in the reference years
    releases_missing: Counts that lack released fish, taken to have none
    from_mixed: Counts estimated from those of the mixed group
    area_filled: Unsurveyed years, filled in from the other areas
    held_constant: Years beyond the counts, given the nearest count
    sudden_change: The population changes by over a quarter in one year
