heading:
  note: Note
  year: Year
  years: Years
  total: Total
  series: Series
  value: Value
  values: Values
  cv: CV
  sd_in_fit: SD in the fit
  residual_sd: Residual SD
  runs_p: Runs test, *p*
  setting: Parameter or setting
  quantity: Quantity
  median: Median
  mean: Mean
  q05: 5%
  q95: 95%
  base_year: Base year
  ratio: Ratio
  decline: Decline
  stock: Stock
  biomass: Biomass (t)
  plain_biomass: Biomass
  zone: Zone
  p_critical: P(critical)
  p_cautious: P(cautious)
  p_healthy: P(healthy)
  horizon: Horizon
  policy: Policy
  median_relative: Median {relative}
  p_lrp: P(*B* \> LRP)
  p_usr: P(*B* \> USR)
  p_yardstick: P(*B* \> {yardstick})
  p_current: P(*B* \> *B*~{year}~)
  target: Target
  probability: Probability
  point_with: "{point}, {chance}"
  run: Run
  check: Check
  outcome: Outcome
  finding: Finding
  sampler: Sampler
  ess: Effective size
  pareto_k: Pareto *k*
  largest_weight: Largest weight
  rhat: R-hat
  divergences: Divergences
  last_catch_year: Last catch year
  r: "*r*"
  k: "*K* (t)"
  msy: MSY (t)
  bayes_factor: Bayes factor
  published: Published
  ours: This analysis
  difference: Difference
  published_of: "{what}, published"
  ours_of: "{what}, here"
  indicator: Indicator
  cells: Cells compared
  mean_gap: Mean difference
  largest_gap: Largest difference
  step: Step
  status_year: Status year
  added: Rows added
  revised: Rows revised
  removed: Rows removed
  file: File
  hash: SHA-256 (first 16 digits)
  program: Program
  version: Version
table:
  withheld: "{what} (withheld)."
  catch: Recorded catch of {stock}, in tonnes. {gaps}
  catch_gaps: A dash marks a year in which a fleet did not fish or its catch is imputed.
  effort: Fishing effort from which catch of {stock} is imputed, in the units of the data.
  drivers: >-
    Fishing effort and predator numbers from which removals are imputed for {stock}, in the units of
    the data.
  indices: Indices of abundance for {stock}.
  series: >-
    The indices fitted for {stock}. SDs are on the log scale. {sd} A dash marks a series that is too
    short for the statistic.
  series_sd: The SD in the fit is the posterior median, averaged over the series.
  priors: Priors and fixed settings for {stock}.
  demography: Female life history of {stock}, and the distribution of *r* that it implies.
  estimates: >-
    Posterior estimates for {stock}: median, 5th and 95th percentiles, mean and coefficient of
    variation (CV). Biomass is that at the start of the year.
  catchability: >-
    Posterior estimates of catchability (*q*, index units per tonne) and of the other parameters that
    link the data to the biomass of {stock}.
  predation: Posterior estimates of predation for {stock}.
  decline: Median biomass of {stock} relative to that of {lag} years earlier. {held}
  decline_held: Where that would be before the model's first year, the first year is the base.
  status: >-
    Stock status: medians with 90% credible intervals, the zone of the median, and the probability of
    each zone.
  kind:
    final-year: Probabilities are for the start of the horizon year.
    any-year: >-
      The probability of being above a reference point is that of being above it in at least one year
      from {year} to the horizon; it does not mean that the stock stays there. The comparison with
      *B*~{year}~ is for the horizon year.
  decisions: >-
    Decision table for {stock}. A policy is a constant yearly catch from {start}. {effort} {scenario}
    {kind} Their Monte Carlo standard errors are at most about {error}.
  effort_policy: An effort policy instead keeps the harvest rate that takes the stated catch in {start}.
  targets: >-
    The largest tabled catch (t) of {stock} that meets each target with at least the stated
    probability, by horizon year. ≥ marks the largest catch that was projected. {kind}
  recovery_times: >-
    The first year, from {start}, in which the biomass of {stock} is above each reference point with
    at least the stated probability. A dash means not by {end}. A target that is met early may be
    lost later.
  decisions_by_run:
    final-year: >-
      Probability that the biomass of {stock} is above the {point} in {year}, by run and by constant
      yearly catch (t).
    any-year: >-
      Probability that the biomass of {stock} is above the {point} in at least one year to {year}, by
      run and by constant yearly catch (t).
  checklist: Checks of the fit for {stock}.
  sampling: >-
    Sampling for {stock}. The effective size is the smallest among the reported quantities, of
    {draws} draws.
  retrospective: >-
    Retrospective analysis for {stock}: the relative difference between each shortened fit's last
    median and the full fit's median for that year.
  runs: >-
    Sensitivity runs for {stock}: posterior medians, with biomass {when} and its 90% interval. Bayes
    factors are against the first run, ± their Monte Carlo standard error; a dash marks a run that
    cannot be compared with it, as when they fit different data.
  in_year: in {year}
  in_own_year: in each run's own status year
  published: >-
    Published results for {stock} and those of this analysis. Estimates are medians. Differences are
    relative, except between probabilities.
  published_runs: >-
    Published medians for {stock} in {year} and Bayes factors, by run, beside those of this analysis.
  published_decisions: >-
    The decision table for {stock} against the published one: this analysis less the published value.
  bridge: >-
    Bridging analysis for {stock}. Each step adds one change to those above it. Estimates are medians;
    those after the status year's column are for that year.
  data_changes: Changes to the data of {stock} since the last assessment.
  inputs: Input files.
  software: Software.
