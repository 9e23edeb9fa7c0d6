format: 1
name: {en: Inside Yelloweye Rockfish, fr: Sébaste aux yeux jaunes des eaux intérieures}
model: stock-reduction
catch: catch.csv
indices: indices.csv
ages: ages.csv
# As shipped these are simulated. SOURCES.md says where the real ones are.
stand_ins: [catch.csv, catch_low.csv, indices.csv, ages.csv]
with_files:
  catch.csv: {published: {data_digest: dc0f361cf4a6}}
  replicates.csv: {draws: replicates.csv}
  specimens.csv: {specimens: specimens.csv}
  authors_runs/index_deviates.csv:
    closed_loop: {surveys: {hbll: {deviates: authors_runs/index_deviates.csv}}}

status_year: last-catch
generation_time: 38
retrospective_peels: 11

plus_age: 80
growth: {linf: 65.1, k: 0.04, t0: -9.04, weight_a: 1.31e-5, weight_b: 3.09}
maturity: {a50: 14.4, a95: 27.4, first_age: 8}
natural_mortality: {mean: 0.045, sd_log: 0.2}
steepness: {mean: 0.71, sd: 0.096}
replicates: 250
recruitment: {sd: 0.4, years: {first: 1948, last: 2014}, r0_start: 1200}

fleets:
  commercial: {label: {en: Commercial, fr: Commerciale}, selectivity: {a50: 14.4, a95: 21}}
  recreational: {label: {en: Recreational, fr: Récréative}, selectivity: {a50: 6.7, a95: 11.5}}
series:
  hbll: {label: {en: HBLL survey, fr: Relevé RPFD}, measures: numbers}
  dogfish: {label: {en: Dogfish survey, fr: Relevé de l’aiguillat}, measures: numbers, weight: 4}
  cpue_1986_1990: {label: CPUE 1986–1990, selectivity: commercial}
  cpue_1995_2001: {label: CPUE 1995–2001, selectivity: commercial}
  cpue_2003_2005: {label: CPUE 2003–2005, selectivity: commercial}
survey_selectivity: {l5: 33, l_full: 45, from_run: initial}
age_samples: {largest_n: 30}

runs:
  base:
    label: {en: (1) Base, fr: (1) Base}
  low_catch:
    label: {en: (2) Low catch, fr: (2) Prises faibles}
    catch: catch_low.csv
  episodic_recruitment:
    label: {en: (3) Episodic recruitment, fr: (3) Recrutement épisodique}
    closed_loop: {recruitment: {episodes: {probability: 0.02631579, sd: 2}}} # once in 38 years
  estimate_hbll_selectivity:
    label: {en: (4) Estimate HBLL selectivity, fr: (4) Sélectivité RPFD estimée}
    survey_selectivity: {estimated: true}
  low_m:
    label: {en: (A) Low M, fr: (A) M faible}
    natural_mortality: {mean: 0.025, column: M_low}
  high_hbll_cv:
    label: {en: (B) High HBLL CV, fr: (B) CV élevé du RPFD}
    closed_loop: {surveys: {hbll: {sd: residuals, autocorrelation: residuals}}}

  # Single fits, which show how the weights of the data move the estimates.
  initial:
    label: {en: Initial fit, fr: Ajustement initial}
    at_means: true
    survey_selectivity: {estimated: true}
    series: {dogfish: {weight: 1}}
  free_selectivity:
    label: {en: Dogfish weighted up, fr: Aiguillat surpondéré}
    builds_on: initial
    series: {dogfish: {weight: 4}}
  dogfish_down:
    label: {en: Dogfish weighted down, fr: Aiguillat sous-pondéré}
    builds_on: initial
    series: {dogfish: {weight: 0.1}}
  no_2019_dogfish:
    label: {en: "Dogfish weighted up, without 2019", fr: "Aiguillat surpondéré, sans 2019"}
    builds_on: free_selectivity
    series: {dogfish: {drop_years: [2019]}}
  ages_down:
    label: {en: Ages weighted down, fr: Âges sous-pondérés}
    builds_on: initial
    age_samples: {weight: 0.1}
  no_ages:
    label: {en: Without ages, fr: Sans les âges}
    builds_on: initial
    survey_selectivity: {estimated: false}
    age_samples: {weight: 0}

