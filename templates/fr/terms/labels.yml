symbol:
  r: "*r*"
  k: "*K*"
  initial_depletion: l’épuisement initial
  process_sd: l’écart-type de processus
  biomass: "*B*"
  biomass_in: "*B*~{year}~"
  depletion: "*B*/*K*"
  f_msy: "*F*~RMD~"
  f_over_f_msy: "*F*/*F*~RMD~"
  lrp: PRL
  usr: PRS
yardstick:
  b_msy: "*B*~RMD~"
  half_initial_biomass: "*B*~{year}~/2"
relative:
  b_msy: "{biomass}/*B*~RMD~"
  half_initial_biomass: "{biomass}/(*B*~{year}~/2)"
biomass_kind: {total: biomasse}
zone: {critical: critique, cautious: de prudence, healthy: saine}
zone_title: {critical: Critique, cautious: Prudence, healthy: Saine}
quantity:
  r: Taux intrinsèque de croissance, *r*
  k: Capacité biotique, *K* (t)
  initial_depletion: Épuisement initial, *B*~{first}~/*K*
  process_sd: Écart-type de processus, *σ*
  msy: RMD (t)
  b_msy: "*B*~RMD~ (t)"
  f_msy: "*F*~RMD~"
  lrp: Point de référence limite, PRL (t)
  usr: Point de référence supérieur, PRS (t)
  biomass: Biomasse, *B*~{year}~ (t)
  depletion: "*B*~{year}~/*K*"
  b_over_b_msy: "*B*~{year}~/*B*~RMD~"
  b_over_b_initial: "*B*~{year}~/*B*~{first}~"
  replacement_yield: Rendement de remplacement, {year} (t)
  f: "*F*~{year}~"
  f_over_f_msy: "*F*~{year}~/*F*~RMD~"
  catch: Prises, {year} (t)
  catch_over_msy: Prises/RMD, {year}
  catch_over_replacement_yield: Prises/rendement de remplacement, {year}
  p_above_lrp: P(*B*~{year}~ \> PRL)
  p_above_usr: P(*B*~{year}~ \> PRS)
  q_hat: "*q*, {group}"
  g: "*g*, {group}"
  rate: Taux de mortalité, {group}
  index_sd: Écart-type estimé, {group}
  shared_index_sd: Écart-type estimé, commun
  imputed_catch: Prises imputées, {group}, {year} (t)
  consumption: Consommation en {year}, {group} (t)
  total_consumption: Consommation en {year}, tous les prédateurs (t)
  predation_rate: Part de la biomasse consommée, {year}
  mean_predation_rate: Part de la biomasse consommée, moyenne des années
  mean_predation_mortality: Mortalité par prédation, moyenne des années
  b_msy_with_predation: "*B*~RMD~ sous la prédation de {year} (t)"
  msy_with_predation: RMD sous la prédation de {year} (t)
  decline: "*B*~{year}~ sur la biomasse {lag} ans plus tôt"
prior:
  fixed: Valeur fixée à {value}
  lognormal: Log-normale, médiane {median}; écart-type du log {sd_log}
  normal: Normale, moyenne {mean}; écart-type {sd}
  uniform: Uniforme de {min} à {max}
  loguniform: Uniforme sur l’échelle logarithmique, de {min} à {max}
  beta: Bêta({alpha}; {beta}), de {min} à {max}
  exponential: Exponentielle, moyenne {mean}
  gamma_precision: Précision de loi gamma, forme {shape}; taux {rate}
  cut:
    min: "{prior}; au-dessus de {min}"
    max: "{prior}; au-dessous de {max}"
    min_max: "{prior}; entre {min} et {max}"
policy:
  catch: "{tonnes} t"
  effort: Effort, {tonnes} t
target:
  lrp: Au-dessus du PRL
  usr: Au-dessus du PRS
  current: Au-dessus de *B*~{year}~
sampler:
  importance: Préférentiel
  nuts: NUTS
  fallback: "{sampler} (en repli)"
  unconverged: "{sampler}, sans convergence"
setting:
  shape: "*B*~RMD~/*K*"
  catchability: Capturabilité, *q*
  q_loguniform: Uniforme sur l’échelle logarithmique
  q_uniform: Uniforme
  timing: Moment de l’année, {series}
  calibration: Prélèvement moyen, {name}, {years}
  calibration_value: Observé à {tonnes} t, avec un écart-type du log de {sd}
  ceiling: Plafond de consommation, *c*
  m0: Autre mortalité, *M*~0~
  autocorrelation: Autocorrélation dans les projections, *ρ*
life:
  natural_mortality: Mortalité naturelle, par an
  steepness_beverton-holt: Taux de variation (Beverton–Holt)
  steepness_ricker: Taux de variation (Ricker)
  growth: Croissance (von Bertalanffy)
  growth_value: "*k* = {k}; *t*~0~ = {t0}; exposant du poids {weight_exponent}"
  maturity: Maturité selon l’âge (log-normale)
  maturity_value: Médiane {median_age}; écart-type du log {sd_log}; aucune avant l’âge {first_age}
  plus_age: Âge du groupe plus
  simulated: "*r* simulé"
  simulated_value: Moyenne {mean}; écart-type {sd}
  derived: Distribution ajustée
  used: Distribution a priori utilisée
step:
  reported: Dernière évaluation, telle que publiée
  software: Réajustée avec ce logiciel
  revised_catch: Prises révisées
  revised_indices: Valeurs d’indices révisées
  file: Fichier {name} révisé
  new_catch: Nouvelles années de prises
  new_indices: Nouvelles valeurs d’indices
  new_series: Nouvelles séries
  setting: Réglage {name}
  all: Tous les autres changements
label:
  reference: Référence
  stock_in_run: "{stock} ({run})"
  quoted: « {text} »
  in_year: "{name}, {year}"
  with_unit: "{name} ({unit})"
  scenario: Le scénario est « {name} ».
  horizon: {one: "{year} (1 an)", other: "{year} ({count} ans)"}
  untranslated: "**À traduire :** le texte du fichier {file}, qui suit."
  none: Aucune
  at_least: ≥ {value}
  failed: Échec
  mohns_rho: Moyenne (rho de Mohn)
  replaced: "{name} (du second dossier de données)"
withheld:
  value: '\[confidentiel\]'
  notice: Ces données sont confidentielles et ne sont pas présentées.
  catch: Prises du stock « {stock} »
  indices: Indices d’abondance du stock « {stock} »
  drivers: Effort ou effectifs de prédateurs pour le stock « {stock} »
  fits: Ajustements aux indices du stock « {stock} »
  residuals: Résidus des indices du stock « {stock} »
  forecasts: Prévisions des indices du stock « {stock} »
watermark:
  unconverged: "ÉBAUCHE : un ajustement n’a pas convergé"
  draft: ÉBAUCHE
  simulated: DONNÉES SIMULÉES
