mse:
  separator: ;
  normal: normal, mean {mean}, SD {sd}
  schaefer: Schaefer model
  deviations_of: {recruitment: of recruitment, biomass: of biomass}
  this_reading: As in this document
  run:
    reference_average: Reference average
    reference_minimum: Reference minimum
  set:
    reference: Reference
    robustness: Robustness
  where:
    reference_average: on average over the reference set
    reference_minimum: at their lowest over the reference set
    one: in the operating model “{run}”
    reference_set: in each operating model of the reference set
    robustness_set: in each operating model of the robustness set
    all: in each operating model
    several: in the operating models named
  axis:
    biomass: Biomass (t)
    legal_biomass: Legal biomass (t)
    b_over_b_msy: '*B*/*B*~MSY~'
    depletion: '*B*/*B*~0~'
    f: '*F*'
    f_over_f_msy: '*F*/*F*~MSY~'
    harvest_rate: Harvest rate
    catch: Catch (t)
    catch_over_msy: Catch/MSY
    releases: Releases (t)
    tac: TAC (t)
    recruitment_deviation: Log deviation
    probability: Probability
    replicates: Replicates
    removal_rate: Removal rate
    share_of_rate: Share of the rate at MSY
    estimated_status: '*B*/*B*~MSY~, as the procedure sees it'
  legend:
    half: Central 50%
    ninety: Central 90%
    worms: Replicates
    at_msy: At MSY
  quantity:
    biomass: biomass
    legal_biomass: legal biomass
    b_over_b_msy: '*B*/*B*~MSY~'
    depletion: '*B*/*B*~0~'
    f: '*F*'
    f_over_f_msy: '*F*/*F*~MSY~'
    harvest_rate: the harvest rate
    catch: catch
    catch_over_msy: catch/MSY
    releases: the weight released
    tac: the TAC
    recruitment_deviation: the log deviation
    function: the value of {name}
  over:
    one: '{quantity} in {years}'
    each: the mean of {quantity} over {years}
    mean: the mean of {quantity} over {years}
    min: the lowest value of {quantity} in {years}
    max: the highest value of {quantity} in {years}
    change: the change in {quantity} over {years}
    slope: the slope of the log of {quantity} over {years}
    mean-absolute-change: the mean absolute yearly change in {quantity} over {years}
    absolute-change: the absolute change in {quantity} between the two ends of {years}
    aav: the average yearly variation in {quantity} over {years}, in per cent
  metric:
    mean: Mean over replicates of {what}
    median: Median over replicates of {what}
    past_change: that of {years} ({tonnes} t)
    probability:
      above: Probability that {what} is above {limit}
      at_least: Probability that {what} is at least {limit}
      below: Probability that {what} is below {limit}
    share:
      above: Expected share of the years {years} in which {quantity} is above {limit}
      at_least: Expected share of the years {years} in which {quantity} is at least {limit}
      below: Expected share of the years {years} in which {quantity} is below {limit}
  family:
    constant: Constant catch
    iratio: Index ratio
    gb_slope: Capped slope
    islope: Index slope
    idx: Index change
    surplus_production: Surplus production
    errors_in_variables: Production model
    fmsy: True *F*~MSY~
    perfect_information: Perfect information
    custom: Own rule
  rule:
    constant: '{tac_t} t'
    iratio: '*n* = {window}; *m* = {previous_window}'
    gb_slope: '*λ* = {gain}; *n* = {window}; *c* = {max_change}'
    islope: '*λ* = {gain}; *n* = {window}'
    idx: '*λ* = {weight}; *k* = {lag}; *c* = {max_increase}; *d* = {collapse}; *T*~d~ = {collapse_tac_t} t'
    surplus_production: Ramp from {lower_control} to {upper_control} {of}
    r_prior: 'prior for *r*: {r_prior}'
    errors_in_variables: 'Ramp from {lower_control} to {upper_control} *B*~MSY~; prior for MSY
      (t): {msy_prior_t}; prior for *U*~MSY~: {u_msy_prior}'
    fmsy: '{f_fraction} *F*~MSY~'
    perfect_information: Ramp from {lower_control} to {upper_control} *B*~MSY~
    custom: '{function}'
  control:
    b_msy: '*B*~MSY~'
    b0: '*B*~0~'
  regulation:
    avoidance: small fish avoided
    full_retention: all fish kept
  noise:
    sd: SD {value}
    sd_model: SD of the model
    sd_residuals: SD of the residuals
    autocorrelation: autocorrelation {value}
    autocorrelation_fitted: autocorrelation as fitted
    autocorrelation_residuals: autocorrelation of the residuals
    episodes: episodes of SD {sd}, with a yearly probability of {chance}
    of_series: '{series}: {noise}'
  test:
    at_least: At least {limit}
    at_most: At most {limit}
    sliding: '{a} at {x} *B*~MSY~, moving in a line to {b} at {y} *B*~MSY~'
    maximise: As high as possible
    minimise: As low as possible
  outcome:
    met: Yes, {value}{mark}
    failed: No, {value}{mark}
    ranked: '{value} (rank {rank}){mark}'
  loop:
    operating: 'Operating model: the true stock'
    observation: 'Observation: surveys and catch reports'
    procedure: 'Management procedure: the catch limit'
    implementation: 'Implementation: the catch taken'
    metrics: Performance metrics
    yearly: Each year
  heading:
    operating_model: Operating model
    set: Set
    recruitment: Future deviations
    surveys: Future survey errors
    procedure: Procedure
    family: Family
    parameters: Parameters
    interval: Interval (years)
    metric: Metric
    definition: Definition
    limit: Limit
    priority: Priority
    objective: Objective
    test: Test
    tac: TAC (t)
    decisions: Decisions
    failed: Failed
    share: Share
    decline: More than {fall}
    threshold: Share of *B*~0~
    reading: Reading
    satisficed: Satisficed procedures
