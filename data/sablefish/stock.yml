format: 1
name: {en: British Columbia Sablefish, fr: morue charbonnière de la Colombie-Britannique}
short_name: {en: Sablefish, fr: morue charbonnière}
model: growth-groups
catch: catch.csv
indices: indices.csv
releases: releases.csv
published: {folder: published, data_digest: db6b0008d667}

fleets:
  trap: {label: {en: Trap, fr: Casier}}
  hook: {label: {en: Hook, fr: Palangre}}
  trawl: {label: {en: Trawl, fr: Chalut}}
  std_survey: {label: {en: Std survey, fr: Relevé Std}}
  strs_survey: {label: {en: StRS survey, fr: Relevé StRS}}
series:
  trap_cpue: {label: {en: Trap fishery, fr: Pêche au casier}, unit: {en: kg/trap, fr: kg/casier}}
  std_survey: {label: {en: Std survey, fr: Relevé Std}, unit: {en: kg/trap, fr: kg/casier}}
  strs_survey: {label: {en: StRS survey, fr: Relevé StRS}, unit: {en: kg/trap, fr: kg/casier}}

biology:
  max_age: 35
  growth_groups: 12
  linf_cm: 71
  linf_sd_cm: 7.8
  linf_quantiles: cox-2011
  length_at_age_1_cm: 32.5
  k: 0.30
  weight_a: 8.4835e-6
  weight_b: 3.05118
  maturity_age_50: 5
  maturity_age_95: 8
size_limit_cm: 55

# Selectivities are the authors' estimates for S1. Those of the fisheries rest on tag returns that
# were never published, so they cannot be estimated again.
gears:
  trap:
    selectivity: {l50: 58.8, l95: 73.0}
    release: {mortality: 0.15, above_limit: {l95: 56, l50: 58}}
    allocation: 0.417027
    indices: [trap_cpue]
  hook:
    selectivity: {l50: 59.3, l95: 69.8}
    release: {mortality: 0.30, above_limit: {l95: 55, l50: 59}}
    allocation: 0.475627
  trawl:
    selectivity: {l50: 39.0, l95: 40.0, descending: {l95: 47.1, l50: 67.2}}
    release: {mortality: 0.80, above_limit: {l95: 50, l50: 54}}
    allocation: 0.099525
  std_survey:
    selectivity: {l50: 51.7, l95: 54.4}
    allocation: 0.002995
  strs_survey:
    selectivity: {l50: 54.3, l95: 55.3}
    allocation: 0.004826

likelihood: cox-2011
recruitment: {sd: 0.6, years: {first: 1966, last: 2007}}
# Without ages the data cannot estimate these, so every scenario holds them at the values of the
# paper's Table 7. That table rounds the M of S1 to 0.06.
priors: {b0: 114770, steepness: 0.88, natural_mortality: 0.057089}
sampling: {draws: 2000, min_ess: 400}

