# Yelloweye Rockfish (Sebastes ruberrimus), inside population, British Columbia.
# The settings of Research Document 2011/129; SOURCES.md says which are printed there.
format: 1
name: {en: Inside Yelloweye Rockfish, fr: Sébaste aux yeux jaunes des eaux intérieures}
short_name: {en: Inside, fr: Eaux intérieures}
model: surplus-production
catch: catch.csv
indices: indices.csv
status_year: last-catch

priors:
  r: {dist: normal, mean: 0.0465, sd: 0.0173, min: 0.005}
  k: {dist: uniform, min: 1000, max: 350000}
  initial_depletion: {dist: lognormal, median: 0.9, sd_log: 0.2}
process_sd: 0.05
process_bias_correction: true

imputation: {equation: baranov, natural_mortality: 0.02}
fleets:
  commercial:
    label: {en: Commercial, fr: Pêche commerciale}
  commercial_unreported:
    label: {en: Unreported commercial, fr: Pêche commerciale non déclarée}
    years: {first: 1986, last: 2005}
  recreational:
    label: {en: Recreational, fr: Pêche récréative}
    imputed:
      years: {first: 1918, last: 1981}
      effort: recreational_effort.csv  # 10,000 boat days
      calibration_years: {first: 1982, last: 1991}
      calibration_sd: 0.15
  aboriginal:
    label: {en: Aboriginal, fr: Pêche autochtone}

series:
  dogfish_ll:
    label:
      en: Dogfish longline
      fr: Palangre (aiguillat)
    unit: {en: fish per hook per minute, fr: poissons par hameçon par minute}
    group: dogfish_survey
  rockfish_ll_area12:
    label:
      en: Rockfish longline, Area 12
      fr: Palangre (sébastes), secteur 12
    group: rockfish_survey
  rockfish_ll_area13:
    label:
      en: Rockfish longline, Area 13
      fr: Palangre (sébastes), secteur 13
    group: rockfish_survey
  rockfish_ll_area14:
    label:
      en: Rockfish longline, Area 14
      fr: Palangre (sébastes), secteur 14
    group: rockfish_survey
  rockfish_ll_area15:
    label:
      en: Rockfish longline, Area 15
      fr: Palangre (sébastes), secteur 15
    group: rockfish_survey
  rockfish_ll_area16:
    label:
      en: Rockfish longline, Area 16
      fr: Palangre (sébastes), secteur 16
    group: rockfish_survey
  rockfish_ll_area17:
    label:
      en: Rockfish longline, Area 17
      fr: Palangre (sébastes), secteur 17
    group: rockfish_survey
  rockfish_ll_area28:
    label:
      en: Rockfish longline, Area 28
      fr: Palangre (sébastes), secteur 28
    group: rockfish_survey
  ccpue_1986_1990:
    label:
      en: Commercial CPUE, 1986–1990
      fr: CPUE commerciales, 1986–1990
    group: commercial_cpue
  ccpue_1995_2001:
    label:
      en: Commercial CPUE, 1995–2001
      fr: CPUE commerciales, 1995–2001
    group: commercial_cpue
  ccpue_2003_2005:
    label:
      en: Commercial CPUE, 2003–2005
      fr: CPUE commerciales, 2003–2005
    group: commercial_cpue

index_sd:
  dogfish_ll: 0.2
  rockfish_ll_area12: 0.5
  rockfish_ll_area13: 0.5
  rockfish_ll_area14: 0.5
  rockfish_ll_area15: 0.5
  rockfish_ll_area16: 0.5
  rockfish_ll_area17: 1.0
  rockfish_ll_area28: 0.5
  ccpue_1986_1990: 0.25
  ccpue_1995_2001: 0.15
  ccpue_2003_2005: 0.2

reference_points: {lrp: 0.4, usr: 0.8}
projections:
  horizons: [5, 20, 40, 80]
  catches_t: [0, 5, 10, 15]
  effort_catches_t: [5, 10, 15]
  autocorrelation: 0.5
  probabilities: any-year
generation_time: 40
decline:
  generations: 2
  lag_years: 79  # the published table pairs 1997 with 1918
  years: {first: 1997}

