axis:
  catch: Catch (t)
  biomass: Biomass (t)
  relative_biomass: Relative biomass
  relative_index: Index over its mean
  numbers: Numbers
  removals: Removals (t)
  removal_rate: Share of biomass
  residual: Standardised residual
  deviation: Process deviation
  tonnes_a_year: Tonnes a year
  f: Fishing mortality, *F*
  f_over_f_msy: "*F*/*F*~MSY~"
  surplus: Surplus production (t)
legend:
  median: Median
  median_interval: Median and 90% interval
  critical: Critical zone
  cautious: Cautious zone
  healthy: Healthy zone
  all_predators: All predators
  fleets: All fleets
  observed: Observed
  fitted: Median fit
  predictive: 90% predictive interval
  forecast: Forecast
  runs_test: "*p*: {p}"
  surplus: Surplus production
  catch: Catch
  posterior: Posterior
  prior: Prior
  simulated: Simulated
  fitted_distribution: Fitted distribution
  prior_used: Prior used
  all_years: All years
figure:
  first_series: Only the first {count} series are shown.
  withheld:
    caption: "{what} (withheld)."
    alt: A notice that these data are confidential.
  catch:
    caption: Recorded catch of {stock}, {years}. {stacking}
    stacking: Fleets are stacked from the bottom in the order of the legend.
    alt: Bar chart of yearly catch. It peaks at {peak} t in {peak_year} and ends at {last} t.
  indices:
    caption: Indices of abundance for {stock}, each divided by its mean. {bars} {left_out}
    bars: Bars are 90% intervals from the sampling CVs, where the data give them.
    alt: Points for {series} series of relative abundance between {first} and {last}.
  predators:
    caption: Numbers of each predator, {years}, in the units of the data, for {stock}.
    alt: A line for each predator, of its numbers in {years}.
  biomass:
    caption: Estimated biomass of {stock} at the start of each year. {points}
    points: Points are the indices, each divided by its median catchability.
    alt: >-
      Line and band of biomass. The median goes from {first} t in {first_year} to {last} t in
      {last_year}.
  trajectories:
    caption: >-
      Biomass of {stock} relative to {yardstick} (top), and fishing mortality relative to *F*~MSY~
      (bottom).
    alt: >-
      Two time series with bands. Biomass ends at {status} times {yardstick} in {status_year}, and
      fishing mortality at {fishing} times *F*~MSY~ in {year}.
  phase:
    caption: >-
      Median fishing mortality against median biomass of {stock}, {first_year}–{year}. Open symbols
      mark the first year, the year of highest *F* and the last year. Small dots are posterior draws
      for {year}. The dashed line is *F*~MSY~.
    alt: >-
      A path across the three status zones. It ends in {year} at a biomass of {status} times
      {yardstick} and a fishing mortality of {fishing} times *F*~MSY~.
  predation:
    caption: >-
      Removals by predators and by fleets from {stock}, in tonnes (top) and as shares of biomass
      (bottom). Lines are medians and bands are 90% intervals. A stock cannot persist while the
      shares add up to more than *r*.
    alt: Time series of removals. Predators take {eaten} t in {year}.
  status:
    caption: >-
      Biomass against the zones of the precautionary approach. Points are medians and lines are 90%
      credible intervals. The LRP and the USR divide the zones.
    one: "{stock}: {value} times {yardstick}."
    alt: A point and interval for each stock. {each}
  projections:
    caption: >-
      Projected biomass of {stock}, relative to {yardstick}, under the yearly catch or effort named
      above each panel. The vertical line marks {start}, when the policies start. {scenario}
    alt: >-
      Panels of projected biomass. In {end} the median is {first_value} times {yardstick} under
      {first}, and {last_value} under {last}.
  index_fits:
    caption: Fits to the indices for {stock}, each divided by the mean of its observations. {left_out}
    alt: Observed and fitted indices. Of {total} values, {inside} are in their predictive intervals.
  residuals:
    caption: >-
      Log residuals of the indices for {stock}, in units of their SDs. A small *p* in the runs test
      means that residuals of one sign come in runs; short series have no test. {left_out}
    alt: Residuals by year and series. The largest is {largest} SDs from zero.
  process:
    caption: >-
      Process deviations of {stock}: median and 90% interval. A deviation below zero means that
      the stock gained less in that year than the production curve predicts.
    alt: Yearly deviations about zero. The largest median is {largest}, in {year}.
  production:
    caption: >-
      Surplus production of {stock} against depletion (median and 90% interval), with each year's
      catch. A catch above the curve reduces the stock.
    alt: A dome-shaped curve that peaks at {msy} t a year.
  posteriors:
    caption: Prior and posterior distributions of the parameters for {stock}. Far tails are not drawn.
    alt: Histograms of {count} parameters with their priors. The median of *K* is {k} t.
  status_posteriors:
    caption: >-
      Posterior distributions of MSY and of present status for {stock}. Lines mark the medians. Far
      tails are not drawn.
    alt: Six histograms. The median of present biomass is {biomass} t.
  r_prior:
    caption: Values of *r* simulated from the life history of {stock}.
    alt: A histogram with a median of {median}, and the distributions that describe it.
  runs:
    caption: >-
      Status of {stock} in each run: median and 90% interval. The dotted line is the median of the
      first run.
    alt: A point and interval for each run. Medians go from {lowest} to {highest} times {yardstick}.
  run_trajectories:
    caption: >-
      Median biomass of {stock} in each group of runs. The solid black line is the run that they
      vary.
    alt: Lines by run, which end between {lowest} and {highest} times {yardstick}.
  retrospective:
    caption: >-
      Retrospective analysis for {stock}. Each line is the median from a fit whose catch ends in the
      year shown. The band is the 90% interval from all years. {failed}
    failed: The fits ending in {years} failed and are not drawn.
    rho: Mohn's rho for biomass is {rho}.
    alt: Biomass and fishing mortality as estimated with the last years removed. {rho}
  hindcast:
    caption: >-
      Forecasts of the indices for {stock}, each made one year ahead by a fit that had not seen that
      year. {left_out}
    alt: Observed indices, and {total} forecasts of them.
  bridge:
    caption: Median biomass of {stock} after each step of the bridging analysis.
    alt: A line for each step. The last biomass goes from {before} t to {after} t.
  indicators:
    caption: >-
      Indicators for {stock}, as medians with 90% intervals. (A, upper left) Catch, with any that is
      imputed. (B, upper right) Total biomass, with the median LRP ({lrp} t) and USR ({usr} t).
      (C, lower left) Fishing mortality, with *F*~MSY~ ({f_msy}). (D, lower right) Surplus production;
      the model does not estimate recruitment.
    alt: >-
      Four time series: catch, biomass, fishing mortality and surplus production. Biomass is
      {biomass} t in {year}.
