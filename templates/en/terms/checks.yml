outcome: {pass: Pass, fail: Fail, caution: Caution, untested: Not tested}
check_name:
  convergence: Convergence
  runs: Residual runs
  coverage: Predictive intervals
  process: Process deviations
  retrospective: Retrospective bias
  hindcast: Forecast skill
  prior_r: Prior for *r*
  prior_k: Prior for *K*
  prior_initial_depletion: Prior for initial depletion
  prior_rate: Prior for imputed removals
  bounds: Bounds of priors
  catch: Catch
  length: Length of the indices
  contrast: Contrast
  collapse: Near collapse
check:
  convergence:
    pass: The sampler met its targets, with an effective size of {ess}.
    fail: The sampler missed its targets, so no estimate can be relied on; sample for longer.
  runs:
    pass: No series that is long enough to test has residuals in runs of one sign.
    fail: >-
      The residuals of {series} come in runs of one sign, so the model misses a trend there; a run
      without the series would show how much that matters.
    untested: No series is long enough for the runs test.
  coverage:
    pass: Of {total} index values, {inside} are inside their 90% predictive intervals.
    fail: >-
      Only {inside} of {total} index values are inside their 90% predictive intervals, so the index
      SDs are too small; raise or estimate them.
  process:
    pass: The mean deviation since {first_year} is not clearly different from zero.
    fail: >-
      The process deviations since {first_year} lean to one side (probability {positive} that their
      mean is above zero), so the production curve does not explain the trend and projections from it
      may be biased.
  retrospective:
    pass: Mohn's rho for biomass is {rho}, within the usual limits of {low} to {high}.
    fail: >-
      Mohn's rho for biomass is {rho}, outside the usual limits of {low} to {high}, so the latest
      estimate may be revised as data arrive.
    failed_peels: >-
      The retrospective fits ending in {years} failed, so there is no Mohn's rho; use fewer peels if
      they leave too few data.
  hindcast:
    pass: Forecasts of the indices beat repeating the last value (MASE {mase}).
    fail: >-
      Forecasts of the indices do no better than repeating the last value (MASE {mase}), so the
      model's skill at short-term projection is unproven.
    untested: There are fewer than three recent index values to forecast.
    failed_peels: A retrospective fit failed.
  prior:
    pass: The data narrow the interval of {parameter} to {width} of the prior's width.
    caution: >-
      The estimate of {parameter} rests largely on its prior (its interval has {width} of the prior's
      width); runs with other priors can show what follows from that.
    conflict: >-
      The data pull {parameter} into the far tail of its prior, so the two conflict; review the prior.
  prior_rate:
    caution: >-
      Each imputed removal needs a prior on its mortality rate, and that prior bears on the size of
      the stock, since the same tonnage means a higher rate from a smaller stock.
  bounds:
    pass: No posterior presses against a bound of its prior.
    one: "{parameter} at {bound}"
    caution: >-
      The posterior reaches a bound of the prior ({pressed}), so that bound, and not the data, limits
      one tail; means depend on it more than medians do.
  catch:
    fail: >-
      Every catch is zero, so biomass and MSY in tonnes only repeat the prior for *K*; use the
      relative trend alone.
  length:
    pass: The indices cover {years} years.
    caution: >-
      The indices cover only {years} years, too few to show how the stock responds to fishing; the
      priors need support from other evidence.
  contrast:
    pass: Biomass has both fallen and risen in the years with indices.
    caution: >-
      Biomass has not clearly recovered at any time in the years with indices (a one-way trip), so
      the data cannot tell a large, slow stock from a small, productive one; the prior for *r* needs
      support from life history.
    no_fall: >-
      Biomass has not clearly fallen in the years with indices, so the data say little about how much
      catch the stock can bear; the priors need support from other evidence.
  collapse:
    caution: >-
      Biomass is only {depletion} of *K*, where the model assumes the fastest growth and real stocks
      often fail to recover; treat projected recovery as optimistic.
