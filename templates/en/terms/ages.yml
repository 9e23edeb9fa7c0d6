sex: {female: females, male: males, both: both sexes}
sex_title: {female: Females, male: Males, both: Both sexes}
biomass_kind: {spawning: spawning biomass}
symbol: {steepness: "*h*", r0: "*R*~0~"}
fishing: {name: fishing mortality, title: Fishing mortality, at_msy: "*F*~MSY~"}
withheld: {ages: "Age compositions for {stock}"}
quantity:
  r0: Unfished recruits, *R*~0~ (thousands)
  steepness: Steepness, *h*
  natural_mortality: Natural mortality, *M*
  natural_mortality_of: "*M*, {sex}"
  log_q: ln *q*, {group}
  full_age: "*μ*, {group}"
  male_offset: Δ, {group}
  log_v_left: ln *v*~L~, {group}
  log_v_right: ln *v*~R~, {group}
  b0: Unfished spawning biomass, *B*~0~ (t)
  v0: Unfished vulnerable biomass, *V*~0~ (t)
  v_msy: "*V*~MSY~ (t)"
  b_msy_over_b0: "*B*~MSY~/*B*~0~"
  v_msy_over_v0: "*V*~MSY~/*V*~0~"
  vulnerable_biomass: Vulnerable biomass, *V*~{year}~ (t)
  v_over_v0: "*V*~{year}~/*V*~0~"
  recruitment: Recruits, {year} (thousands)
  f_max: Highest exploitation rate, *u*~max~
axis:
  age: Age (years)
  proportion: Proportion
  mean_age: Mean age (years)
  length_cm: Length (cm)
  weight_kg: Weight (kg)
  mature: Proportion mature
  selectivity: Selectivity
  recruits: Recruits (thousands)
  recruitment_deviation: Log deviation
  autocorrelation: Autocorrelation
  lag: Lag (years)
  tonnes: Tonnes
  of_unfished: Share of unfished
  draw: Draw
legend:
  fit: Fitted
  maturity: Maturity
  curve: Beverton–Holt curve, with its 90% interval
  yearly: Yearly medians
  vulnerable: Vulnerable biomass, *V*
  depletion: "*B*/*B*~0~"
  v_over_v0: "*V*/*V*~0~"
figure:
  ages_observed:
    caption: >-
      Proportions at age for {stock}: {series}. A bubble's area is its share of the year's sample. The
      oldest age holds all older fish.
    alt: Bubbles by age for {count} samples, of {years}.
  ages_residuals:
    caption: >-
      Pearson residuals of the proportions at age for {stock}: {series}. A filled bubble marks more
      fish than were fitted, and an open one fewer. A diagonal of one kind is a year class that the
      model misses.
    alt: Bubbles by year and age. The largest residual is {largest} SDs from zero.
  ages_fits:
    caption: "Observed (points) and fitted (lines) proportions at age for {stock}: {series}. {left_out}"
    last_years: Only the last {count} samples are shown.
    alt: Observed and fitted proportions at age in each of {count} years.
  mean_age:
    caption: >-
      Observed and fitted mean age for {stock}. Bars are 90% intervals from the sample sizes as
      weighted.
    alt: Mean age by year in each series. The largest miss is {largest} years.
  biology_at_age:
    caption: Length, weight and maturity at age of {stock}, as the model takes them.
    alt: Three rising curves. Fish reach {length} cm by age {age}.
  selectivity:
    caption: Selectivity at age for {stock}, with the maturity ogive shaded.
    alt: Selectivity against age for {count} gears.
  recruitment:
    caption: "Recruitment of {stock}, by the year in which the fish enter: medians and 90% intervals."
    alt: Recruits by year. The highest median is {most} thousand, in {year}.
  recruitment_deviations:
    caption: >-
      Log recruitment deviations of {stock} (left) and their autocorrelation within each draw (right):
      medians and 90% intervals.
    alt: Yearly deviations about zero. Their autocorrelation at one year is {first}.
  stock_recruit:
    caption: >-
      Recruits of {stock} against the spawning biomass of the year before. The two strongest years of
      recruitment are named.
    alt: Points around a rising curve with a steepness of {steepness}.
  vulnerable:
    caption: >-
      Mid-year vulnerable biomass of {stock} (median and 90% interval) with the catch (top), and the
      median spawning and vulnerable biomass over their unfished values (bottom).
    alt: Two time series. Vulnerable biomass ends at {last} t in {year}.
  traces:
    caption: >-
      Traces of the parameters for {stock}, in a colour for each of {chains} chains. Chains that have
      converged overlap and show no trend.
    alt: A trace for each parameter. The largest R-hat is {rhat}.
  pairs:
    caption: >-
      Posterior draws of the leading parameters for {stock} (below the diagonal, each over its own
      range) and their correlations (above it).
    alt: A grid of scatter plots of {count} parameters. The strongest correlation is {strongest}.