closed_loop:
  replicates: 100
  years: 36
  reference_set: [S1]
  robustness_set: [S2, S3, S4, S5, S6, S7, S8]
  current_tac_t: 2350
  kept_replicates: 1
  recruitment: {sd_of: innovations, autocorrelation: 0}
  # The real surveys end in 2009, so those of 2010 are simulated.
  surveys:
    strs_survey: {first_year: 2010}
    std_survey: {first_year: 2010}
  procedures:
    MP1: {label: {en: MP1 Perfect, fr: MP1 Parfaite}, family: perfect_information, upper_control: 0.6}
    MP2: &high
      label: {en: MP2 Tight priors, fr: MP2 Lois serrées}
      family: errors_in_variables
      surveys: [strs_survey]
      msy_prior_t: {mean: 3400, sd: 1700}
      u_msy_prior: {mean: 0.08, sd: 0.04}
      rho: 0.95
      lower_control: 0.4
      upper_control: 0.6
    MP3: {<<: *high, label: {en: MP3 Avoidance, fr: MP3 Évitement}, regulation: avoidance, regulation_delay: 1}
    MP4: {<<: *high, label: {en: MP4 Retention, fr: MP4 Rétention}, regulation: full_retention, regulation_delay: 1}
    # These SDs are those of the authors' saved runs. The paper prints 3400 and 0.08.
    MP5: &low
      <<: *high
      label: {en: MP5 Loose priors, fr: MP5 Lois larges}
      msy_prior_t: {mean: 3400, sd: 5100}
      u_msy_prior: {mean: 0.08, sd: 0.12}
    MP6: {<<: *low, label: {en: MP6 Two surveys, fr: MP6 Deux relevés}, surveys: [strs_survey, std_survey]}
    MP7: {<<: *low, label: {en: MP7 Default rule, fr: MP7 Règle type}, surveys: [strs_survey, std_survey], upper_control: 0.8}
  metrics:
    p_above_lrp:
      label: {en: Above LRP, fr: Au-dessus du PRL}
      quantity: b_over_b_msy
      above: 0.4
    p_decline:
      label: {en: Decline, fr: Déclin}
      quantity: biomass
      years: [1, 10]
      over_years: change
      below: 0
    p_above_bmsy:
      label: {en: Above target, fr: Au-dessus de la cible}
      quantity: b_over_b_msy
      above: 1
    avg_catch_kt: &catch
      label: {en: Mean catch (kt), fr: Prises moy. (kt)}
      quantity: catch
      years: [1, 10]
      over_years: mean
      over_replicates: median
      multiplier: 0.001
    p_healthy:
      label: {en: Healthy, fr: Zone saine}
      quantity: b_over_b_msy
      above: 0.8
    min_catch_kt:
      <<: *catch
      label: {en: Min. catch (kt), fr: Prises min. (kt)}
      over_years: min
    max_catch_kt:
      <<: *catch
      label: {en: Max. catch (kt), fr: Prises max. (kt)}
      over_years: max
    aav_percent:
      label: {en: AAV (%), fr: VAM (%)}
      quantity: catch
      years: [1, 10]
      over_years: aav
      over_replicates: median
    depletion_2011:
      label: {en: First depletion, fr: Épuisement initial}
      quantity: depletion
      years: 1
    catch_2011_kt:
      label: {en: First catch (kt), fr: Prises initiales (kt)}
      quantity: catch
      years: 1
      multiplier: 0.001
  objectives:
    objective_1:
      label: {en: Keep the stock out of the critical zone, fr: Maintenir le stock hors de la zone critique}
      metric: p_above_lrp
      at_least: 0.95
    objective_2:
      label: {en: Limit the risk of decline, fr: Limiter le risque de déclin}
      metric: p_decline
      at_most: {b_over_b_msy: [0.4, 1], limit: [0.05, 0.5]}
    objective_3:
      label: {en: Keep the stock at its target, fr: Maintenir le stock à sa cible}
      metric: p_above_bmsy
      at_least: 0.5
    objective_4:
      label: {en: Catch as much as those allow, fr: Pêcher autant que ces objectifs le permettent}
      metric: avg_catch_kt
      aim: maximise

highlights:
  procedure: MP2
  trends: S6
  projections: [S7, S8]
  pairs: [[MP5, MP6], [MP2, MP5]]

with_files:
  ages.csv:
    ages: ages.csv
    first_fitted_age: 3
    gears:
      std_survey: {selectivity: {estimated: true}}
      strs_survey: {selectivity: {estimated: true}}
    priors: &estimated
      b0: &b0 {dist: uniform, min: 20000, max: 1000000}
      steepness: &steepness {dist: uniform, min: 0.2, max: 1}
      natural_mortality: {dist: normal, mean: 0.08, sd: 0.005}
    runs:
      S2: {priors: {b0: *b0, steepness: *steepness}}
      S3: {priors: *estimated}
      S4: {priors: {b0: *b0, steepness: *steepness}}
      S7: {priors: *estimated, estimate: posterior-mean}
      S8: {priors: *estimated, estimate: {msy_quantile: 0.1}}

