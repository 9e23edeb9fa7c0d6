# Quillback Rockfish (Sebastes maliger), outside unit, British Columbia.
# The settings of Research Document 2011/135; SOURCES.md says which are printed there.
format: 1
name: {en: Outside Quillback Rockfish, fr: Sébaste à dos épineux des eaux extérieures}
short_name: {en: Outside, fr: Eaux extérieures}
model: surplus-production
catch: catch.csv
indices: indices.csv

priors:
  r: {dist: lognormal, median: 0.0881, sd_log: 0.604}
  k: {dist: loguniform, min: 100, max: 100000}
  initial_depletion: {dist: lognormal, median: 1.0, sd_log: 0.2}
process_sd: 0.05
process_bias_correction: true

fleets:
  commercial_groundfish:
    label: {en: Commercial groundfish, fr: Pêche commerciale du poisson de fond}
  salmon_troll:
    label: {en: Salmon troll, fr: Pêche du saumon à la traîne}
  recreational:
    label: {en: Recreational, fr: Pêche récréative}
    imputed:
      years: {first: 1918, last: 1999}
      effort: recreational_effort.csv  # 10,000 boat days
      calibration_years: {first: 2000, last: 2010}
      calibration_sd: 0.15

series:
  hs_assemblage:
    label:
      en: Hecate Strait assemblage trawl
      fr: Chalut plurispécifique, détroit d'Hécate
    unit: kg
    group: hecate_trawl
  hs_synoptic:
    label:
      en: Hecate Strait synoptic trawl
      fr: Chalut synoptique, détroit d'Hécate
    unit: kg
    group: hecate_trawl
  qcs_synoptic:
    label:
      en: Queen Charlotte Sound synoptic trawl
      fr: Chalut synoptique, bassin de la Reine-Charlotte
    unit: kg
    group: synoptic_trawl
  wcvi_synoptic:
    label:
      en: West coast Vancouver Island synoptic trawl
      fr: Chalut synoptique, côte ouest de l'île de Vancouver
    unit: kg
    group: synoptic_trawl
  iphc:
    label:
      en: IPHC longline
      fr: Palangre de la CIFP
    unit: {en: fish per hook per minute, fr: poissons par hameçon par minute}
    group: iphc
  phma_north:
    label:
      en: PHMA longline, north
      fr: Palangre de la PHMA, nord
    unit: {en: fish per hook per minute, fr: poissons par hameçon par minute}
    group: phma_and_charters
  phma_south:
    label:
      en: PHMA longline, south
      fr: Palangre de la PHMA, sud
    unit: {en: fish per hook per minute, fr: poissons par hameçon par minute}
    group: phma_and_charters
  charters:
    label:
      en: Research charter longline
      fr: Palangre, navires affrétés
    unit: {en: fish per hook per minute, fr: poissons par hameçon par minute}
    group: phma_and_charters

index_sd:
  hs_assemblage: 0.85
  hs_synoptic: 0.45
  qcs_synoptic: 0.6
  wcvi_synoptic: 0.55
  iphc: 0.4
  phma_north: 0.2
  phma_south: 0.4
  charters: 0.6

reference_points: {lrp: 0.4, usr: 0.8}
projections:
  horizons: [5, 15, 30, 90]
  catches_t: [0, 30, 60, 90, 120, 150, 180, 210, 240, 270]
  autocorrelation: 0.5
sampling: {draws: 20000}  # 90-year projections near collapse are noisy with fewer
generation_time: 32
decline:
  lag_years: 79  # what the published table appears to use, although it says three generations
  years: {first: 1997}

# For the recomputed prior for r, which the document shows beside the published one used above.
demography:
  natural_mortality: {dist: lognormal, median: 0.048, sd_log: 0.25, min: 0.02, max: 0.12}
  steepness: {dist: beta, alpha: 2.6, beta: 1.8, min: 0.2, max: 1}
  growth: {k: 0.0987, t0: -5.01, weight_exponent: 3.232}
  maturity: {median_age: 3.05, sd_log: 0.95, first_age: 6, rescaled: true}
  plus_age: 84
  offset_survival: true  # as the paper's equations have it