# For the recomputed prior for r, which the document shows beside the published one used above.
demography:
  natural_mortality: {dist: lognormal, median: 0.04, sd_log: 0.2, min: 0.02, max: 0.08}
  # Mean 0.93 and SD 0.42. The paper gives no upper end, and the choice hardly matters.
  steepness: {dist: beta, alpha: 2.409, beta: 13.43, min: 0.2, max: 5}
  recruitment: ricker
  growth:
    {k: 0.0297, t0: -12.856, weight_exponent: 3.1, k_cv: 0.2, t0_cv: 0.27, k_t0_correlation: 0.945}
  maturity: {median_age: 17.68, sd_log: 0.498, first_age: 8, median_age_cv: 0.088, sd_log_cv: 0.211}
  plus_age: 120
  offset_survival: true  # as the paper's equations have it
  dist: normal

# For the appendix on records. The reference run keeps the published inputs. An optional step shows
# the published results, and its own beside them once --data supplies its records.
preparation:
  life-history:
    method: life-history
    specimens: preparation/specimens.csv
    optional: true
    columns: {maturity_stage: maturity_code}
    keep: {survey: [HBLL INS N, HBLL INS S]}
    years: {first: 2003, last: 2008}
    growth_error: lognormal
    maturity: lognormal
    maturity_sample_share: 0.75
    mortality_sd_log: 0.2
    oldest_age: 101
    published: preparation/published_life_history.csv
  logbooks:
    method: catch-rates
    label: {en: Commercial catch rates, fr: Taux de capture de la pêche commerciale}
    sets: preparation/logbook_sets.csv
    optional: true
    periods:
      ccpue_1986_1990: {first: 1986, last: 1990}
      ccpue_1992_1994: {first: 1992, last: 1994}
      ccpue_1995_2001: {first: 1995, last: 2001}
      ccpue_2003_2005: {first: 2003, last: 2005}
      ccpue_2006_2009: {first: 2006, last: 2009}
    factors: [area, gear]
    fish_weight_kg: 3.17
    labels:
      ccpue_1986_1990: 1986–1990
      ccpue_1992_1994: 1992–1994
      ccpue_1995_2001: 1995–2001
      ccpue_2003_2005: 2003–2005
      ccpue_2006_2009: 2006–2009
      gear: {en: Gear, fr: Engin}
      area: {en: Area, fr: Secteur}
    published: preparation/published_catch_rates.csv
    published_models: preparation/published_models.csv
  commercial:
    method: catch-totals
    label: {en: Commercial groundfish catch, fr: Prises commerciales de poisson de fond}
    catch: preparation/commercial_catch.csv
    fleet: commercial
    unreported_fleet: commercial_unreported
    unreported: [{years: {first: 1986, last: 2005}, factor: 2}]
    labels:
      rockfish: {en: Rockfish, fr: Sébastes}
      halibut: {en: Halibut, fr: Flétan}
      trawl: {en: Trawl, fr: Chalut}
      dogfish_lingcod: {en: Dogfish and lingcod, fr: Aiguillat et morue-lingue}
      sablefish: {en: Sablefish, fr: Morue charbonnière}
    published: preparation/published_catch.csv
  creel:
    method: creel
    label: {en: Catch from the creel survey, fr: Prises selon l'enquête auprès des pêcheurs}
    counts: preparation/creel.csv
    fleet: recreational
    fish_weight_kg: 2.49
    effort: recreational_effort.csv
    rate_years: {first: 1982, last: 1986}
    published: preparation/published_catch.csv
  food:
    method: population-catch
    label: {en: Aboriginal catch, fr: Prises autochtones}
    population: preparation/population.csv
    fleet: aboriginal
    kg_per_person: 0.23
    catch_years: {first: 1918, last: 2007}
    published: preparation/published_catch.csv
  pinnipeds:
    method: predator-consumption
    label: {en: Consumption by pinnipeds, fr: Consommation par les pinnipèdes}
    numbers: pinniped_numbers.csv
    predators:  # the shares are of rockfish in the diet, and of Yelloweye in rockfish
      harbour_seal:
        years: {first: 1988, last: 1988}
        numbers_sd_log: 0.08
        ration_kg_per_day: {value: 1.9, sd_log: 0.125}
        diet_shares: [{value: 0.013, sd_log: 0.457}, {value: 0.254, sd_log: 0.32}]
      steller_sea_lion:
        years: {first: 1979, last: 2008}
        numbers_sd_log: 0.177
        ration_kg_per_day: {value: 17.9, sd_log: 0.179}
        diet_shares: [{value: 0.0067, sd_log: 0.768}, {value: 0.254, sd_log: 0.32}]
      california_sea_lion:
        years: {first: 1979, last: 2008}
        numbers_sd_log: 0.119
        ration_kg_per_day: {value: 14.1, sd_log: 0.179}
        diet_shares: [{value: 0.0067, sd_log: 0.768}, {value: 0.254, sd_log: 0.32}]
    labels:
      harbour_seal: {en: Harbour seal, fr: Phoque commun}
      steller_sea_lion: {en: Steller sea lion, fr: Otarie de Steller}
      california_sea_lion: {en: California sea lion, fr: Otarie de Californie}
    published: preparation/published_consumption.csv

published: {data_digest: d0b6d8248fee}

runs:
  reference:
    label: {en: Reference, fr: Référence}
  A.1:
    label: {en: Low r, fr: r faible}
    group: &r {en: Prior for r, fr: Loi a priori de r}
    priors: {r: {mean: 0.0361, sd: 0.0156}}
  A.2:
    label: {en: High r, fr: r élevé}
    group: *r
    priors: {r: {dist: lognormal, median: 0.06153, sd_log: 0.4473}}  # mean 0.068, SD 0.032
  B.1:
    label: {en: Low initial biomass, fr: Biomasse initiale faible}
    group: &initial {en: Initial biomass, fr: Biomasse initiale}
    priors: {initial_depletion: {median: 0.7}}
  B.2:
    label: {en: High initial biomass, fr: Biomasse initiale élevée}
    group: *initial
    priors: {initial_depletion: {median: 1.2}}
  C.1:
    label: {en: Catch × 0.5, fr: "Prises × 0,5"}
    group: &catch {en: Catch history, fr: Historique des prises}
    catch_multiplier: 0.5
  C.2:
    label: {en: Catch × 1.5, fr: "Prises × 1,5"}
    group: *catch
    catch_multiplier: 1.5
  D.1:
    label: {en: No commercial CPUE, fr: Sans les CPUE commerciales}
    group: &indices {en: Indices left out, fr: Indices exclus}
    drop_groups: [commercial_cpue]
  D.2:
    label: {en: No dogfish longline, fr: Sans la palangre (aiguillat)}
    group: *indices
    drop_groups: [dogfish_survey]
  D.3:
    label: {en: No rockfish longline, fr: Sans la palangre (sébastes)}
    group: *indices
    drop_groups: [rockfish_survey]

  # The authors give this model as an illustration and base no advice on it.
  predation:
    label: {en: With pinniped predation, fr: Avec prédation par les pinnipèdes}
    priors: {initial_depletion: {median: 0.5}}
    index_sd: {dogfish_ll: 0.35}  # the paper prints 0.2; see SOURCES.md
    reference_points: {yardstick: half_initial_biomass}
    predation:
      ceiling: 2
      min_calibration_biomass_t: 300  # not in the paper; see SOURCES.md
      predators:
        harbour_seal:
          label: {en: Harbour seal, fr: Phoque commun}
          numbers: pinniped_numbers.csv
          calibration_years: {first: 1988, last: 1988}
          eaten_t: 72
        steller_sea_lion:
          label: {en: Steller sea lion, fr: Otarie de Steller}
          numbers: pinniped_numbers.csv
          calibration_years: {first: 1979, last: 2008}
          eaten_t: 10
        california_sea_lion:
          label: {en: California sea lion, fr: Otarie de Californie}
          numbers: pinniped_numbers.csv
          calibration_years: {first: 1979, last: 2008}
          eaten_t: 23
    projections:
      horizons: [5, 20, 80]
      predator_scenarios:
        fewer-pinnipeds:
          label: {en: Fewer pinnipeds, fr: Moins de pinnipèdes}
          yearly_change: -0.15
          years: {first: 2012, last: 2021}
  A.3:
    label: {en: Low r, fr: r faible}
    group: *r
    builds_on: predation
    priors: {r: {mean: 0.0361, sd: 0.0156}}
  A.4:
    label: {en: High r, fr: r élevé}
    group: *r
    builds_on: predation
    priors: {r: {dist: lognormal, median: 0.06153, sd_log: 0.4473}}  # mean 0.068, SD 0.032
  B.3:
    label: {en: Low initial biomass, fr: Biomasse initiale faible}
    group: *initial
    builds_on: predation
    priors: {initial_depletion: {median: 0.2}}
  B.4:
    label: {en: High initial biomass, fr: Biomasse initiale élevée}
    group: *initial
    builds_on: predation
    priors: {initial_depletion: {median: 0.8}}
  C.3:
    label: {en: Catch × 0.5, fr: "Prises × 0,5"}
    group: *catch
    builds_on: predation
    catch_multiplier: 0.5
  C.4:
    label: {en: Catch × 1.5, fr: "Prises × 1,5"}
    group: *catch
    builds_on: predation
    catch_multiplier: 1.5
  E.1:
    label: {en: Tonnes eaten × 0.01, fr: "Tonnes consommées × 0,01"}
    group: &eaten {en: Tonnes eaten, fr: Tonnes consommées}
    builds_on: predation
    priors: {initial_depletion: {median: 0.9}}
    predation: {consumption_multiplier: 0.01}
  E.2:
    label: {en: Tonnes eaten × 0.1, fr: "Tonnes consommées × 0,1"}
    group: *eaten
    builds_on: predation
    priors: {initial_depletion: {median: 0.8}}
    predation: {consumption_multiplier: 0.1}
  E.3:
    label: {en: Tonnes eaten × 0.25, fr: "Tonnes consommées × 0,25"}
    group: *eaten
    builds_on: predation
    priors: {initial_depletion: {median: 0.7}}
    predation: {consumption_multiplier: 0.25}
  E.4:
    label: {en: Tonnes eaten × 0.5, fr: "Tonnes consommées × 0,5"}
    group: *eaten
    builds_on: predation
    priors: {initial_depletion: {median: 0.6}}
    predation: {consumption_multiplier: 0.5}
  E.5:
    label: {en: Tonnes eaten × 1.5, fr: "Tonnes consommées × 1,5"}
    group: *eaten
    builds_on: predation
    priors: {initial_depletion: {median: 0.4}}
    predation: {consumption_multiplier: 1.5}
  E.6:
    label: {en: Tonnes eaten × 2, fr: Tonnes consommées × 2}
    group: *eaten
    builds_on: predation
    priors: {initial_depletion: {median: 0.3}}
    predation: {consumption_multiplier: 2}
  F.1:
    label: {en: Ceiling of 1.5, fr: "Plafond de 1,5"}
    group: &ceiling {en: Diet ceiling, fr: Plafond de consommation}
    builds_on: predation
    predation: {ceiling: 1.5}
  F.2:
    label: {en: Ceiling of 3, fr: Plafond de 3}
    group: *ceiling
    builds_on: predation
    predation: {ceiling: 3}
  F.3:
    label: {en: Ceiling of 5, fr: Plafond de 5}
    group: *ceiling
    builds_on: predation
    predation: {ceiling: 5}
  F.4:
    label: {en: Ceiling of 20, fr: Plafond de 20}
    group: *ceiling
    builds_on: predation
    predation: {ceiling: 20}
  G.1:
    label: {en: Lower 95% limits, fr: Limites inférieures à 95 %}
    group: &limits {en: Limits of predation, fr: Limites de la prédation}
    builds_on: predation
    priors: {initial_depletion: {median: 0.9}}
    predation:
      predators:
        harbour_seal: {numbers: pinniped_numbers_lower.csv, eaten_t: 23.4}
        steller_sea_lion: {numbers: pinniped_numbers_lower.csv, eaten_t: 1.8}
        california_sea_lion: {numbers: pinniped_numbers_lower.csv, eaten_t: 4.2}
  G.2:
    label: {en: Upper 95% limits, fr: Limites supérieures à 95 %}
    group: *limits
    builds_on: predation
    priors: {initial_depletion: {median: 0.3}}
    predation:
      predators:
        harbour_seal: {numbers: pinniped_numbers_upper.csv, eaten_t: 224.6}
        steller_sea_lion: {numbers: pinniped_numbers_upper.csv, eaten_t: 55.6}
        california_sea_lion: {numbers: pinniped_numbers_upper.csv, eaten_t: 121.6}
  H.1:
    label: {en: Seal diet of 1982–1988, fr: Régime des phoques de 1982–1988}
    group: &seal {en: Seal diet years, fr: Années du régime des phoques}
    builds_on: predation
    predation:
      predators:
        harbour_seal:
          calibration_years: {first: 1982, last: 1988}
          eaten_t: 53.2  # the same per seal, at those years' mean number