heading:
  steepness: "*h*"
  b0: "*B*~0~ (t)"
  depletion: "*B*/*B*~0~"
  at_edge: Of these, at the cap
  length_of_sex: Length of {sex} (cm)
  weight_of_sex: Weight of {sex} (kg)
  p_20pct_b0: P(*B* \> 0.2 *B*~0~)
  p_40pct_b0: P(*B* \> 0.4 *B*~0~)
  p_f_msy: P(*u* \> *u*~MSY~)
  parameter: Parameter
  prior: Prior
  start: Start
  phase: Phase
  mode: Mode
  term: Term
  first_fit: First fit
  reweighted: Reweighting {number}
  samples: Samples
  mean_size: Mean size
  age_weight: Weight
  own_cv: Sampling CV
  fitted_cv: CV as fitted
  weighted_size: Mean size as weighted
  yearly_catch: Catch (t)
  median_gap: Difference in the median
term:
  index: Index, {name}
  ages: Ages, {name}
  deviations: Recruitment deviations
  priors: Priors
  cap: Penalty on exploitation
setting:
  deviations: Recruitment deviations
event:
  p_above_lrp_final_year: spawning biomass is above the limit reference point at the start of the year
  p_above_usr_final_year: spawning biomass is above the upper stock reference at the start of the year
  p_above_yardstick_final_year: spawning biomass is above {yardstick} at the start of the year
  p_above_20pct_b0: spawning biomass is above 0.2 *B*~0~ at the start of the year
  p_above_40pct_b0: spawning biomass is above 0.4 *B*~0~ at the start of the year
  p_above_current_final_year: spawning biomass at the start of the year is above that of {year}
  p_above_f_msy: the year's exploitation rate is above *u*~MSY~
prior:
  on_unit_interval: "{prior}, as the part of one on 0–1"
table:
  biology_at_age: Length and weight of {stock} at each age, and the share of females that are mature.
  parameters: >-
    Posterior estimates of the parameters for {stock}: median, 5th and 95th percentiles, mean and,
    for those that cannot be negative, the coefficient of variation (CV).
  age_priors: >-
    Parameters for {stock}: each one's prior or fixed value, and where it is estimated, its start, its
    phase of the search and its value at the posterior mode.
  objective: >-
    Terms of the objective at the mode for {stock}. The weights differ between fits, so their totals
    do not compare.
  age_weights: Age samples for {stock}, and the weights by which their sizes are multiplied.
  fitted_cvs: The CV of each index value for {stock}, before and after reweighting.
  yearly_decisions: >-
    Decision table for {stock}: the probability that {event}, under each constant yearly catch from
    {start}. The catch averaged {recent} t over {years}. Monte Carlo standard errors are at most about {error}.
  published_intervals: >-
    Published results for {stock} and those of this analysis: medians with 90% intervals, and
    probabilities. Differences are relative, except between probabilities.
check_name:
  prior_steepness: Prior for steepness
  starts: Search for the mode
  near_tie: Search for the mode
  age_weights: Weights of the ages
  mode_bounds: Bounds at the mode
  scale: Size of the stock
  cap: Cap on exploitation
  msy_grid: Search for MSY