table:
  mse:
    operating_models: The operating models, and the random errors of their projections. Standard
      deviations (SD) are on the log scale.
    procedures: The management procedures. The interval is the time between updates of the catch
      limit. {reference}
    reference: An asterisk marks a reference procedure, which is shown for comparison only.
    metrics: The performance metrics. {limits}
    limits: To be satisficed, a procedure must exceed each limit on average over the reference
      set.
    objectives: The objectives, in order of priority. A procedure that fails one is not considered
      for those below it.
    performance: Performance metrics {where}. {errors}
    errors: Monte Carlo standard errors are in brackets.
    outcomes: Whether each procedure meets each objective {where}, with the value of its metric.
      A dagger (†) marks a result within two Monte Carlo standard errors of its limit or of its
      rival.
    quota: The total allowable catch (TAC) that each procedure sets for {year} from the data at
      hand. {marks}
    satisficed: A double dagger (‡) marks a satisficed procedure.
    failures: Decisions in which a procedure gave no catch limit, so that the last one was kept,
      summed over operating models and replicates. Other procedures never failed.
    decline: Probability that biomass declined by more than each amount from {first} to {last}.
    persistence: Expected share of the years {years} in which biomass is at or above a share of
      its unfished level, by operating model.
    readings: The procedures that are satisficed under each reading of the study.
    published_gaps: The largest difference from the published value of each metric, over all procedures.
    published: Performance metrics {where}, under the reading “{reading}”. The published
      value is in brackets where it is printed otherwise.
figure:
  mse:
    left_out: Only the first {shown} procedures are shown.
    limits: Dashed lines are the satisficing limits.
    probabilities:
      caption: Performance metrics {where}. Darker cells are higher probabilities. {outlines}
        {bold} {reference} {left_out}
      outlines: Rows are sorted by the metrics from left to right, and outlined cells exceed a
        satisficing limit.
      bold: Satisficed procedures are in bold.
      reference: An asterisk marks a reference procedure.
      alt: A shaded table of probabilities, with procedures in rows and metrics in columns. {metric}
        runs from {low} to {high}.
    dots:
      caption: Performance over the reference set. Points are averages, and lines run from the
        lowest operating model to the highest.
      alt: Points and ranges of each metric for each procedure. The procedures differ most in
        {metric}.
    trade_off:
      caption: Trade-off between {across} and {up}, {where}. Bars span two Monte Carlo standard
        errors each way. {limits}
      alt: A point for each procedure, of {up} against {across}. {up} runs from {low} to {high}.
    radar:
      caption: Radar plot of the performance metrics {where}. Each spoke runs from a probability
        of 0 at the centre to 1 at the rim, with a ring at every quarter.
      alt: A polygon for each procedure, on spokes for {metrics}.
    convergence:
      caption: Metrics {where}, as replicates are added. {limits}
      limits: Thin horizontal lines are the satisficing limits.
      alt: A line for each procedure, of a metric computed from 1 to {replicates} replicates.
    projections:
      caption: Projections of {quantities} {where}, under the procedure named beside each row.
        The procedures start in {start}, at the vertical line. Thin lines are the same three replicates
        throughout. Axes may cut off the highest values.
      alt: Panels of medians and bands. In {end} the median of {quantity} is between {low} and
        {high}, depending on the procedure.
    overlay:
      caption: Medians of {quantities} in every operating model, {years}. Thin horizontal lines,
        where drawn, are the LRP and the USR.
      alt: Panels for each procedure, with a line for each operating model over {years}.
    index:
      caption: Past and projected values of “{series}”, over their past mean, {where} and under
        each procedure.
      alt: Panels of past index values as points, continued to {end} as a median with bands.
    recruitment:
      caption: Log deviations {of}, as fitted before
        {start} and as simulated from then on.
      alt: A panel for each operating model, of deviations around zero before and after {start}.
    kobe:
      caption: Fishing mortality against biomass in {year}, {where} (Kobe plots). Dots are replicates;
        those beyond an axis are drawn at its end. Contours enclose about 50% (thick) and 90%
        (thin) of them. The horizontal line is *F*~MSY~.
      alt: Clouds of points by procedure and operating model. Over all panels, fishing mortality
        exceeds *F*~MSY~ in {share} of replicates.
    worms:
      caption: Median paths of fishing mortality against biomass over {years}, {where} (worm plots).
        Crosses span the central 50% of replicates in the first and last years. The horizontal
        line is *F*~MSY~.
      alt: A path for each procedure and operating model, over {years}.
    zones:
      caption: The zones of the precautionary approach, divided by the limit reference point (LRP)
        and the upper stock reference (USR). The line illustrates how the removal rate is to fall
        as the stock declines.
      alt: Three zones side by side. The removal rate is zero in the critical zone, rises through
        the cautious zone and is level in the healthy zone.
    loop:
      caption: The closed loop. A candidate procedure sees only the simulated data, while its
        performance is measured on the true stock.
      alt: A circle of arrows from the operating model to observation, the management procedure,
        implementation and back. Another leads from the operating model to the metrics.
    control_rules:
      caption: The harvest control rules of the procedures that have one.
      alt: Ramps that rise from no fishing to the full rate, which they reach at {uppers} times
        *B*~MSY~.
    production:
      caption: Biomass relative to *B*~MSY~ in a Schaefer surplus production model, and in the
        operating model “{run}” (median, with the central 50% and 90% of replicates).
      alt: Two time series. In {year} the Schaefer model is at {schaefer} times *B*~MSY~, and
        the operating model at {median}.
