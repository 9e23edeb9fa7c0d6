heading:
  note: Remarque
  year: Année
  years: Années
  total: Total
  series: Série
  value: Valeur
  values: Valeurs
  cv: CV
  sd_in_fit: Écart-type utilisé
  residual_sd: Écart-type résiduel
  runs_p: Test des suites, *p*
  setting: Paramètre ou réglage
  quantity: Quantité
  median: Médiane
  mean: Moyenne
  q05: 5 %
  q95: 95 %
  base_year: Année de base
  ratio: Rapport
  decline: Déclin
  stock: Stock
  biomass: Biomasse (t)
  plain_biomass: Biomasse
  zone: Zone
  p_critical: P(critique)
  p_cautious: P(prudence)
  p_healthy: P(saine)
  horizon: Horizon
  policy: Politique
  median_relative: Médiane de {relative}
  p_lrp: P(*B* \> PRL)
  p_usr: P(*B* \> PRS)
  p_yardstick: P(*B* \> {yardstick})
  p_current: P(*B* \> *B*~{year}~)
  target: Cible
  probability: Probabilité
  point_with: "{point}, {chance}"
  run: Scénario
  check: Vérification
  outcome: Résultat
  finding: Constat
  sampler: Échantillonneur
  ess: Taille effective
  pareto_k: "*k* de Pareto"
  largest_weight: Poids maximal
  rhat: R chapeau
  divergences: Divergences
  last_catch_year: Dernière année de prises
  r: "*r*"
  k: "*K* (t)"
  msy: RMD (t)
  bayes_factor: Facteur de Bayes
  published: Publié
  ours: Présente analyse
  difference: Différence
  published_of: "{what}, publié"
  ours_of: "{what}, ici"
  indicator: Indicateur
  cells: Cellules comparées
  mean_gap: Différence moyenne
  largest_gap: Différence maximale
  step: Étape
  status_year: Année de l’état
  added: Lignes ajoutées
  revised: Lignes révisées
  removed: Lignes retirées
  file: Fichier
  hash: SHA-256 (16 premiers chiffres)
  program: Programme
  version: Version
table:
  withheld: "{what} (confidentiel)."
  catch: Prises déclarées du stock « {stock} », en tonnes. {gaps}
  catch_gaps: Un tiret marque une année où une flottille n’a pas pêché ou dont les prises sont imputées.
  effort: >-
    Effort de pêche servant à imputer les prises du stock « {stock} », dans les unités des données.
  drivers: >-
    Effort de pêche et effectifs de prédateurs servant à imputer les prélèvements sur le stock
    « {stock} », dans les unités des données.
  indices: Indices d’abondance du stock « {stock} ».
  series: >-
    Indices ajustés pour le stock « {stock} ». Les écarts-types sont sur l’échelle logarithmique. {sd}
    Un tiret marque une série trop courte pour la statistique.
  series_sd: L’écart-type utilisé est la médiane a posteriori, en moyenne sur la série.
  priors: Distributions a priori et réglages fixes du stock « {stock} ».
  demography: Cycle biologique des femelles du stock « {stock} » et distribution de *r* qui en découle.
  estimates: >-
    Estimations a posteriori pour le stock « {stock} » : médiane, centiles 5 et 95, moyenne et
    coefficient de variation (CV). La biomasse est celle du début de l’année.
  catchability: >-
    Estimations a posteriori de la capturabilité (*q*, unités d’indice par tonne) et des autres
    paramètres qui relient les données à la biomasse du stock « {stock} ».
  predation: Estimations a posteriori de la prédation sur le stock « {stock} ».
  decline: Biomasse médiane du stock « {stock} » par rapport à celle de {lag} ans plus tôt. {held}
  decline_held: Lorsque cette année précède le début du modèle, la première année sert de base.
  status: >-
    État des stocks : médianes et intervalles de crédibilité à 90 %, zone de la médiane et probabilité
    de chaque zone.
  kind:
    final-year: Les probabilités valent pour le début de l’année d’horizon.
    any-year: >-
      La probabilité de dépasser un point de référence est celle de le dépasser au moins une année
      entre {year} et l’horizon; elle ne signifie pas que le stock s’y maintient. La comparaison avec
      *B*~{year}~ vaut pour l’année d’horizon.
  decisions: >-
    Tableau de décision pour le stock « {stock} ». Une politique fixe des prises annuelles constantes
    à partir de {start}. {effort} {scenario} {kind} Leurs erreurs-types de Monte-Carlo ne dépassent
    guère {error}.
  effort_policy: >-
    Une politique d’effort maintient plutôt le taux d’exploitation qui donne les prises indiquées en
    {start}.
  targets: >-
    Prises les plus élevées du tableau de décision (t) qui, pour le stock « {stock} », atteignent
    chaque cible avec au moins la probabilité indiquée, par année d’horizon. Le signe ≥ marque les
    prises les plus élevées qui ont été projetées. {kind}
  recovery_times: >-
    Première année, à partir de {start}, où la biomasse du stock « {stock} » dépasse chaque point de
    référence avec au moins la probabilité indiquée. Un tiret signifie pas d’ici {end}. Une cible
    atteinte tôt peut être perdue par la suite.
  decisions_by_run:
    final-year: >-
      Probabilité que la biomasse du stock « {stock} » dépasse le {point} en {year}, par scénario et
      par niveau de prises annuelles constantes (t).
    any-year: >-
      Probabilité que la biomasse du stock « {stock} » dépasse le {point} au moins une année d’ici
      {year}, par scénario et par niveau de prises annuelles constantes (t).
  checklist: Vérifications de l’ajustement pour le stock « {stock} ».
  sampling: >-
    Échantillonnage pour le stock « {stock} ». La taille effective est la plus petite parmi les
    quantités présentées, sur {draws} tirages.
  retrospective: >-
    Analyse rétrospective du stock « {stock} » : différence relative entre la dernière médiane de
    chaque ajustement raccourci et la médiane de l’ajustement complet pour la même année.
  runs: >-
    Analyses de sensibilité du stock « {stock} » : médianes a posteriori, avec la biomasse {when} et
    son intervalle à 90 %. Les facteurs de Bayes sont relatifs au premier scénario, ± leur erreur-type
    de Monte-Carlo; un tiret marque un scénario qui ne peut lui être comparé, par exemple parce que
    leurs données diffèrent.
  in_year: en {year}
  in_own_year: à l’année d’état de chaque scénario
  published: >-
    Résultats publiés pour le stock « {stock} » et ceux de la présente analyse. Les estimations sont
    des médianes. Les différences sont relatives, sauf entre probabilités.
  published_runs: >-
    Médianes publiées pour le stock « {stock} » en {year} et facteurs de Bayes, par scénario, en
    regard de ceux de la présente analyse.
  published_decisions: >-
    Tableau de décision du stock « {stock} » comparé à celui qui a été publié : présente analyse moins
    valeur publiée.
  bridge: >-
    Analyse de transition pour le stock « {stock} ». Chaque étape ajoute un changement aux
    précédents. Les estimations sont des médianes; celles qui suivent l’année de l’état valent pour
    cette année.
  data_changes: Changements aux données du stock « {stock} » depuis la dernière évaluation.
  inputs: Fichiers d’entrée.
  software: Logiciels.
