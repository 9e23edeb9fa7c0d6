groups:
  as_fitted: As fitted
  estimated: Estimated
  pair: '{l50}; {l95}'
  rate: '*k* = {k}'
  withheld_releases: Releases at sea
  symbol:
    b0: '*B*~0~'
    steepness: '*h*'
    natural_mortality: '*M*'
  point:
    given: All given
    held: As shown; the rest at the mode
    mode: Mode
    posterior: Posterior sample
    posterior-mean: Posterior mean
    quantile: Draw at the {level} quantile of MSY
  verdict:
    met: Yes{mark}
    best: '{passed}, *best*{mark}'
    failed: 'No: {objectives}'
  kind:
    index: 'Index: {name}'
    age: 'Ages: {name}'
    release: 'Releases: {name}'
  heading:
    scenario: Scenario
    steepness: '*h*'
    natural_mortality: '*M*'
    b0: '*B*~0~ (t)'
    msy: MSY (t)
    u_msy: '*U*~MSY~'
    b_msy: '*B*~MSY~ (t)'
    depletion_msy: '*B*~MSY~/*B*~0~'
    biomass: '*B*~{year}~ (t)'
    depletion: '*B*~{year}~/*B*~0~'
    b_over_b_msy: '*B*~{year}~/*B*~MSY~'
    k: '*k*'
    autocorrelation: '*γ*'
    point: Parameters used
    gear: Gear
    rising: Rising selectivity
    descending: Falling selectivity
    released: Share released
    mortality: Release mortality
    allocation: Share of quota
  biology:
    max_age: Age of the plus group, *A*
    growth_groups: Growth groups, *G*
    linf_cm: Mean asymptotic length, *L*~∞~ (cm)
    linf_sd_cm: SD of asymptotic length, *σ*~L~ (cm)
    length_at_age_1_cm: Length at age 1, *L*~1~ (cm)
    k: Growth rate, *k* (per year)
    weight_a: Scale of weight at length, *c*~1~ (kg and cm)
    weight_b: Exponent of weight at length, *c*~2~
    maturity_age_50: Age at 50% maturity, *a*~50~
    maturity_age_95: Age at 95% maturity, *a*~95~
    size_limit_cm: Size limit (cm)
    recruitment_sd: SD of log recruitment deviations, *σ*~R~
  axis:
    landings: Equilibrium landings (t)
    u_over_u_msy: '*U*/*U*~MSY~'
    trend: Replicates by trend (% a year)
    survey: '{series} in {year}, over its last value'
  legend:
    landed: Landed
    released: Released
    dead: Released and dies
    alive: Released and lives
    not_fitted: Reported, not fitted
    biomass: Spawning biomass
    legal_biomass: Legal-sized
    sublegal_biomass: Sub-legal
    b_msy: '*B*~MSY~'
    recruitment: Recruits of age 1
    r0: Unfished level, *R*~0~
    harvest_rate: Legal-sized fish
    sublegal_harvest_rate: Sub-legal fish
    u_msy: '*U*~MSY~'
    declining: '{share} decline'
    trend: Their trends
    assessed: Each year's assessment
    true_legal: True, of legal size
    true_biomass: True spawning biomass
    estimate: Used for the quota
    estimated_msy: Estimated level at MSY
    true_msy: True level at MSY
    ramp: Ramp of the rule
    no_survey: Without the survey
    current: TAC in force