# For the appendix on records. The reference run keeps the published inputs. An optional step shows
# the published results, and its own beside them once --data supplies its records.
preparation:
  life-history:
    method: life-history
    specimens: preparation/specimens.csv
    optional: true
    maturity: renormalised-lognormal
    first_mature_age: 6
    oldest_age: 95
    published: preparation/published_life_history.csv
  trawl:
    method: swept-area
    tows: preparation/trawl_tows.csv
    strata: preparation/trawl_strata.csv
    optional: true
    labels:
      hs_assemblage: {en: Hecate assemblage, fr: Hécate (plurispéc.)}
      hs_synoptic: {en: Hecate synoptic, fr: Hécate (synopt.)}
      qcs_synoptic: {en: Queen Charlotte, fr: Reine-Charlotte}
      wcvi_synoptic: {en: West coast, fr: Côte ouest}
    published: preparation/published_trawl.csv
  longline:
    method: hook-competition
    label: {en: PHMA longline indices, fr: Indices des relevés à la palangre de la PHMA}
    sets: preparation/longline_sets.csv
    optional: true
    published: preparation/published_longline.csv
  recomputed-indices: {method: combined, tables: [indices.csv, longline]}
  logbooks:
    method: catch-rates
    label: {en: Commercial catch rates, fr: Taux de capture de la pêche commerciale}
    sets: preparation/logbook_sets.csv
    optional: true
    periods:
      from_1986: {first: 1986, last: 1990}
      from_1993: {first: 1993, last: 1994}
      from_1995: {first: 1995, last: 2001}
      from_2002: {first: 2002, last: 2005}
      from_2006: {first: 2006, last: 2010}
    factors: [gear, depth_class]
    fish_weight_kg: 0.88
    labels:
      from_1986: 1986–1990
      from_1993: 1993–1994
      from_1995: 1995–2001
      from_2002: 2002–2005
      from_2006: 2006–2010
      gear: {en: Gear, fr: Engin}
      depth_class: {en: Depth, fr: Profondeur}
    published: preparation/published_catch_rates.csv
  commercial:
    method: catch-totals
    label: {en: Commercial groundfish catch, fr: Prises commerciales de poisson de fond}
    catch: preparation/commercial_catch.csv
    fleet: commercial_groundfish
    unreported: [{years: {first: 1986, last: 2005}, factor: 2}]
    labels:
      rockfish_hook_line: {en: Rockfish, fr: Sébastes}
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
    fish_weight_kg: 0.94
    expansion: 8.1  # to the level of the national mail survey
    coverage: 0.51  # the west coast of Vancouver Island's share of the unit
    published: preparation/published_catch.csv

published: {data_digest: ded97857f138}

runs:
  reference:
    label: {en: Reference, fr: Référence}
  A.1.1:
    label: {en: Low r, fr: r faible}
    group: &r {en: Prior for r, fr: Loi a priori de r}
    priors: {r: {median: 0.059}}
  A.1.2:
    label: {en: High r, fr: r élevé}
    group: *r
    priors: {r: {median: 0.117}}
  B.1.1:
    label: {en: Low initial biomass, fr: Biomasse initiale faible}
    group: &initial {en: Initial biomass, fr: Biomasse initiale}
    priors: {initial_depletion: {median: 0.8}}
  B.1.2:
    label: {en: High initial biomass, fr: Biomasse initiale élevée}
    group: *initial
    priors: {initial_depletion: {median: 1.2}}
  C.1.1:
    label: {en: Catch × 0.5, fr: "Prises × 0,5"}
    group: &catch {en: Catch history, fr: Historique des prises}
    catch_multiplier: 0.5
    multiply_calibration_catch: false
  C.1.2:
    label: {en: Catch × 1.5, fr: "Prises × 1,5"}
    group: *catch
    catch_multiplier: 1.5
    multiply_calibration_catch: false
  D.1.1:
    label: {en: No Hecate Strait trawl, fr: Sans le chalut du détroit d'Hécate}
    group: &indices {en: Indices left out, fr: Indices exclus}
    drop_groups: [hecate_trawl]
  D.1.2:
    label: {en: No other synoptic trawl, fr: Sans les autres chaluts synoptiques}
    group: *indices
    drop_groups: [synoptic_trawl]
  D.1.3:
    label: {en: No IPHC longline, fr: Sans la palangre de la CIFP}
    group: *indices
    drop_groups: [iphc]
  D.1.4:
    label: {en: No PHMA or charter longline, fr: Sans la PHMA ni les navires affrétés}
    group: *indices
    drop_groups: [phma_and_charters]
  E.1.1:
    label: {en: Uniform prior for K, fr: Loi a priori uniforme de K}
    group: {en: Prior for K, fr: Loi a priori de K}
    priors: {k: {dist: uniform, min: 500, max: 100000}}
  R.1:
    label:
      en: Recomputed PHMA indices and prior for r
      fr: Indices de la PHMA et a priori de r recalculés
    group: {en: Recomputed inputs, fr: Intrants recalculés}
    needs: [preparation/specimens.csv, preparation/longline_sets.csv]
    indices: recomputed-indices
    priors: {r: demography}
    demography: {life_history: life-history}