closed_loop:
  replicates: 250
  years: 100
  reference_set: [base, low_catch, episodic_recruitment, estimate_hbll_selectivity]
  robustness_set: [low_m, high_hbll_cv]
  recruitment: {autocorrelation: fitted, start: innovation}
  surveys:
    hbll: {sd: 0.25, scale: last-value}
  minimum_tac_t: 0.5
  procedures:
    CC_5t: {family: constant, tac_t: 5}
    CC_10t: {family: constant, tac_t: 10}
    CC_15t: {family: constant, tac_t: 15}
    IDX: {family: idx, weight: 1, lag: 1, collapse_tac_t: 5}
    IDX_5u: {family: idx, weight: 1, lag: 1, collapse_tac_t: 5, interval: 5}
    IDX_smooth: {family: idx, weight: 0.5, lag: 1, collapse_tac_t: 5}
    IDX_smooth_5u: {family: idx, weight: 0.5, lag: 1, collapse_tac_t: 5, interval: 5}
    IDX_yrs5: {family: idx, weight: 1, lag: 5, collapse_tac_t: 5}
    IDX_yrs5_5u: {family: idx, weight: 1, lag: 5, collapse_tac_t: 5, interval: 5}
    IDX_smooth_yrs5: {family: idx, weight: 0.5, lag: 5, collapse_tac_t: 5}
    IDX_smooth_yrs5_5u: {family: idx, weight: 0.5, lag: 5, collapse_tac_t: 5, interval: 5}
    Iratio_23: {family: iratio, window: 2, previous_window: 3}
    Iratio_23_5u: {family: iratio, window: 2, previous_window: 3, interval: 5}
    Iratio_55: {family: iratio, window: 5, previous_window: 5}
    Iratio_55_5u: {family: iratio, window: 5, previous_window: 5, interval: 5}
    GB_slope_lambda1: {family: gb_slope, gain: 1, window: 5}
    GB_slope_lambda1_5u: {family: gb_slope, gain: 1, window: 5, interval: 5}
    GB_slope_lambda05: {family: gb_slope, gain: 0.5, window: 5}
    GB_slope_lambda05_5u: {family: gb_slope, gain: 0.5, window: 5, interval: 5}
    GB_slope_yrs10: {family: gb_slope, gain: 1, window: 10}
    GB_slope_yrs10_5u: {family: gb_slope, gain: 1, window: 10, interval: 5}
    Islope_5_lambda04: {family: islope, gain: 0.4, window: 5, mean_catch_in: second-year}
    Islope_5_lambda04_5u: {family: islope, gain: 0.4, window: 5, mean_catch_in: second-year, interval: 5}
    Islope_10_lambda04: {family: islope, gain: 0.4, window: 10, mean_catch_in: second-year}
    Islope_10_lambda04_5u: {family: islope, gain: 0.4, window: 10, mean_catch_in: second-year, interval: 5}
    Islope_10_lambda08: {family: islope, gain: 0.8, window: 10, mean_catch_in: second-year}
    Islope_10_lambda08_5u: {family: islope, gain: 0.8, window: 10, mean_catch_in: second-year, interval: 5}
    SP_8040_5u: {family: surplus_production, lower_control: 0.4, upper_control: 0.8, starting_f_msy: 0.0225, interval: 5}
    SP_8040_10u: {family: surplus_production, lower_control: 0.4, upper_control: 0.8, starting_f_msy: 0.0225, interval: 10}
    SP_4010_5u: {family: surplus_production, lower_control: 0.1, upper_control: 0.4, starting_f_msy: 0.0225, interval: 5}
    SP_4010_10u: {family: surplus_production, lower_control: 0.1, upper_control: 0.4, starting_f_msy: 0.0225, interval: 10}
    NFref: {family: constant, tac_t: 0.01, reference: true}
    FMSYref: {family: fmsy, f_fraction: 1}
    FMSYref75: {family: fmsy, f_fraction: 0.75}
  metrics:
    lrp_1_5gt:
      label: {en: LRP 1.5GT, fr: "PRL 1,5 DG"}
      quantity: b_over_b_msy
      years: 56
      above: 0.4
    usr_1_5gt:
      label: {en: USR 1.5GT, fr: "PRS 1,5 DG"}
      quantity: b_over_b_msy
      years: 56
      above: 0.8
    lrp_1gt: {label: {en: LRP 1GT, fr: PRL 1 DG}, quantity: b_over_b_msy, years: 38, above: 0.4}
    st_c10: {label: {en: ST C10, fr: CT C10}, quantity: catch, years: [1, 10], at_least: 10}
    st_c15: {label: {en: ST C15, fr: CT C15}, quantity: catch, years: [1, 10], at_least: 15}
    lt_c20: {label: {en: LT C20, fr: LT C20}, quantity: catch, years: 38, at_least: 20}
    st_aadc:
      label: {en: ST AADC, fr: CT EAMP}
      quantity: catch
      years: [1, 10]
      over_years: mean-absolute-change
      below: {past_catch_change: {first: 2012, last: 2019}}
  satisficing: {lrp_1_5gt: 0.9, st_c10: 0.5}
  production_comparison:
    initial_depletion: 0.9
    r_prior: {mean: 0.068, sd: 0.03}
    starting_f_msy: 0.0225
  readings:
    # What the published figures appear to have used, where that differs from the paper's text.
    as_published:
      label: {en: As in the published figures, fr: Comme dans les figures publiées}
      metrics:
        lrp_1_5gt: {years: 76}
        usr_1_5gt: {years: 76}
        lt_c20: {years: 76}
        st_aadc: {over_years: absolute-change}
      runs:
        low_catch: {catch_reports: {mean: 0.818}}
    # The paper's text starts Islope from the mean catch; the authors' code does so a year later.
    islope_as_described:
      label: {en: Islope as the text describes it, fr: Islope selon le texte}
      procedures:
        Islope_5_lambda04: {mean_catch_in: first-year}
        Islope_5_lambda04_5u: {mean_catch_in: first-year}
        Islope_10_lambda04: {mean_catch_in: first-year}
        Islope_10_lambda04_5u: {mean_catch_in: first-year}
        Islope_10_lambda08: {mean_catch_in: first-year}
        Islope_10_lambda08_5u: {mean_catch_in: first-year}