check:
  starts:
    pass: All {total} starts reached the same mode.
    caution: >-
      Of {total} starts, {agreeing} reached the best mode and the rest a poorer one. The chains start
      from the best, and may not visit the others.
    untested: The search had only one start.
  near_tie:
    caution: >-
      Another start found a second mode, better by only {margin} in log density. The mode from the
      stated start was kept, and the weights of the age samples may differ between the two.
  age_weights:
    pass: The last reweighting neither doubled nor halved the weight of any series.
    caution: >-
      The last reweighting more than doubled or halved the weight of the ages from {gears}, which may
      not have settled. Add a pass, or fix the weight where few years were sampled.
  mode_bounds:
    pass: No parameter is on a bound at the mode.
    caution: >-
      The mode is on a bound ({pressed}), so there the bound and not the data sets the value; widen
      it, or fix the parameter.
  scale:
    pass: The upper bound of *R*~0~ does not limit the posterior.
    fail: >-
      Of the draws, {share} have *R*~0~ near its upper bound, so the data do not limit the size of the
      stock; give *R*~0~ or a catchability an informative prior.
  cap:
    pass: The exploitation rate reaches its cap in {share} of the draws.
    caution: >-
      The exploitation rate reaches its cap in {share} of the draws, which then take less than the
      recorded catch.
  msy_grid:
    pass: "*u*~MSY~ is at the highest rate tried in {share} of the draws."
    caution: >-
      *u*~MSY~ is at the highest rate tried in {share} of the draws, so its upper tail is cut short.
# Where status is judged on spawning biomass, these replace the terms of the same names.
spawning:
  axis: {biomass: Spawning biomass (t)}
  heading: {biomass: Spawning biomass (t), plain_biomass: Spawning biomass}
  quantity:
    biomass: Spawning biomass, *B*~{year}~ (t)
    depletion: "*B*~{year}~/*B*~0~"
  figure:
    biomass:
      caption: Estimated spawning biomass of {stock} at the start of each year.
    posteriors:
      alt: Histograms of {count} parameters with their priors. The median of *B*~0~ is {k} t.
  table:
    estimates: >-
      Posterior estimates for {stock}: median, 5th and 95th percentiles, mean and coefficient of
      variation (CV). Spawning biomass is that at the start of the year.
    runs: >-
      Sensitivity runs for {stock}: posterior medians, with spawning biomass {when} and its 90%
      interval.
# Likewise where fishing is measured as an exploitation rate.
exploitation:
  fishing: {name: the exploitation rate, title: The exploitation rate, at_msy: "*u*~MSY~"}
  symbol: {f_msy: "*u*~MSY~", f_over_f_msy: "*u*/*u*~MSY~"}
  axis: {f: "Exploitation rate, *u*", f_over_f_msy: "*u*/*u*~MSY~"}
  quantity:
    f: Exploitation rate, *u*~{year}~
    f_msy: "*u*~MSY~"
    f_over_f_msy: "*u*~{year}~/*u*~MSY~"
  figure:
    trajectories:
      caption: >-
        Spawning biomass of {stock} relative to {yardstick} (top), and the exploitation rate relative
        to *u*~MSY~ (bottom).
      alt: >-
        Two time series with bands. Spawning biomass ends at {status} times {yardstick} in
        {status_year}, and the exploitation rate at {fishing} times *u*~MSY~ in {year}.
    phase:
      caption: >-
        Median exploitation rate against median spawning biomass of {stock}, {first_year}–{year}. Open
        symbols mark the first year, the year of the highest rate and the last year. Small dots are
        posterior draws for {year}. The dashed line is *u*~MSY~.
      alt: >-
        A path across the three status zones. It ends in {year} at an exploitation rate of {fishing}
        times *u*~MSY~.
    retrospective:
      alt: Spawning biomass and the exploitation rate as estimated with the last years removed. {rho}
    indicators:
      caption: >-
        Indicators for {stock}, as medians with 90% intervals. (A, upper left) Catch. (B, upper right)
        Spawning biomass, with the median LRP ({lrp} t) and USR ({usr} t). (C, lower left)
        Exploitation rate, with *u*~MSY~ ({f_msy}). (D, lower right) Recruitment.
      alt: >-
        Four time series: catch, spawning biomass, exploitation rate and recruitment. Spawning biomass
        is {biomass} t in {year}.