runs:
  S1:
    label: {en: S1 Baseline, fr: S1 Base}
  S2:
    label: {en: S2 Fixed M, fr: S2 M fixe}
    priors: {b0: 147730, steepness: 0.50, natural_mortality: 0.08}
  S3:
    label: {en: S3 Slower growth, fr: S3 Croissance lente}
    biology: {k: 0.25}
    priors: {b0: 122100, steepness: 0.85, natural_mortality: 0.06}
  S4:
    label: {en: "S4 Fixed M, slower growth", fr: "S4 M fixe, croissance lente"}
    biology: {k: 0.25}
    priors: {b0: 152650, steepness: 0.51, natural_mortality: 0.08}
  S5:
    label: {en: S5 Autocorrelation, fr: S5 Autocorrélation}
    builds_on: S1
    closed_loop: {recruitment: {autocorrelation: 0.4}}
  S6:
    label: {en: "S6 Fixed M, autocorrelation", fr: "S6 M fixe, autocorrélation"}
    builds_on: S2
    closed_loop: {recruitment: {autocorrelation: 0.4}}
  S7:
    label: {en: S7 Posterior mean, fr: S7 Moyenne a posteriori}
    priors: {b0: 120050, steepness: 0.75, natural_mortality: 0.06}
  S8:
    label: {en: S8 Low MSY, fr: S8 RMD faible}
    priors: {b0: 121080, steepness: 0.59, natural_mortality: 0.06}
  # These three ask how much the answer owes to the form of the likelihood.
  single-weight:
    label: {en: Data at their usual weight, fr: Poids habituel des données}
    needs: [ages.csv]
    likelihood: standard
    empty_ages: floor
  zeros-dropped:
    label: {en: Empty age cells left out, fr: Cellules d’âge vides exclues}
    needs: [ages.csv]
    empty_ages: drop
  standard-likelihood:
    label: {en: Both changes, fr: Les deux changements}
    needs: [ages.csv]
    likelihood: standard

