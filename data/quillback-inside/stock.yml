# Quillback Rockfish (Sebastes maliger), inside unit, British Columbia.
# The settings of Research Document 2011/135; SOURCES.md says which are printed there.
format: 1
name: {en: Inside Quillback Rockfish, fr: Sébaste à dos épineux des eaux intérieures}
short_name: {en: Inside, fr: Eaux intérieures}
model: surplus-production
catch: catch.csv
indices: indices.csv

priors:
  r: {dist: lognormal, median: 0.091, sd_log: 0.595}
  k: {dist: loguniform, min: 100, max: 50000}
  initial_depletion: {dist: lognormal, median: 0.9, sd_log: 0.2}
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
      years: {first: 1918, last: 1980}
      effort: recreational_effort.csv  # 10,000 boat days
      calibration_years: {first: 1982, last: 1991}
      calibration_sd: 0.15

series:
  johnstone_jig:
    label:
      en: Johnstone Strait jig
      fr: Turlutte, détroit de Johnstone
    unit: {en: g per minute, fr: g par minute}
    group: johnstone_jig
  dogfish_ll:
    label:
      en: Dogfish longline
      fr: Palangre (aiguillat)
    unit: {en: fish per hook per minute, fr: poissons par hameçon par minute}
    group: dogfish_longline
  rockfish_ll_area12:
    label:
      en: Rockfish longline, Area 12
      fr: Palangre (sébastes), secteur 12
    group: rockfish_longline
  rockfish_ll_area13:
    label:
      en: Rockfish longline, Area 13
      fr: Palangre (sébastes), secteur 13
    group: rockfish_longline
  rockfish_ll_area14:
    label:
      en: Rockfish longline, Area 14
      fr: Palangre (sébastes), secteur 14
    group: rockfish_longline
  rockfish_ll_area15:
    label:
      en: Rockfish longline, Area 15
      fr: Palangre (sébastes), secteur 15
    group: rockfish_longline
  rockfish_ll_area16:
    label:
      en: Rockfish longline, Area 16
      fr: Palangre (sébastes), secteur 16
    group: rockfish_longline
  rockfish_ll_area18:
    label:
      en: Rockfish longline, Area 18
      fr: Palangre (sébastes), secteur 18
    group: rockfish_longline
  rockfish_ll_area28:
    label:
      en: Rockfish longline, Area 28
      fr: Palangre (sébastes), secteur 28
    group: rockfish_longline
  submersible:
    label:
      en: Strait of Georgia submersible
      fr: Submersible, détroit de Georgia
    unit: {en: fish per transect, fr: poissons par transect}
    group: submersible_and_lingcod_jig
  lingcod_jig:
    label:
      en: Lingcod jig
      fr: Turlutte (morue-lingue)
    unit: {en: fish per hour, fr: poissons par heure}
    group: submersible_and_lingcod_jig

index_sd:
  johnstone_jig: 0.35
  dogfish_ll: 0.5
  rockfish_ll_area12: 0.55
  rockfish_ll_area13: 0.55
  rockfish_ll_area14: 1.3
  rockfish_ll_area15: 0.5
  rockfish_ll_area16: 0.55
  rockfish_ll_area18: 0.6
  rockfish_ll_area28: 0.75
  submersible: 0.2
  lingcod_jig: 1.6

reference_points: {lrp: 0.4, usr: 0.8}
projections:
  horizons: [5, 15, 30, 90]
  catches_t: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90]
  autocorrelation: 0.5
sampling: {draws: 20000}  # 90-year projections near collapse are noisy with fewer
generation_time: 28.5
decline:
  lag_years: 79  # what the published table appears to use, although it says three generations
  years: {first: 1997}

# For the recomputed prior for r, which the document shows beside the published one used above.
demography:
  natural_mortality: {dist: lognormal, median: 0.057, sd_log: 0.25, min: 0.02, max: 0.12}
  steepness: {dist: beta, alpha: 2.6, beta: 1.8, min: 0.2, max: 1}
  growth: {k: 0.0848, t0: -5.06, weight_exponent: 3.086}
  maturity: {median_age: 3.33, sd_log: 1.03, first_age: 6, rescaled: true}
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
    oldest_age: 80
    published: preparation/published_life_history.csv
  longline:
    method: hook-competition
    label: {en: Rockfish longline indices, fr: Indices du relevé des sébastes à la palangre}
    sets: preparation/longline_sets.csv
    optional: true
    labels:
      rockfish_ll_north: {en: North, fr: Nord}
      rockfish_ll_south: {en: South, fr: Sud}
  logbooks:
    method: catch-rates
    label: {en: Commercial catch rates, fr: Taux de capture de la pêche commerciale}
    sets: preparation/logbook_sets.csv
    optional: true
    periods:
      from_1986: {first: 1986, last: 1990}
      from_1992: {first: 1992, last: 1994}
      from_1995: {first: 1995, last: 2001}
      from_2003: {first: 2003, last: 2005}
      from_2006: {first: 2006, last: 2010}
    factors: [gear, depth_class]
    fish_weight_kg: 0.88
    labels:
      from_1986: 1986–1990
      from_1992: 1992–1994
      from_1995: 1995–2001
      from_2003: 2003–2005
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
    published: preparation/published_catch.csv

published: {data_digest: d29a62dc98dd}

runs:
  reference:
    label: {en: Reference, fr: Référence}
  A.2.1:
    label: {en: Low r, fr: r faible}
    group: &r {en: Prior for r, fr: Loi a priori de r}
    priors: {r: {median: 0.061}}
  A.2.2:
    label: {en: High r, fr: r élevé}
    group: *r
    priors: {r: {median: 0.121}}
  B.2.1:
    label: {en: Low initial biomass, fr: Biomasse initiale faible}
    group: &initial {en: Initial biomass, fr: Biomasse initiale}
    priors: {initial_depletion: {median: 0.7}}
  B.2.2:
    label: {en: High initial biomass, fr: Biomasse initiale élevée}
    group: *initial
    priors: {initial_depletion: {median: 1.1}}
  C.2.1:
    label: {en: Catch × 0.5, fr: "Prises × 0,5"}
    group: &catch {en: Catch history, fr: Historique des prises}
    catch_multiplier: 0.5
    multiply_calibration_catch: false
  C.2.2:
    label: {en: Catch × 1.5, fr: "Prises × 1,5"}
    group: *catch
    catch_multiplier: 1.5
    multiply_calibration_catch: false
  D.2.1:
    label: {en: No Johnstone Strait jig, fr: Sans la turlutte du détroit de Johnstone}
    group: &indices {en: Indices left out, fr: Indices exclus}
    drop_groups: [johnstone_jig]
  D.2.2:
    label: {en: No dogfish longline, fr: Sans la palangre (aiguillat)}
    group: *indices
    drop_groups: [dogfish_longline]
  D.2.3:
    label: {en: No rockfish longline, fr: Sans la palangre (sébastes)}
    group: *indices
    drop_groups: [rockfish_longline]
  D.2.4:
    label: {en: No submersible or lingcod jig, fr: Sans le submersible ni la turlutte (morue-lingue)}
    group: *indices
    drop_groups: [submersible_and_lingcod_jig]
  E.2.1:
    label: {en: Uniform prior for K, fr: Loi a priori uniforme de K}
    group: {en: Prior for K, fr: Loi a priori de K}
    priors: {k: {dist: uniform, min: 500, max: 50000}}