table:
  groups:
    estimates: Parameters, reference points and status for {stock}.
    posterior: Posterior medians and 5th and 95th percentiles of the parameters, reference points
      and status for {stock}.
    scenarios: The scenarios. Unfished spawning biomass (*B*~0~), steepness (*h*) and natural
      mortality (*M*) are estimated, or held at the values shown; *k* is the growth rate, and
      *γ* the autocorrelation of future recruitment deviations.
    reference_points: Parameters, reference points and status in each scenario. *B* is spawning
      biomass, and *U*~MSY~ is MSY over the legal-sized biomass that sustains it. Status is at
      the start of {year}, with the latest year classes at their expected strength.
    published_points: Parameters, reference points and status in each scenario, with the published
      values in brackets.
    sensitivity: The first scenario, and other fits on which no procedure was tested.
    fits: Standard deviation of each series' log residuals, by scenario. {published}
    verdicts: Whether each procedure meets every objective that has a limit. “No” is followed by
      the objectives that it fails. “Best” ranks first among those that pass and could be adopted.
      A dagger (†) marks a result that is too close to call, being within two Monte Carlo standard
      errors of its limit or its rival.
    scores: Performance in “{run}”. Monte Carlo standard errors are in brackets, unless they are
      too small to show.
    published_scores: Performance in “{run}”. Published values, where there are any, are in brackets.
    brackets: Published values are in brackets.
    biology: Life history of {stock}, as the model takes it.
    gears: The gears in “{run}”. Each pair is the lengths in centimetres at which a logistic curve
      is 0.5 and 0.95. The share released is that of fish above the size limit. {estimated}
    some_estimated: An asterisk marks a gear whose rising selectivity was estimated; all else
      is fixed.
    none_estimated: All values are fixed.
    releases: Tonnes released at sea, dead or alive. An asterisk marks a value that the model
      fits.
figure:
  groups:
    releases:
      caption: Landings and reported releases of each fleet that releases fish.
      alt: Bars of yearly landings by fleet, with releases on top. The most that one fleet released
        is {most} t, in {year}.
    growth:
      caption: Length at age of each growth group, with any size limit dashed, and maturity at
        age (last panel).
      alt: Fans of growth curves that level off below {longest} cm, and a rising curve of maturity.
    fates:
      caption: What becomes of the fish that meet each gear, in “{run}”. The outline is the selectivity
        at length. Under it, fish are landed or released, and some of the released die.
      alt: Selectivity against length for {count} gears, shaded by whether fish are landed, die
        after release, or survive it.
    equilibrium:
      caption: Equilibrium landings against spawning biomass, by scenario. Points mark MSY.
      alt: Domed curves whose peaks are between {low} and {high} t.
    index_fits:
      caption: The indices of abundance (points), and each scenario's fit to them (lines).
      alt: Points and fitted lines by year for {count} indices.
    release_fits:
      caption: Releases at sea as reported (points), and as each scenario has them (lines).
      alt: Points and fitted lines of yearly releases for {count} fleets.
    biomass:
      caption: Spawning biomass, and the biomass above and below the size limit, at the start
        of each year in each scenario.
      alt: A panel of three biomass series for each scenario. Spawning biomass ends between {low}
        and {high} t in {year}.
    recruitment:
      caption: Recruitment in each scenario. Outside {years} it is that of the stock–recruit curve.
      alt: A panel of yearly recruits for each scenario. In the first, the strongest year is {best}.
    harvest_rates:
      caption: 'Harvest rates in each scenario: landings over the legal-sized biomass, and the
        share of the sub-legal biomass that fishing kills.'
      alt: A panel of two harvest rates by year for each scenario. The highest is {most}.
    phase:
      caption: The harvest rate on legal-sized fish (*U*) against spawning biomass over {years},
        each relative to its value at MSY, in each scenario.
      alt: A path through the stock status zones over {years} for each scenario.
    trends:
      caption: 'Trends in spawning biomass over {years} {where}, under the procedure named beside
        each row. Left: the first {count} replicates. Right: how many of all replicates have each
        trend.'
      alt: Paths of biomass and histograms of trends. Between {low} and {high} of replicates decline,
        depending on the procedure.
    assessments:
      caption: 'One replicate {where}, managed by “{one}” (left) and by “{other}” (right) on the
        same random numbers. Top: the biomass series from each year''s assessment, and the truth.
        Middle: the biomass on which each quota was set; within the ramp, the rule lowers the
        harvest rate. Bottom: the harvest rate that the rule chose, and the true one.'
      alt: Estimated and true biomass and harvest rates by year, under {one} and {other}.
    quota:
      caption: The TAC that “{procedure}” sets for {year} from the real data, for each outcome
        of “{series}” in {survey_year}. At the vertical line the index repeats its last value.
      alt: A curve of the TAC against the coming index value, between {low} and {high} t.