background:
  management:
    file: background/management_history.csv
    caption:
      en: Quotas and landings in tonnes, by fishing year. K is the directed fishery and T the trawl fishery; IVQ is individual vessel quotas. The 1990 row is missing from our source, and the last year is incomplete.
      fr: Quotas et débarquements en tonnes, par année de pêche. K désigne la pêche dirigée, T le chalut et QIB les quotas individuels de bateau. La ligne de 1990 manque dans notre source, et la dernière année est incomplète.
    text:
      fishing_year: {en: Fishing year, fr: Année de pêche}
      fishery: {en: Regime, fr: Régime}
    numbers:
      tac_t: TAC
      k_quota_t: {en: K quota, fr: Quota K}
      t_quota_t: {en: T quota, fr: Quota T}
      first_nations_t: {en: First Nations, fr: Premières Nations}
      research_t: {en: Research, fr: Recherche}
      landings_t: {en: Landings, fr: Débarquements}
    labels:
      Derby: {en: Derby, fr: Concurrentiel}
      IVQ: {en: IVQ, fr: QIB}
  allocations:
    file: background/allocations.csv
    caption:
      en: Allocations and dockside landings in tonnes, by fishing year, for the directed (K) and trawl (T) fisheries. An in-season cut of 910 t in 2001/2002 was carried into the next year; the two K carry-forwards concerned are given net of it.
      fr: Allocations et débarquements à quai en tonnes, par année de pêche, pour la pêche dirigée (K) et le chalut (T). Une réduction de 910 t en cours de saison 2001/2002 a été reportée à l’année suivante; les deux reports K concernés en tiennent compte.
    text: {fishing_year: {en: Fishing year, fr: Année de pêche}, item: ""}
    across: item
    numbers: {value_t: ""}
    labels:
      tac_coastwide: TAC
      scientific_allocation: Science
      k_scientific_allocation: {en: K science, fr: Science K}
      first_nations_allocation: {en: First Nations, fr: Prem. Nations}
      k_allocation: {en: K share, fr: Part K}
      k_carry_forward: {en: K carried, fr: Report K}
      total_k_ivq_available: {en: K total, fr: Total K}
      k_dmp_landings: {en: K landed, fr: Débarq. K}
      t_allocation: {en: T share, fr: Part T}
      t_carry_forward: {en: T carried, fr: Report T}
      total_t_ivq_available: {en: T total, fr: Total T}
      t_dmp_landings: {en: T landed, fr: Débarq. T}
  early-landings:
    file: background/landings_1913_1964.csv
    caption:
      en: Landings in tonnes before the model's first year, by source.
      fr: Débarquements en tonnes avant la première année du modèle, par source.
    text: {year: {en: Year, fr: Année}, source: ""}
    across: source
    numbers: {catch_t: {en: Landings (t), fr: Débarquements (t)}}
    labels: &sources
      canadian: {en: "Canada, all gears", fr: "Canada, tous engins"}
      longline: {en: Hook, fr: Palangre}
      longline_hook: {en: Hook, fr: Palangre}
      trawl: {en: Trawl, fr: Chalut}
      trap: {en: Trap, fr: Casier}
      research_trap: {en: Research, fr: Recherche}
      other: {en: Other, fr: Autres}
      foreign: {en: Foreign, fr: Étranger}
      japan_longline: {en: Japan, fr: Japon}
      rok_longline: {en: Korea, fr: Corée}
      usa_trawl: {en: USA, fr: É.-U.}
      ussr_trawl: {en: USSR, fr: URSS}
    plot:
      by: source
      value: catch_t
      caption: {en: "Landings before the model's first year, by source.", fr: "Débarquements avant la première année du modèle, par source."}
      alt:
        en: Bar chart of yearly landings, which peak during the First World War and are much lower afterwards.
        fr: Diagramme à barres des débarquements annuels, qui culminent pendant la Première Guerre mondiale et sont ensuite bien plus faibles.
  landings:
    file: background/landings_1965_2010.csv
    caption:
      en: Landings in tonnes by Canadian gear and by foreign fleet. Japan and Korea fished with longlines, and the USA and USSR with trawls. The last year is incomplete.
      fr: Débarquements en tonnes par engin canadien et par flottille étrangère. Le Japon et la Corée pêchaient à la palangre, les États-Unis et l’URSS au chalut. La dernière année est incomplète.
    text: {year: {en: Year, fr: Année}, source: ""}
    across: source
    numbers: {catch_t: ""}
    labels: *sources
  categories:
    file: background/catch_by_category.csv
    caption:
      en: Catch in tonnes by sector and fate. “Released” is the sum of the four columns after it; “liced” fish were damaged by amphipods. The last year is incomplete.
      fr: Prises en tonnes par secteur et par devenir. « Remis à l’eau » est la somme des quatre colonnes suivantes; les poissons « abîmés » l’ont été par des amphipodes. La dernière année est incomplète.
    text: {year: {en: Year, fr: Année}, sector: {en: Sector, fr: Secteur}, category: ""}
    across: category
    numbers: {weight_t: ""}
    labels:
      groundfish_trawl: {en: Trawl, fr: Chalut}
      halibut: {en: Halibut, fr: Flétan}
      halibut_and_sablefish: {en: Halibut and Sablefish, fr: Flétan et morue charb.}
      lingcod: {en: Lingcod, fr: Morue-lingue}
      rockfish_outside: {en: "Rockfish, outside", fr: "Sébastes, eaux ext."}
      rockfish_inside: {en: "Rockfish, inside", fr: "Sébastes, eaux int."}
      sablefish_longline: {en: Sablefish hook, fr: "Morue charb., palangre"}
      sablefish_trap: {en: Sablefish trap, fr: "Morue charb., casier"}
      spiny_dogfish: {en: Spiny Dogfish, fr: Aiguillat commun}
      retained: {en: Retained, fr: Conservés}
      released: {en: Released, fr: Remis à l’eau}
      legal_released: {en: Legal, fr: Taille légale}
      legal_liced: {en: "Legal, liced", fr: "Taille légale, abîmés"}
      sublegal_released: {en: Sub-legal, fr: Trop petits}
      sublegal_liced: {en: "Sub-legal, liced", fr: "Trop petits, abîmés"}
      legal_released_against_quota: {en: Counted in quota, fr: Imputés au quota}
  strs:
    file: background/strs_survey_statistics.csv
    caption:
      en: Mean catch rate of the stratified random survey in kg per trap, with its design-based and bootstrap 95% limits.
      fr: Taux de prise moyen du relevé aléatoire stratifié en kg par casier, avec ses limites à 95 % selon le plan de sondage et par bootstrap.
    text: {year: {en: Year, fr: Année}}
    numbers:
      mean: {en: Mean, fr: Moyenne}
      std_err: {en: Standard error, fr: Erreur type}
      cv: CV
      design_effect: {en: Design effect, fr: Effet de plan}
      lower_95: {en: Lower, fr: Inf.}
      upper_95: {en: Upper, fr: Sup.}
      boot_lower_95: {en: Bootstrap lower, fr: Inf. bootstrap}
      boot_upper_95: {en: Bootstrap upper, fr: Sup. bootstrap}
  trawl-surveys:
    file: background/synoptic_trawl_indices.csv
    caption:
      en: Relative biomass from the synoptic trawl surveys, with bootstrap limits. The source calls the limits both 90% and 95% intervals.
      fr: Biomasse relative d’après les relevés synoptiques au chalut, avec ses limites par bootstrap. La source les présente tantôt comme des intervalles à 90 %, tantôt à 95 %.
    text: {series: {en: Survey, fr: Relevé}, year: {en: Year, fr: Année}}
    numbers:
      biomass_t: {en: Biomass (t), fr: Biomasse (t)}
      lower_t: {en: Lower, fr: Inf.}
      upper_t: {en: Upper, fr: Sup.}
      sets: {en: Tows, fr: Traits}
      nonzero_sets: {en: Tows with fish, fr: Traits positifs}
    labels:
      hecate_strait: {en: Hecate Strait, fr: Détroit d’Hécate}
      queen_charlotte_sound: {en: Queen Charlotte Sound, fr: Bassin de la Reine-Charlotte}
      west_coast_haida_gwaii_no_deep_stratum: {en: "West Haida Gwaii, no deep stratum", fr: "Ouest de Haida Gwaii, sans la strate profonde"}
      west_coast_haida_gwaii: {en: West Haida Gwaii, fr: Ouest de Haida Gwaii}
      west_coast_vancouver_island: {en: West Vancouver Island, fr: Ouest de l’île de Vancouver}
    plot:
      by: series
      value: biomass_t
      lower: lower_t
      upper: upper_t
      caption:
        en: Relative biomass from the synoptic trawl surveys, with bootstrap limits. No model here uses them.
        fr: Biomasse relative d’après les relevés synoptiques au chalut, avec ses limites par bootstrap. Aucun modèle ne les utilise ici.
      alt:
        en: A panel for each trawl survey, each with a few yearly estimates and wide intervals.
        fr: Un panneau par relevé au chalut, chacun avec quelques estimations annuelles et de larges intervalles.
  growth-studies:
    file: background/growth_literature.csv
    caption:
      en: Published von Bertalanffy growth parameters, as compiled and cited by Cox et al. (2011). GOA is the Gulf of Alaska.
      fr: Paramètres de croissance de von Bertalanffy publiés, tels que compilés et cités (en anglais) par Cox et al. (2011). GOA désigne le golfe d’Alaska.
    text:
      study: {en: Area and study, fr: Zone et étude}
      sex: {en: Sex, fr: Sexe}
      linf_cm: {en: Asymptotic length (cm), fr: Longueur asymptotique (cm)}
      k: k
      t0: {en: Age at length zero, fr: Âge à la longueur nulle}
    labels: &sexes
      males: {en: Males, fr: Mâles}
      females: {en: Females, fr: Femelles}
      pooled sexes: {en: Both, fr: Les deux}
      Males: {en: Males, fr: Mâles}
      Females: {en: Females, fr: Femelles}
      Sexes Pooled: {en: Both, fr: Les deux}
      All: {en: All, fr: Toutes}
      British Columbia: {en: British Columbia, fr: Colombie-Britannique}
      U.S. West Coast: {en: U.S. West Coast, fr: Côte ouest des É.-U.}
      B.C. stratified random survey estimates: {en: Stratified random survey, fr: Relevé aléatoire stratifié}
  growth-fits:
    file: background/growth_fits.csv
    caption:
      en: Growth curves that Cox et al. (2011) fitted to survey samples. The lengths behind them are not published.
      fr: Courbes de croissance que Cox et al. (2011) ont ajustées aux échantillons des relevés. Les longueurs sous-jacentes ne sont pas publiées.
    text: {sample: {en: Sex, fr: Sexe}, depth: {en: Depths, fr: Profondeurs}}
    numbers:
      linf_cm: {en: Asymptotic length (cm), fr: Longueur asymptotique (cm)}
      k: k
      sigma: {en: Residual SD, fr: ET résiduel}
      n: {en: Fish, fr: Poissons}
    labels: *sexes
  maturity-studies:
    file: background/maturity_literature.csv
    caption:
      en: Published ages and lengths at 50% maturity, as compiled and cited by Cox et al. (2011).
      fr: Âges et longueurs à 50 % de maturité publiés, tels que compilés et cités par Cox et al. (2011).
    text:
      region: {en: Region, fr: Région}
      study: {en: Study, fr: Étude}
      sex: {en: Sex, fr: Sexe}
      age_50: {en: Age, fr: Âge}
      length_50_cm: {en: Length (cm), fr: Longueur (cm)}
    labels: *sexes
