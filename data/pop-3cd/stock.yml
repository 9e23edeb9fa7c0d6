# yaml-language-server: $schema=../../schemas/stock.schema.json
format: 1
name:
  en: Pacific Ocean Perch in area 3CD
  fr: Sébaste à longue mâchoire de la zone 3CD
short_name: {en: Area 3CD, fr: Zone 3CD}
model: catch-at-age
catch: catch.csv
indices: indices.csv
ages: ages.csv
biology: biology.csv
maturity: maturity.csv
stand_ins: [catch.csv, indices.csv, ages.csv]

fleets:
  trawl: {label: {en: Trawl fishery, fr: Pêche au chalut}}
series:
  wcvi_synoptic: {label: {en: WCVI synoptic survey, fr: Relevé synoptique de la COIV}, unit: t}
  nmfs_triennial: {label: {en: Triennial survey, fr: Relevé triennal}, unit: t}
  gb_reed: {label: {en: GB Reed survey, fr: Relevé du GB Reed}, unit: t}

plus_age: 30
priors:
  r0: {dist: uniform, min: 1, max: 100000, start: 4000}
  steepness: {dist: beta, alpha: 4.574, beta: 2.212, min: 0.2, max: 0.999, start: 0.674}
  natural_mortality:
    female: {dist: normal, mean: 0.07, sd: 0.007, min: 0.01, max: 0.12, start: 0.07}
    male: {dist: normal, mean: 0.07, sd: 0.007, min: 0.01, max: 0.12, start: 0.07}
  log_q:
    default: {dist: uniform, min: -12, max: 5, start: 0}
selectivity:
  trawl:
    full_age: {dist: normal, mean: 10.5, sd: 3.15, min: 5, max: 40, start: 10.5}
    male_offset: {dist: normal, mean: 0, sd: 0.3, min: -8, max: 10, start: 0}
    log_v_left: {dist: normal, mean: 1.52, sd: 0.456, min: -15, max: 15, start: 1.52}
    log_v_right: 10
  wcvi_synoptic:
    full_age: {dist: normal, mean: 13.3, sd: 4, min: 5, max: 40, start: 13.3}
    male_offset: {dist: normal, mean: 0.22, sd: 0.066, min: -8, max: 10, start: 0.22}
    log_v_left: {dist: normal, mean: 3.3, sd: 1, min: -15, max: 15, start: 3.3}
    log_v_right: 10
  nmfs_triennial: {full_age: 13.3, male_offset: 0.22, log_v_left: 3.3, log_v_right: 10}
  gb_reed: {full_age: 13.3, male_offset: 0.22, log_v_left: 3.3, log_v_right: 10}
recruitment: {sd: 0.9, centring: mean-one}
steepness_prior: over-bounds
reweightings: 1

msy_grid: {highest_rate: 0.3, step: 0.001}
projections:
  horizons: [5, 10]
  catches_t: [0, 200, 400, 600, 800, 1000, 1200, 1400, 1600, 1800, 2000]

with_files:
  indices.csv:
    index_process_cv: 0.2
    published: {folder: published, data_digest: dce2fea8804a}
  index_cv_published_run.csv:
    reweighted_cvs: {file: index_cv_published_run.csv, column: cv_published_run}

runs:
  cvs-on-own-index:
    label: {en: Each CV on its own index, fr: Chaque CV sur son propre indice}
    needs: [index_cv_published_run.csv]
    reweighted_cvs: null
  no-gb-reed:
    label: {en: Without the GB Reed survey, fr: Sans le relevé du GB Reed}
    drop_series: [gb_reed]
    reweighted_cvs: null
  higher-catch:
    label: {en: Higher catch in 1987–1995, fr: Prises plus élevées de 1987 à 1995}
    reweighted_cvs: null
    catch_adjustments:
      - {years: {first: 1987, last: 1990}, multiplier: 1.2}
      - {years: {first: 1991, last: 1992}, multiplier: 1.4}
      - {years: {first: 1993, last: 1995}, multiplier: 1.6}
