symbol:
  r: "*r*"
  k: "*K*"
  initial_depletion: the initial depletion
  process_sd: the process SD
  biomass: "*B*"
  biomass_in: "*B*~{year}~"
  depletion: "*B*/*K*"
  f_msy: "*F*~MSY~"
  f_over_f_msy: "*F*/*F*~MSY~"
  lrp: LRP
  usr: USR
yardstick:
  b_msy: "*B*~MSY~"
  half_initial_biomass: "*B*~{year}~/2"
relative:
  b_msy: "{biomass}/*B*~MSY~"
  half_initial_biomass: "{biomass}/(*B*~{year}~/2)"
biomass_kind: {total: biomass}
zone: {critical: critical, cautious: cautious, healthy: healthy}
zone_title: {critical: Critical, cautious: Cautious, healthy: Healthy}
quantity:
  r: Intrinsic rate of increase, *r*
  k: Carrying capacity, *K* (t)
  initial_depletion: Initial depletion, *B*~{first}~/*K*
  process_sd: Process SD, *σ*
  msy: MSY (t)
  b_msy: "*B*~MSY~ (t)"
  f_msy: "*F*~MSY~"
  lrp: Limit reference point, LRP (t)
  usr: Upper stock reference, USR (t)
  biomass: Biomass, *B*~{year}~ (t)
  depletion: "*B*~{year}~/*K*"
  b_over_b_msy: "*B*~{year}~/*B*~MSY~"
  b_over_b_initial: "*B*~{year}~/*B*~{first}~"
  replacement_yield: Replacement yield, {year} (t)
  f: "*F*~{year}~"
  f_over_f_msy: "*F*~{year}~/*F*~MSY~"
  catch: Catch, {year} (t)
  catch_over_msy: Catch/MSY, {year}
  catch_over_replacement_yield: Catch/replacement yield, {year}
  p_above_lrp: P(*B*~{year}~ \> LRP)
  p_above_usr: P(*B*~{year}~ \> USR)
  q_hat: "*q*, {group}"
  g: "*g*, {group}"
  rate: Mortality rate, {group}
  index_sd: Estimated SD, {group}
  shared_index_sd: Estimated SD, shared
  imputed_catch: Imputed catch, {group}, {year} (t)
  consumption: Eaten in {year}, {group} (t)
  total_consumption: Eaten in {year}, all predators (t)
  predation_rate: Share of biomass eaten, {year}
  mean_predation_rate: Share of biomass eaten, mean of all years
  mean_predation_mortality: Predation mortality, mean of all years
  b_msy_with_predation: "*B*~MSY~ at the predation of {year} (t)"
  msy_with_predation: MSY at the predation of {year} (t)
  decline: "*B*~{year}~ over the biomass {lag} years earlier"
prior:
  fixed: Fixed at {value}
  lognormal: Lognormal, median {median}, SD of log {sd_log}
  normal: Normal, mean {mean}, SD {sd}
  uniform: Uniform from {min} to {max}
  loguniform: Uniform on the log scale, from {min} to {max}
  beta: Beta({alpha}; {beta}), from {min} to {max}
  exponential: Exponential, mean {mean}
  gamma_precision: 1/SD^2^ is gamma, shape {shape}, rate {rate}
  cut:
    min: "{prior}; above {min}"
    max: "{prior}; below {max}"
    min_max: "{prior}; between {min} and {max}"
policy:
  catch: "{tonnes} t"
  effort: Effort, {tonnes} t
target:
  lrp: Above the LRP
  usr: Above the USR
  current: Above *B*~{year}~
sampler:
  importance: Importance
  nuts: NUTS
  fallback: "{sampler} (fallback)"
  unconverged: "{sampler}, not converged"
setting:
  shape: "*B*~MSY~/*K*"
  catchability: Catchability, *q*
  q_loguniform: Uniform on the log scale
  q_uniform: Uniform
  timing: Time of year, {series}
  calibration: Mean removal, {name}, {years}
  calibration_value: Observed as {tonnes} t, with an SD of log of {sd}
  ceiling: Ceiling on consumption, *c*
  m0: Other mortality, *M*~0~
  autocorrelation: Autocorrelation in projections, *ρ*
life:
  natural_mortality: Natural mortality, per year
  steepness_beverton-holt: Steepness (Beverton–Holt)
  steepness_ricker: Steepness (Ricker)
  growth: Growth (von Bertalanffy)
  growth_value: "*k* = {k}; *t*~0~ = {t0}; exponent of weight {weight_exponent}"
  maturity: Maturity at age (lognormal)
  maturity_value: Median {median_age}, SD of log {sd_log}; none mature before age {first_age}
  plus_age: Age of the plus group
  simulated: Simulated *r*
  simulated_value: Mean {mean}, SD {sd}
  derived: Distribution fitted to it
  used: Prior used in the assessment
step:
  reported: Last assessment, as reported
  software: Refitted with this software
  revised_catch: Revised catch
  revised_indices: Revised index values
  file: Revised {name}
  new_catch: New years of catch
  new_indices: New index values
  new_series: New series
  setting: Setting {name}
  all: All other changes
label:
  reference: Reference
  stock_in_run: "{stock} ({run})"
  quoted: “{text}”
  in_year: "{name}, {year}"
  with_unit: "{name} ({unit})"
  scenario: The scenario is “{name}”.
  horizon: {one: "{year} (1 year)", other: "{year} ({count} years)"}
  untranslated: "**To translate:** the text of {file}, which follows."
  none: None
  at_least: ≥ {value}
  failed: Failed
  mohns_rho: Mean (Mohn's rho)
  replaced: "{name} (from the second data folder)"
withheld:
  value: '\[withheld\]'
  notice: These data are confidential and are not shown.
  catch: Catch of {stock}
  indices: Indices of abundance for {stock}
  drivers: Effort or predator numbers for {stock}
  fits: Fits to the indices for {stock}
  residuals: Index residuals for {stock}
  forecasts: Forecasts of the indices for {stock}
watermark:
  unconverged: "DRAFT: a fit has not converged"
  draft: DRAFT
  simulated: SIMULATED DATA
