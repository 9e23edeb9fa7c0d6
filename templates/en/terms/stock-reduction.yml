reduction:
  shared: The fits of {first} also serve {others}.
  sample: '{year}, *n* = {n}'
  rho: 'Mohn’s rho: {rho}'
  fleets: Fleets
  combined: Combined
  survey: Survey
  survey_in: 'Surveys: {run}'
  change: '{setting}: {value}'
  without: '{series} left out in {years}'
  other_catch: Another catch history, whose total is {share} as large
  measures:
    numbers: Numbers
    biomass: Biomass
  withheld:
    ages: Age compositions of {stock}
    specimens: Specimens of {stock}
  axis:
    biomass: Spawning biomass (t)
    depletion: Depletion, *B*/*B*~0~
    f: Apical fishing mortality
    recruitment_deviation: Log deviation
    r0: '*R*~0~ (thousands)'
    recruitment_autocorrelation: Autocorrelation
    natural_mortality: Natural mortality, *M*
    steepness: Steepness, *h*
    age: Age (years)
    length: Length (cm)
    weight: Weight (kg)
    maturity: Share mature
    specimens: Specimens
    proportion: Proportion
    selectivity: Selectivity
  what:
    biomass: Spawning biomass
    b_over_yardstick: Spawning biomass relative to {yardstick}
    depletion: Spawning biomass relative to its unfished level
    f: Fishing mortality of the most heavily fished age
    recruitment_deviation: Log deviations of recruitment
  of:
    r0: unfished recruitment
    recruitment_autocorrelation: the autocorrelation of recruitment deviations
    depletion: depletion in {year}
    natural_mortality: natural mortality
    steepness: steepness
  quantity:
    natural_mortality: Natural mortality, *M*
    steepness: Steepness, *h*
    r0: '*R*~0~ (thousands)'
    b0: '*B*~0~ (t)'
    survey_l5: Length of 5% survey selection (cm)
    survey_l_full: Length of full survey selection (cm)
    f_msy: '*F*~MSY~'
    b_msy: '*B*~MSY~ (t)'
    msy: MSY (t)
    biomass: '*B*~{year}~ (t)'
    depletion: '*B*~{year}~/*B*~0~'
    b_over_b_msy: '*B*~{year}~/*B*~MSY~'
    f_over_f_msy: '*F*~{year}~/*F*~MSY~'
  heading:
    changes: Differences
    measures: Measures
    selectivity: Selectivity
    specimens: Specimens
    lengths: Lengths
    weights: Weights
    ages: Ages
    model: Model
  setting:
    plus_age: Age of the plus group
    length: Length at age
    weight: Weight at length (kg, cm)
    maturity: Maturity
    natural_mortality: Natural mortality
    steepness: Steepness
    recruitment: Recruitment deviations
    fleet: Selectivity, {fleet}
    survey: Survey selectivity
    series: Weight of {series}
    ages: Weight of the ages
    largest_n: Largest size of an age sample
    max_f: Highest *F* of a fleet
  stated:
    plus_age: '{plus_age}'
    length: '*L*~∞~ = {linf} cm; *k* = {k}; *t*~0~ = {t0}'
    weight: '{weight_a} × *L*^{weight_b}^'
    maturity: 50% at age {a50} and 95% at {a95}; none before age {first_age}
    natural_mortality: lognormal, mean {mean}, SD of log {sd_log}
    steepness: beta from 0.2 to 1, mean {mean}, SD {sd}
    recruitment: 'SD {sd}; years estimated: {years}'
    fleet: 50% at age {a50} and 95% at {a95}
    estimated: estimated
    from_run: held at the estimate of “{run}”
    fixed: 5% at {l5} cm and full from {l_full} cm
    series: '{weight}'
    largest_n: '{largest_n}'
    max_f: '{max_f}'
table:
  reduction:
    estimates: Estimates for {stock}. Biomass is spawning biomass, and any spread is over the
      draws of natural mortality and steepness.
    reference_points: Reference points and status in each operating model. Reference points are
      means over replicates, with CVs in brackets. Ratios are medians, with the central 90% of
      replicates.
    single_fits: Single fits at the mean natural mortality and steepness, and how each differs
      from the first.
    differences: How the fit of each operating model differs from that of “{run}”.
    settings: Settings of the stock reduction analysis, in the first operating model.
    series: The indices of abundance. The last columns are the mean SD of the log index that the
      model is given, before any weight, and the SD of the residuals from the median fit of the
      first operating model.
    specimens: Numbers of fish sampled, measured, weighed and aged.
    published_points: 'Reference points as published and as found here: means over replicates,
      with CVs in brackets.'
figure:
  reduction:
    trajectories:
      caption: '{what}, over the replicates of each operating model. {shared}'
      alt: Time series with bands. In the first panel the median runs between {low} and {high},
        which it reaches in {year}.
    histograms:
      caption: Distributions of {what} over replicates. The end bars take in the most extreme
        1% on each side. {left_out}
      left_out: Operating models that repeat the values of another are left out.
      alt: Histograms of {what}, with a row for each operating model.
    status:
      caption: Share of replicates in which spawning biomass at the start of {year} is above each
        reference point.
      alt: Pairs of bars by operating model. The share above the LRP runs from {low} to {high}.
    index_fits:
      caption: Fits to the indices, over the replicates of each operating model. Bars span two
        standard deviations each way, before any weight. {shared} {left_out}
      alt: Panels of observed and fitted indices. In the first operating model, the median fit
        crosses {inside} of the {total} bars.
    age_fits:
      caption: Age compositions of “{series}”, and the mean fit of each operating model. The last
        age is a plus group, and *n* is the sample size in the likelihood. {shared}
      alt: A panel of observed and fitted proportions at age for each of {years}.
    retrospective:
      caption: Spawning biomass from single fits at the mean natural mortality and steepness,
        with up to {peels} years of data removed. The legend gives each fit’s last year of catch.
        {failed}
      alt: Lines of biomass from the full fit and from {peels} shorter ones.
    single_fits:
      caption: Spawning biomass relative to {yardstick}, from single fits at the mean natural
        mortality and steepness. Thin horizontal lines are the LRP and the USR.
      alt: A line for each fit. They end between {low} and {high} times {yardstick}.
    biology:
      caption: Length at age, weight at length and maturity at age, as the model has them. {specimens}
      specimens: Dots are sampled fish of either sex, and the last panel shows their lengths.
      alt: Three rising curves. Length reaches {length} cm at age {age}.
    selectivity:
      caption: Selectivity at age. The combined curve of the fleets is the one projected. Where
        the surveys’ curve is estimated, thin lines are up to {most} replicates and the thick
        line is the median.
      alt: Curves that rise with age from near 0 towards 1, for the fleets and the surveys.
